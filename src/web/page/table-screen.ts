import { renderTables, type Table } from '../../render/table.js';
import type { Answers, Overview } from '../answers.js';
import { ask } from './api.js';
import { type CountRow, countTable } from './counts.js';
import { byId, element, refill, withKey } from './dom.js';
import { Outlet } from './outlet.js';
import { reportBoxes } from './remarks.js';
import { FROM_THE_START, linkTo } from './route.js';
import { saveButton } from './save.js';
import type { Screen } from './screen.js';
import { amount } from './words.js';

/** Each count leads to the search that gives it: its column's request, on the basic tree, in the cluster of its row. */
function clickable({ title: corpus, header, rows, total = [] }: Table, { examples }: Overview): HTMLElement {
  const [key, ...names] = header;
  const line = ([heading, ...counts]: Table['rows'][number], row?: string): CountRow => ({
    heading: String(heading),
    cells: names.map((name, at) => {
      const request = examples.find((example) => example.name === name)?.text.trim();
      return {
        count: Number(counts[at] ?? 0),
        href: linkTo({ ...FROM_THE_START, view: 'search', corpus, basic: true, request, keys: [key], row }),
        name: `${row ?? 'all labels'}, ${name}, ${corpus}`,
      };
    }),
  });
  const own = rows.map((row) => line(row, String(row[0])));
  return element('div', { class: 'scroller' }, countTable({ caption: corpus, header, rows: own, total: line(total) }));
}

export function tableScreen(overview: Overview): Screen {
  const outlet = new Outlet(byId('table-outlet'));
  const [notes, tables] = [element('div'), element('div', { class: 'tables' })];
  let answer: Answers['table'] | undefined;
  let followed: string | undefined;
  tables.addEventListener('click', ({ target }) => {
    followed = (target as HTMLElement).dataset.key;
  });
  return {
    async show() {
      // Coming back from a cell finds the table as it was left. Otherwise it is counted again: a file may have changed.
      const back = followed;
      followed = undefined;
      const known = (back && answer) || (await outlet.load('Counting…', (signal) => ask('table', undefined, signal)));
      if (known === undefined) return;
      answer = known;
      refill(notes, ...reportBoxes(known));
      refill(tables, ...known.tables.map((table) => clickable(table, overview)));
      outlet.show(
        [
          element('strong', {}, amount(known.read, 'sentence')),
          ` in ${amount(known.tables.length, 'corpus', 'corpora')}`,
        ],
        [
          element('span', { class: 'where' }, 'Export'),
          saveButton('CSV', 'repetitions.csv', () => renderTables(known.tables, 'csv')),
          saveButton('LaTeX', 'repetitions.tex', () => renderTables(known.tables, 'latex')),
        ],
        [notes, tables],
      );
      if (back !== undefined) withKey(tables, back)?.focus();
    },
    leave: () => outlet.cancel(),
  };
}
