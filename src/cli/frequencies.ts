// What `search --count` prints.
import { orderedValues } from '../analysis/comparison.js';
import { countsJson } from '../jobs/search/tally.js';
import { type Counts, leavesOf, totalOf, updateLeaf } from '../match/clusters.js';
import { renderTables, type Table, type TableFormat } from '../render/table.js';
import { compareText } from '../text.js';

export interface FrequencyOptions {
  format: TableFormat | 'json' | 'jsonl';
  /** The most rows. */
  limit?: number;
  grid?: boolean;
  verbatim?: boolean;
}

type Level = Map<string, Counts>;

/** A row for each value of the first key, and a column for each of the second. The last row counts those cut off too. */
function gridTable(counts: Level, keys: string[], limit: number | undefined): Table {
  const levels = [...counts.values()] as Map<string, number>[];
  const totals = new Map(Array.from(counts, ([value, level]) => [value, totalOf(level)]));
  const kept = new Set(
    [...totals]
      .sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]))
      .slice(0, limit)
      .map(([value]) => value),
  );
  const rows = orderedValues([totals]).filter((value) => kept.has(value));
  const columns = orderedValues(rows.map((value) => counts.get(value) as Map<string, number>));
  const cell = (row: string, column: string): number => (counts.get(row) as Map<string, number>).get(column) ?? 0;
  const columnTotal = (column: string): number => levels.reduce((sum, level) => sum + (level.get(column) ?? 0), 0);
  return {
    header: [keys.join(' \\ '), ...columns, 'total'],
    rows: rows.map((row) => [row, ...columns.map((column) => cell(row, column)), totals.get(row)]),
    total: ['total', ...columns.map(columnTotal), totalOf(counts)],
  };
}

export function frequencyList(counts: Counts, keys: string[], options: FrequencyOptions): string {
  const { format, limit, grid, verbatim } = options;
  if (typeof counts === 'number' || (format === 'json' && limit === undefined)) return `${countsJson(counts)}\n`;
  if (grid) return renderTables([gridTable(counts, keys, limit)], format as TableFormat, { verbatim });
  const rows = leavesOf<number>(counts)
    .sort((a, b) => b[1] - a[1] || compareText(a[0].join('\t'), b[0].join('\t')))
    .slice(0, limit);
  if (format === 'json') {
    const kept: Level = new Map();
    for (const [values, count] of rows) updateLeaf(kept, values, () => count);
    return `${countsJson(kept)}\n`;
  }
  if (format === 'jsonl') {
    const line = (values: string[], count: number): string =>
      JSON.stringify({ keys: Object.fromEntries(keys.map((key, at) => [key, values[at]])), count });
    return rows.map(([values, count]) => `${line(values, count)}\n`).join('');
  }
  const table = { header: [...keys, 'count'], rows: rows.map(([values, count]) => [...values, count]) };
  return renderTables([table], format, { verbatim });
}
