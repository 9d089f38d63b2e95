import { compareText } from '../text.js';
import type { Table } from './table.js';

/**
 * A row per value of the key and a column per request, as in Table 2 of Foret et al. (2022).
 * Rows go by falling count in the first column, then in the next ones, then by code point.
 */
export function occurrenceTable(
  corpus: string,
  keyName: string,
  columns: readonly { name: string; counts: ReadonlyMap<string, number> }[],
): Table {
  const values = new Set(columns.flatMap(({ counts }) => [...counts.keys()]));
  const rows = [...values]
    .map((value) => ({ value, counts: columns.map(({ counts }) => counts.get(value) ?? 0) }))
    .filter(({ counts }) => counts.some((count) => count !== 0))
    .sort((a, b) => {
      const column = a.counts.findIndex((count, at) => count !== b.counts[at]);
      return column < 0 ? compareText(a.value, b.value) : b.counts[column] - a.counts[column];
    });
  return {
    title: corpus,
    header: [keyName, ...columns.map(({ name }) => name)],
    rows: rows.map(({ value, counts }) => [value, ...counts.map((count) => count || undefined)]),
    total: ['total', ...columns.map((_, column) => rows.reduce((sum, { counts }) => sum + counts[column], 0))],
  };
}
