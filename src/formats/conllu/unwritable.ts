import { GrewtsError } from '../../error.js';

/** The error for a graph that CoNLL-U has no way to say. */
export function unwritable(reason: string, hint = 'JSON can: use -json.'): GrewtsError {
  return new GrewtsError(`CoNLL-U cannot hold the result: ${reason}`, {}, hint);
}

/** Gives the text back unless it holds a tab or a line break or, in a cell that is a list, a bar. */
export function cellText(text: string, what: () => string, inList = false): string {
  const found = (inList ? /[\t\n\r\0|]/ : /[\t\n\r\0]/).exec(text);
  if (found !== null) throw unwritable(`${what()} holds ${JSON.stringify(found[0])}`);
  return text;
}
