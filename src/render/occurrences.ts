import { needMemory, rowBytes } from '../memory.js';
import { compareText } from '../text.js';
import type { Cell, Table } from './table.js';

/**
 * A row per value of the key and a column per request, as in Table 2 of Foret et al. (2022).
 * Rows go by falling count in the first column, then in the next ones, then by code point.
 */
export function occurrenceTable(
  corpus: string,
  keyName: string,
  columns: readonly { name: string; counts: ReadonlyMap<string, number> }[],
): Table {
  const rows: Cell[][] = [];
  for (const [at, { counts }] of columns.entries()) {
    for (const [value, count] of counts) {
      // A value gets its row from the first column that has it.
      if (count === 0 || columns.some((other, before) => before < at && other.counts.get(value))) continue;
      needMemory(rowBytes(1 + columns.length));
      rows.push(([value] as Cell[]).concat(columns.map((column) => column.counts.get(value) || undefined)));
    }
  }
  const countIn = (row: Cell[], column: number): number => (row[1 + column] as number | undefined) ?? 0;
  rows.sort((a, b) => {
    const column = columns.findIndex((_, at) => countIn(a, at) !== countIn(b, at));
    return column < 0 ? compareText(a[0] as string, b[0] as string) : countIn(b, column) - countIn(a, column);
  });
  return {
    title: corpus,
    header: [keyName, ...columns.map(({ name }) => name)],
    rows,
    total: ['total', ...columns.map((_, column) => rows.reduce((sum, row) => sum + countIn(row, column), 0))],
  };
}
