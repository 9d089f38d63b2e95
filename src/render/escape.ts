import { forTerminal, printableLines } from '../printable.js';

export { forTerminal };

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** The content of an element or of a quoted attribute, in HTML or SVG. */
export function forHtml(text: string): string {
  return printableLines(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const LATEX_COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  // LaTeX's default font encoding has a straight double quote in the typewriter face only.
  '"': '\\texttt{\\symbol{34}}',
  // After `\\` or `\&`, these would be read as options.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
};

/** Text for LaTeX with no package. Characters outside ASCII are left to the document's fonts. */
export function forLatex(text: string): string {
  return forTerminal(text)
    .replace(/[\\^~<>|`"[\]*{}$&#%_]/g, (character) => LATEX_COMMANDS[character] ?? `\\${character}`)
    .replace(/([-',])(?=\1)/g, '$1{}'); // `--`, `''` and `,,` are ligatures.
}

/** Text inside a line or a table cell. `_` and `@` mean nothing inside a word, so `br_keb` and `mod@gen` stay legible. */
export function forMarkdown(text: string): string {
  return forTerminal(text)
    .replace(/[\\`*[\]{}|~^#$]|(?<![a-z\d])[_@]|_(?![a-z\d])/gi, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

/** Spreadsheets may trim leading spaces, and some take the full-width signs too. A sign alone is no formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]./s;
const PLAIN_NUMBER = /^[+-](\d+([.,]\d+)?|\.\d+)(e[+-]?\d+)?$/i;

function spreadsheetCell(text: string, needsQuotes: RegExp): string {
  const inert = FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
  return needsQuotes.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A line of CSV. A semicolon is quoted too, since spreadsheets in much of Europe split on it. */
export function csvRow(cells: readonly (string | number)[]): string {
  return `${cells.map((cell) => spreadsheetCell(printableLines(String(cell)), /[",;\t\n]/)).join(',')}\n`;
}

/** A line of TSV. Tabs and line breaks are spelled out, so that `cut` and `wc -l` hold; `"` is quoted as in CSV. */
export function tsvRow(cells: readonly (string | number)[]): string {
  return `${cells.map((cell) => spreadsheetCell(forTerminal(String(cell)), /"/)).join('\t')}\n`;
}
