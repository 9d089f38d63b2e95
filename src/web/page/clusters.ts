import type { Grid } from '../answers.js';
import type { State } from '../state.js';
import { type CountCell, type CountRow, countTable } from './counts.js';
import { type Child, element } from './dom.js';
import { linkTo } from './route.js';
import { figure } from './words.js';

/** `e.label = aux, X.upos = VERB`, or nothing for all the matches. */
export function clusterName(keys: readonly string[], values: readonly (string | undefined)[]): string {
  return keys.flatMap((key, at) => (values[at] === undefined ? [] : `${key} = ${values[at]}`)).join(', ');
}

export function clusterTable(grid: Grid, state: State): HTMLElement {
  const { keys } = state;
  const cell = (count: number, row?: string, column?: string): CountCell => ({
    count,
    href: linkTo({ row, column, page: 1 }),
    name: clusterName(keys, [row, column]) || 'all matches',
    chosen: row === state.row && column === state.column,
  });
  const line = (row: string | undefined, total: number, counts: number[]): CountRow => ({
    heading: row ?? 'all',
    cells: [cell(total, row), ...counts.map((count, at) => cell(count, row, grid.columns[at].value))],
  });
  return countTable({
    header:
      keys.length === 1 ? [keys[0], 'matches'] : [keys.join(' × '), 'all', ...grid.columns.map(({ value }) => value)],
    rows: grid.rows.map(({ value, total, cells }) => line(value, total, cells)),
    total: line(
      undefined,
      grid.total,
      grid.columns.map(({ total }) => total),
    ),
  });
}

/** Says so, if the table shows only some of the clusters. */
export function omissions({ rows, rowCount, columns, columnCount }: Grid): Child {
  const part = (shown: number, all: number, what: string): string[] =>
    shown < all ? [`${figure(shown)} of ${figure(all)} ${what}`] : [];
  const parts = [...part(rows.length, rowCount, 'rows'), ...part(columns.length, columnCount, 'columns')];
  const text = `The greatest ${parts.join(' and ')}. The totals and the exported counts hold them all.`;
  return parts.length > 0 && element('p', { class: 'aside' }, text);
}
