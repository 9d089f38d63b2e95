import { needMemory } from '../memory.js';
import { heldInPlace } from './direction.js';
import { csvRow, forHtml, forLatex, forMarkdown, forTerminal, tsvRow } from './escape.js';
import { PAGE_CLOSING, pageOpening } from './page.js';
import { displayWidth, padded } from './width.js';

/** `undefined` is a blank cell. */
export type Cell = string | number | undefined;

export interface Table {
  title?: string;
  header: string[];
  rows: Cell[][];
  total?: Cell[];
}

export const TABLE_FORMATS = ['text', 'tsv', 'csv', 'markdown', 'latex', 'html'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** These bear on tsv and csv only. */
export interface SpreadsheetOptions {
  /** Tables with equal headers become one, with their titles in a first column. This heads it; by default, `corpus`. */
  titleHeader?: string;
  /** Leave the cells with no protection for spreadsheets. */
  verbatim?: boolean;
}

/** The text of some tables in small pieces, so that millions of rows can be printed without being held a second time. */
export function* tablePieces(tables: readonly Table[], format: TableFormat, options: SpreadsheetOptions = {}): Pieces {
  switch (format) {
    case 'text':
      return yield* separated(tables.map(textTable), '\n');
    case 'tsv':
      return yield* spreadsheet(tables, tsvRow, options);
    case 'csv':
      return yield* spreadsheet(tables, csvRow, options);
    case 'markdown':
      return yield* separated(tables.map(markdownTable), '\n');
    case 'latex':
      return yield* separated(tables.map(latexTable), '\n\\bigskip\n');
    case 'html':
      yield pageOpening(tables.flatMap((table) => table.title ?? []).join(', ') || 'Table', HTML_STYLE);
      yield* separated(tables.map(htmlPieces), '');
      yield PAGE_CLOSING;
  }
}

export function renderTables(tables: readonly Table[], format: TableFormat, options: SpreadsheetOptions = {}): string {
  return whole(tablePieces(tables, format, options));
}

export const htmlTable = (table: Table): string => whole(htmlPieces(table));

type Pieces = Generator<string, void>;

function whole(pieces: Pieces): string {
  const counted = (piece: string): string => {
    // A piece is held once by itself and once in the whole, at up to two bytes a character.
    needMemory(4 * piece.length);
    return piece;
  };
  return Array.from(pieces, counted).join('');
}

function* separated(blocks: Pieces[], separator: string): Pieces {
  for (const [at, block] of blocks.entries()) {
    if (at > 0) yield separator;
    yield* block;
  }
}

function* bodyOf({ rows, total }: Table): Generator<Cell[]> {
  yield* rows;
  if (total !== undefined) yield total;
}

/** A figure that was rounded for print, such as `93.50` or `12%`, is still a number to the reader. */
function isFigure(cell: Cell): boolean {
  return typeof cell === 'number' || /^-?\d+(\.\d+|(\.\d+)? ?%)$/.test(cell ?? '');
}

type Alignment = 'left' | 'right';

/** A column stands to the right if at least half of its cells are figures. */
function alignmentsOf(table: Table): Alignment[] {
  return table.header.map((_, column) => {
    let [cells, figures] = [0, 0];
    for (const row of bodyOf(table)) {
      if (row[column] !== undefined) cells++;
      if (isFigure(row[column])) figures++;
    }
    return figures > 0 && 2 * figures >= cells ? 'right' : 'left';
  });
}

/** A cell wider than this overflows, so that one huge value does not pad every other row. */
const WIDEST_COLUMN = 80;

interface Layout {
  alignments: Alignment[];
  /** A row as escaped text, with as many cells as the header, each padded to the width of its column. */
  cellsOf(row: Cell[]): string[];
}

function layoutOf(table: Table, escaped: (text: string) => string, narrowest = 0): Layout {
  const alignments = alignmentsOf(table);
  const written = (cell: Cell): string => escaped(String(cell ?? ''));
  const widths = table.header.map((name, column) => {
    let widest = displayWidth(written(name));
    for (const row of bodyOf(table)) widest = Math.max(widest, displayWidth(written(row[column])));
    return Math.max(narrowest, Math.min(WIDEST_COLUMN, widest));
  });
  const cellsOf = (row: Cell[]): string[] =>
    widths.map((width, column) => padded(written(row[column]), width, alignments[column]));
  return { alignments, cellsOf };
}

function* textTable(table: Table): Pieces {
  const { title, header, rows, total } = table;
  const { cellsOf } = layoutOf(table, (text) => heldInPlace(forTerminal(text)));
  const line = (cells: string[]): string => `${cells.join('  ').trimEnd()}\n`;
  const rule = line(cellsOf(header).map((cell) => '-'.repeat(displayWidth(cell))));
  if (title !== undefined) yield line([forTerminal(title)]);
  yield line(cellsOf(header)) + rule;
  for (const row of rows) yield line(cellsOf(row));
  if (total !== undefined) yield (rows.length > 0 ? rule : '') + line(cellsOf(total));
}

function spreadsheet(tables: readonly Table[], line: typeof csvRow, options: SpreadsheetOptions): Pieces {
  const { titleHeader = 'corpus', verbatim } = options;
  const groups = new Map<string, Table[]>();
  for (const table of tables) {
    const key = JSON.stringify(table.header);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [table]);
    else group.push(table);
  }
  function* block(group: Table[]): Pieces {
    const { header } = group[0];
    const titled = group.some((table) => table.title !== undefined);
    const titledLine = (title: string | undefined, row: Cell[]): string =>
      line([...(titled ? [title ?? ''] : []), ...header.map((_, column) => row[column] ?? '')], verbatim);
    yield titledLine(titleHeader, header);
    for (const table of group) for (const row of bodyOf(table)) yield titledLine(table.title, row);
  }
  return separated([...groups.values()].map(block), '\n');
}

