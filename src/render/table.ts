import { heldInPlace } from './direction.js';
import { csvRow, forHtml, forLatex, forMarkdown, forTerminal, tsvRow } from './escape.js';
import { htmlPage } from './page.js';
import { displayWidth, greatest, padded } from './width.js';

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

export function renderTables(tables: readonly Table[], format: TableFormat, options: SpreadsheetOptions = {}): string {
  switch (format) {
    case 'text':
      return tables.map(textTable).join('\n');
    case 'tsv':
      return spreadsheet(tables, tsvRow, options);
    case 'csv':
      return spreadsheet(tables, csvRow, options);
    case 'markdown':
      return tables.map(markdownTable).join('\n');
    case 'latex':
      return tables.map(latexTable).join('\n\\bigskip\n');
    case 'html': {
      const title = tables.flatMap((table) => table.title ?? []).join(', ');
      return htmlPage(title || 'Table', tables.map(htmlTable).join(''), HTML_STYLE);
    }
  }
}

/** A table as escaped text, with as many cells in each row as in the header. `total` has one row or none. */
interface Grid {
  header: string[];
  rows: string[][];
  total: string[][];
  alignments: ('left' | 'right')[];
}

function bodyOf({ rows, total }: Table): Cell[][] {
  return total === undefined ? rows : [...rows, total];
}

/** A figure that was rounded for print, such as `93.50` or `12%`, is still a number to the reader. */
function isFigure(cell: Cell): boolean {
  return typeof cell === 'number' || /^-?\d+(\.\d+|(\.\d+)? ?%)$/.test(cell ?? '');
}

function gridOf(table: Table, escaped: (text: string) => string): Grid {
  const { header, rows, total } = table;
  const written = (row: Cell[]): string[] => header.map((_, column) => escaped(String(row[column] ?? '')));
  const body = bodyOf(table);
  return {
    header: written(header),
    rows: rows.map(written),
    total: total === undefined ? [] : [written(total)],
    alignments: header.map((_, column) => {
      const cells = body.map((row) => row[column]).filter((cell) => cell !== undefined);
      const figures = cells.filter(isFigure).length;
      return figures > 0 && 2 * figures >= cells.length ? 'right' : 'left';
    }),
  };
}

/** A cell wider than this overflows, so that one huge value does not pad every other row. */
const WIDEST_COLUMN = 80;

/** Pads the cells of each column to one width. */
function aligned({ header, rows, total, alignments }: Grid, narrowest = 0): Grid {
  const all = [header, ...rows, ...total];
  const widths = header.map((_, column) =>
    Math.max(narrowest, Math.min(WIDEST_COLUMN, greatest(all.map((row) => displayWidth(row[column]))))),
  );
  const pad = (row: string[]): string[] => row.map((cell, column) => padded(cell, widths[column], alignments[column]));
  return { header: pad(header), rows: rows.map(pad), total: total.map(pad), alignments };
}

function joined(lines: string[]): string {
  return `${lines.join('\n')}\n`;
}

function textTable(table: Table): string {
  const { header, rows, total } = aligned(gridOf(table, (text) => heldInPlace(forTerminal(text))));
  const rule = header.map((cell) => '-'.repeat(displayWidth(cell)));
  const title = table.title === undefined ? [] : [[forTerminal(table.title)]];
  const foot = rows.length > 0 && total.length > 0 ? [rule, ...total] : total;
  return joined([...title, header, rule, ...rows, ...foot].map((row) => row.join('  ').trimEnd()));
}

function spreadsheet(tables: readonly Table[], line: typeof csvRow, options: SpreadsheetOptions): string {
  const { titleHeader = 'corpus', verbatim } = options;
  const groups = new Map<string, Table[]>();
  for (const table of tables) {
    const key = JSON.stringify(table.header);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [table]);
    else group.push(table);
  }
  const blocks = [...groups.values()].map((group) => {
    const { header } = group[0];
    const titled = group.some((table) => table.title !== undefined);
    const titledLine = (title: string | undefined, row: Cell[]): string =>
      line([...(titled ? [title ?? ''] : []), ...header.map((_, column) => row[column] ?? '')], verbatim);
    const body = group.flatMap((table) => bodyOf(table).map((row) => titledLine(table.title, row)));
    return titledLine(titleHeader, header) + body.join('');
  });
  return blocks.join('\n');
}

function markdownTable(table: Table): string {
  const { header, rows, total, alignments } = aligned(gridOf(table, forMarkdown), 3);
  const rule = header.map(
    (cell, column) => '-'.repeat(displayWidth(cell) - 1) + (alignments[column] === 'right' ? ':' : '-'),
  );
  const title = table.title === undefined ? [] : [`### ${forMarkdown(table.title)}`, ''];
  return joined([...title, ...[header, rule, ...rows, ...total].map((row) => `| ${row.join(' | ')} |`)]);
}

/** A bare `tabular`, which leaves the float, the caption and the label to the paper. */
function latexTable(table: Table): string {
  const { header, rows, total, alignments } = aligned(gridOf(table, forLatex));
  const ruled = (part: string[][]): string[] =>
    part.length === 0 ? [] : [...part.map((row) => `${row.join(' & ')} \\\\`), '\\hline'];
  return joined([
    `\\begin{tabular}{${alignments.map((alignment) => alignment[0]).join('')}}`,
    ...(table.title === undefined
      ? []
      : [`\\multicolumn{${header.length}}{l}{\\textbf{${forLatex(table.title)}}} \\\\`]),
    '\\hline',
    ...[[header], rows, total].flatMap(ruled),
    '\\end{tabular}',
  ]);
}

const HTML_STYLE = `table { border-collapse: collapse; margin-bottom: 2rem; font-variant-numeric: tabular-nums; }
caption { padding: 0.3rem 0.75rem; font-weight: 600; text-align: left; }
th, td { padding: 0.2rem 0.75rem; text-align: left; unicode-bidi: plaintext; }
thead, tfoot { border-block: 1px solid; font-weight: 600; }
tbody tr:nth-child(even) { background: #f4f5f7; }
.right { text-align: right; }`;

export function htmlTable(table: Table): string {
  const { header, rows, total, alignments } = gridOf(table, forHtml);
  const attributes = alignments.map((alignment) => (alignment === 'right' ? ' class="right"' : ''));
  const section = (name: string, tag: string, part: string[][]): string[] => {
    const cells = (row: string[]): string[] => row.map((cell, at) => `<${tag}${attributes[at]}>${cell}</${tag}>`);
    return part.length === 0
      ? []
      : [`<${name}>`, ...part.map((row) => `<tr>${cells(row).join('')}</tr>`), `</${name}>`];
  };
  return joined([
    '<table>',
    ...(table.title === undefined ? [] : [`<caption>${forHtml(table.title)}</caption>`]),
    ...section('thead', 'th', [header]),
    ...section('tbody', 'td', rows),
    ...section('tfoot', 'td', total),
    '</table>',
  ]);
}
