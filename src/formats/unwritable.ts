import { GrewtsError } from '../error.js';

/** The error for a graph that CoNLL-U has no way to say. */
export function unwritable(reason: string): GrewtsError {
  return new GrewtsError(`CoNLL-U cannot hold the result: ${reason}`, {}, 'JSON can: use -json.');
}

/** Gives the text back unless it holds a tab, a line break or one of the characters `also`. */
export function cellText(text: string, what: () => string, also = ''): string {
  const found = [...'\t\n\r\0', ...also].find((character) => text.includes(character));
  if (found !== undefined) throw unwritable(`${what()} holds ${JSON.stringify(found)}`);
  return text;
}
