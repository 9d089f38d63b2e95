// Word lines as people save them, turned into the lines that they stand for.
import { type ColumnLayout, DEPS, MISC } from '../../graph/column-layout.js';
import { counted } from '../../text.js';
import { hasBareQuote, isQuoted, needsItsQuotes, unquoted } from '../quoting.js';

export interface TidyLine {
  cells: string[];
  /** What had to be assumed, by kind. */
  guesses: [kind: string, reason: string][];
}

export interface BrokenLine {
  reason: string;
  hint?: string;
}

const SPACES = 'spaces stand between the columns; reading them as tabs';
const OTHER_COLUMNS = 'If the file has other columns, name them, as in --input-columns "ID FORM XPOS HEAD DEPREL ...".';
/** The columns in which a quotation mark is never part of the value. */
const NEVER_QUOTED = ['ID', 'UPOS', 'FEATS', 'HEAD', 'DEPREL', 'DEPS'];

export function unquoteComments(comments: string): string {
  return comments.replace(/(?<![^\r\n\ufeff])[\t ]*"#[^\r\n]*/g, (line) => {
    const text = line.trim();
    // A quotation mark that is never closed goes too, or the line would be no comment.
    return isQuoted(text) ? unquoted(text) : text.slice(1);
  });
}

/**
 * The comments and word lines of a sentence without the quotation marks that a spreadsheet has added. Each sentence is
 * judged alone, so that the answer does not depend on where chunks and shards are cut.
 */
export function unquoteLines(comments: string, lines: string[], { names }: ColumnLayout): [string, string[]] {
  if (!comments.includes('"#') && !lines.some((line) => line.includes('"'))) return [comments, lines];
  const rows = lines.map((line) => line.split('\t'));
  const isCertain = (cell: string, at: number): boolean =>
    isQuoted(cell) && (NEVER_QUOTED.includes(names[at]) || (names[at] === 'MISC' && /^"\w+=/.test(cell)));
  const isLikely = (cell: string): boolean => needsItsQuotes(cell) && !comments.includes(cell);
  const plain = unquoteComments(comments);
  const shown = plain !== comments || rows.some((cells) => cells.some(isCertain) || cells.some(isLikely));
  const all = shown && !rows.some((cells) => cells.some(hasBareQuote));
  const tidied = rows.map((cells) => cells.map((cell, at) => (all || isCertain(cell, at) ? unquoted(cell) : cell)));
  return [plain, tidied.map((cells) => cells.join('\t'))];
}

export function tidyLine(line: string, layout: ColumnLayout): TidyLine | BrokenLine {
  const { width, isOpen } = layout;
  const guesses: TidyLine['guesses'] = [];
  if (line.includes('\0')) {
    return { reason: 'this line holds a NUL byte', hint: 'If the file is text, name its encoding with --encoding.' };
  }
  let cells = line.split('\t');
  while (cells.length > width && cells[cells.length - 1].trim() === '') cells.pop();
  if (cells.length < width) {
    const spaced = splitAtSpaces(line.trimEnd(), layout);
    if (spaced === undefined) return diagnose(line, cells.length, width);
    cells = spaced;
    guesses.push(['spaces', SPACES]);
  }
  if (cells.length > width && !isOpen) return diagnose(line, cells.length, width);
  cells[cells.length - 1] = trimSpaces(cells[cells.length - 1]);
  cells = cells.map((cell) => {
    if (cell === '') guesses.push(['empty', 'a cell is empty; reading such cells as _']);
    // A form may be nothing but a space.
    const trimmed = trimSpaces(cell) || cell;
    if (trimmed !== cell) guesses.push(['padding', `"${cell}" has spaces around it; leaving such spaces out`]);
    return trimmed || '_';
  });
  if (layout.isStandard && /^\d+$/.test(cells[DEPS]) && !cells[MISC].includes('=')) {
    guesses.push(['conll-x', 'the last two columns look like PHEAD and PDEPREL of CoNLL-X; reading them into MISC']);
    cells[MISC] = `${cells[MISC] === '_' ? '' : `PDeprel=${cells[MISC]}|`}PHead=${cells[DEPS]}`;
    cells[DEPS] = '_';
  }
  return { cells, guesses };
}

function trimSpaces(cell: string): string {
  let [start, end] = [0, cell.length];
  while (cell[start] === ' ') start++;
  while (end > start && cell[end - 1] === ' ') end--;
  return cell.slice(start, end);
}

/** Wide gaps are tried first, since they leave alone a space inside a form. */
function splitAtSpaces(line: string, layout: ColumnLayout): string[] | undefined {
  const { width, isOpen } = layout;
  const fits = ({ length }: string[]): boolean => length === width || (isOpen && length > width);
  const atGaps = line.split(/[ \t]{2,}|\t/);
  if (isOpen ? line.includes('\t') && fits(atGaps) : fits(atGaps)) return atGaps;
  if (line.includes('\t')) return undefined;
  const pieces = line.split(/ +/);
  if (fits(pieces)) return pieces;
  if (pieces.length < width || !layout.isStandard) return undefined;
  // Spare pieces can be placed with confidence only if they make a form that is its own lemma.
  const lexical = pieces.slice(1, 3 - width);
  const [form, lemma] = [lexical.slice(0, lexical.length >> 1).join(' '), lexical.slice(lexical.length >> 1).join(' ')];
  return form.toLowerCase() === lemma.toLowerCase() ? [pieces[0], form, lemma, ...pieces.slice(3 - width)] : undefined;
}

function diagnose(line: string, found: number, width: number): BrokenLine {
  if (/^(<{7}|={7}|>{7}|\|{7})/.test(line)) {
    return { reason: 'this line is the marker of a merge conflict', hint: 'Resolve the conflict first.' };
  }
  const reason = `this line has ${counted(found, 'column')}, not ${width}`;
  if (found > width) return { reason, hint: `Is there a tab inside a cell? ${OTHER_COLUMNS}` };
  if (found > 1)
    return { reason, hint: `Is a tab missing, a line break inside a cell, or the file cut short? ${OTHER_COLUMNS}` };
  if (!/^\d/.test(line))
    return { reason: 'this line is neither a word, a comment nor blank', hint: 'A comment starts with #.' };
  if (line.trimEnd().split(/ +/).length > width) {
    return {
      reason: 'this line has spaces for tabs and also inside a cell, so its columns are ambiguous',
      hint: `Put tabs between the columns. ${OTHER_COLUMNS}`,
    };
  }
  return { reason, hint: `Columns are separated by tabs. ${OTHER_COLUMNS}` };
}
