/** Controls, line separators, bidi embeddings, overrides and isolates, and the two characters that XML also forbids. */
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\ufffd]/;
const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, 'g');
const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function spelledOut(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that cannot move the cursor, change colours or reorder what follows: such characters are spelled out. */
export function forTerminal(text: string): string {
  return UNPRINTABLE.test(text) ? text.replace(EVERY_UNPRINTABLE, spelledOut) : text;
}

/** Any format may be printed on a terminal, so those that can hold tabs and line breaks keep only these. */
function printableLines(text: string): string {
  return UNPRINTABLE.test(text) ? text.replaceAll('\r\n', '\n').replace(/[^\t\n]+/g, forTerminal) : text;
}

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

/** The content of a quoted string of DOT. A line break stays one; Graphviz would decode what looks like an entity. */
export function forDot(text: string): string {
  return printableLines(text)
    .replace(/["\\]/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('\n', '\\n')
    .replaceAll('\t', ' ');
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