function* markdownTable(table: Table): Pieces {
  const { cellsOf, alignments } = layoutOf(table, forMarkdown, 3);
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  const header = cellsOf(table.header);
  const rule = header.map(
    (cell, column) => '-'.repeat(displayWidth(cell) - 1) + (alignments[column] === 'right' ? ':' : '-'),
  );
  if (table.title !== undefined) yield `### ${forMarkdown(table.title)}\n\n`;
  yield line(header) + line(rule);
  for (const row of bodyOf(table)) yield line(cellsOf(row));
}

/** A bare `tabular`, which leaves the float, the caption and the label to the paper. */
function* latexTable(table: Table): Pieces {
  const { title, header, rows, total } = table;
  const { cellsOf, alignments } = layoutOf(table, forLatex);
  yield `\\begin{tabular}{${alignments.map((alignment) => alignment[0]).join('')}}\n`;
  if (title !== undefined) yield `\\multicolumn{${header.length}}{l}{\\textbf{${forLatex(title)}}} \\\\\n`;
  yield '\\hline\n';
  for (const part of [[header], rows, total === undefined ? [] : [total]]) {
    for (const row of part) yield `${cellsOf(row).join(' & ')} \\\\\n`;
    if (part.length > 0) yield '\\hline\n';
  }
  yield '\\end{tabular}\n';
}

const HTML_STYLE = `table { border-collapse: collapse; margin-bottom: 2rem; font-variant-numeric: tabular-nums; }
caption { padding: 0.3rem 0.75rem; font-weight: 600; text-align: left; }
th, td { padding: 0.2rem 0.75rem; text-align: left; unicode-bidi: plaintext; }
thead, tfoot { border-block: 1px solid; font-weight: 600; }
tbody tr:nth-child(even) { background: #f4f5f7; }
.right { text-align: right; }`;

function* htmlPieces(table: Table): Pieces {
  const { title, header, rows, total } = table;
  const attributes = alignmentsOf(table).map((alignment) => (alignment === 'right' ? ' class="right"' : ''));
  function* section(name: string, tag: string, part: Cell[][]): Pieces {
    if (part.length === 0) return;
    yield `<${name}>\n`;
    for (const row of part) {
      const cells = attributes.map((own, at) => `<${tag}${own}>${forHtml(String(row[at] ?? ''))}</${tag}>`);
      yield `<tr>${cells.join('')}</tr>\n`;
    }
    yield `</${name}>\n`;
  }
  yield '<table>\n';
  if (title !== undefined) yield `<caption>${forHtml(title)}</caption>\n`;
  yield* section('thead', 'th', [header]);
  yield* section('tbody', 'td', rows);
  yield* section('tfoot', 'td', total === undefined ? [] : [total]);
  yield '</table>\n';
}
