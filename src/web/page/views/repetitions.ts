import { renderTables, type Table } from '../../../render/table.js';
import { Asker } from '../asker.js';
import { commandBox } from '../commands.js';
import { byId, element, refill } from '../dom.js';
import { Outlet } from '../outlet.js';
import { reportBoxes } from '../remarks.js';
import { linkToMatches } from '../route.js';
import { exportButtons, saveButton } from '../save.js';
import type { Screen } from '../screen.js';
import { commandsFor, served } from '../served.js';
import { type Link, linkedTable, scrolling } from '../tables/linked.js';
import { amount } from '../words.js';

/** Each count leads to the search that gives it: its column's request, on the basic tree, in the cluster of its row. */
function clickable(table: Table): HTMLElement {
  const { title: corpus = '', header, rows } = table;
  const cell = (at: number, column: number): Link | undefined => {
    if (column === 0) return undefined;
    const [row, name] = [rows[at]?.[0]?.toString(), header[column]];
    const request = served()
      .examples.find((example) => example.name === name)
      ?.text.trim();
    return {
      href: linkToMatches({ corpora: [corpus], basic: true, request, keys: [header[0]], row }),
      name: `${row ?? 'all labels'}, ${name}, ${corpus}`,
    };
  };
  return scrolling(linkedTable(table, { cell }));
}

export function repetitionsScreen(): Screen {
  const [outlet, asker] = [new Outlet(byId('table-outlet')), new Asker()];
  const [notes, tables] = [element('div'), element('div', { class: 'tables' })];
  return {
    async show(state, _before, afresh) {
      if (afresh) asker.forget();
      const answer = await outlet.load('Counting…', (signal) => asker.ask('table', new URLSearchParams(), signal));
      if (answer === undefined) return;
      refill(notes, ...reportBoxes(answer), commandBox(commandsFor(state).repetitions()));
      refill(tables, ...answer.tables.map(clickable));
      outlet.show(
        [
          element('strong', {}, amount(answer.read, 'sentence')),
          ` in ${amount(answer.tables.length, 'corpus', 'corpora')}`,
        ],
        exportButtons(
          saveButton('CSV', 'repetitions.csv', () => renderTables(answer.tables, 'csv')),
          saveButton('LaTeX', 'repetitions.tex', () => renderTables(answer.tables, 'latex')),
        ),
        [notes, tables],
      );
    },
    leave: () => outlet.cancel(),
  };
}
