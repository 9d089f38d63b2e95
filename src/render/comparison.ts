// A comparison of corpora as a table, and as JSON.
import { type Comparison, type ComparisonRow, figuresOf, type Measure } from '../analysis/comparison.js';
import type { Cell, Table, TableFormat } from './table.js';
import { greatest } from './width.js';

const BAR_WIDTH = 8;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** A bar of block characters for a fraction from 0 to 1. Anything above 0 shows. */
function bar(fraction: number): string {
  const eighths = Math.ceil(8 * BAR_WIDTH * fraction - 1e-9);
  return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
}

const rounded = (figure: number | null, digits: number): string | undefined => figure?.toFixed(digits);

/** A column of the table: its heading, and its cell in each row. */
type Column = [heading: string, cell: (row: ComparisonRow) => Cell];

/** For a spreadsheet or R: each figure is a bare number in a column of its own, beside its count. */
function sheetColumns(name: string, measure: Measure): Column[] {
  const figures = { count: [], percent: ['percent', 'low', 'high'], per1000: ['per1000'] } as const;
  return [
    [name, (row) => figuresOf(row, name).count],
    ...figures[measure].map((own): Column => [`${name} ${own}`, (row) => rounded(figuresOf(row, name)[own], 4)]),
  ];
}

function printedColumns(name: string, measure: Measure): Column[] {
  if (measure === 'count') return [[name, (row) => figuresOf(row, name).count]];
  if (measure === 'per1000') return [[name, (row) => rounded(figuresOf(row, name).per1000, 2)]];
  const interval = (row: ComparisonRow): Cell => {
    const { low, high } = figuresOf(row, name);
    return low === null ? undefined : `${rounded(low, 1)}–${rounded(high, 1)}`;
  };
  return [
    [name, (row) => rounded(figuresOf(row, name).percent, 1)?.concat('%')],
    ['95% CI', interval],
  ];
}

/** With `bars`, each figure is followed by a bar. They all have one scale. */
export function comparisonTable(comparison: Comparison, measure: Measure, format: TableFormat, bars = false): Table {
  const { key, requests, columns, rows } = comparison;
  const isSheet = format === 'tsv' || format === 'csv';
  const size = (row: ComparisonRow, name: string): number => figuresOf(row, name)[measure] ?? 0;
  const full = measure === 'percent' ? 100 : greatest(rows.flatMap((row) => columns.map((name) => size(row, name))));
  // The text of a lone request would make a wide heading, and says nothing that the reader does not know.
  const isLone = key === undefined && requests.length === 1;
  const ofValue = (name: string): Column[] => {
    if (isSheet) return sheetColumns(name, measure);
    const [[, figure], ...rest] = printedColumns(name, measure);
    const drawn: Column[] = bars ? [['', (row) => bar(size(row, name) / (full || 1))]] : [];
    return [[isLone ? measure : name, figure], ...drawn, ...rest];
  };
  const all: Column[] = [
    ['corpus', (row) => row.corpus],
    ...(isSheet ? [['sentences', (row) => row.sentences] satisfies Column] : []),
    ['words', (row) => row.words],
    ['total', (row) => row.total],
    ...columns.flatMap(ofValue),
  ];
  return {
    title: measure === 'per1000' && !isSheet && !isLone ? 'Matches per 1,000 words' : undefined,
    header: all.map(([heading]) => heading),
    rows: rows.map((row) => all.map(([, cell]) => cell(row))),
  };
}

/** The JSON in pieces, one for each row. It is spelt here because an object would move values that are whole numbers first. */
export function* comparisonJson({ columns, rows }: Comparison): Generator<string> {
  for (const [at, row] of rows.entries()) {
    const { corpus, sentences, words, total } = row;
    const values = columns.map((name) => `\n    ${JSON.stringify(name)}: ${JSON.stringify(figuresOf(row, name))}`);
    const sizes = `"corpus": ${JSON.stringify(corpus)}, "sentences": ${sentences}, "words": ${words}, "total": ${total}`;
    yield `${at === 0 ? '[' : ','}\n  { ${sizes}, "values": {${values.join(',')}\n  } }`;
  }
  yield rows.length === 0 ? '[]\n' : '\n]\n';
}
