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

const LATEX_ARROWS: Record<string, string> = { '↖': 'nwarrow', '↘': 'searrow', '↙': 'swarrow', '↗': 'nearrow' };

/** Spells out the arrows of valencies in some LaTeX, since the usual text fonts lack them. */
export function withLatexArrows(latex: string): string {
  return latex.replace(/[↖↘↙↗]/g, (arrow) => `\\ensuremath{{\\${LATEX_ARROWS[arrow]}}}`);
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

const inert = (text: string): string => (FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text);
const quoted = (text: string, needsQuotes: RegExp): string =>
  needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/**
 * A line of CSV. A semicolon is quoted too, since spreadsheets in much of Europe split on it. With `verbatim`, a reader
 * of CSV gets each cell back exactly, even if it is a formula or has control characters.
 */
export function csvRow(cells: readonly (string | number)[], verbatim = false): string {
  const written = (text: string): string => quoted(verbatim ? text : inert(printableLines(text)), /[",;\t\r\n]/);
  return `${cells.map((cell) => written(String(cell))).join(',')}\n`;
}

/**
 * A line of TSV. Tabs and line breaks are spelled out, so that `cut` and `wc -l` hold; `"` is quoted as in CSV. With
 * `verbatim`, nothing but tabs and line breaks is changed.
 */
export function tsvRow(cells: readonly (string | number)[], verbatim = false): string {
  const written = (text: string): string =>
    verbatim ? text.replace(/[\t\r\n]/g, forTerminal) : quoted(inert(forTerminal(text)), /"/);
  return `${cells.map((cell) => written(String(cell))).join('\t')}\n`;
}
