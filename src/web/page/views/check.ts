// The findings of `check`, by rule.
import { forTerminal } from '../../../render/escape.js';
import type { ShownFinding } from '../../../render/findings.js';
import type { Checked } from '../../answers.js';
import type { State } from '../../state.js';
import { commandBox } from '../commands.js';
import { byId, element, refill } from '../dom.js';
import { Outlet } from '../outlet.js';
import { lowerPager, Pages, pager } from '../pages.js';
import { reportBoxes } from '../remarks.js';
import { linkTo } from '../route.js';
import type { Screen } from '../screen.js';
import { cardHead, sentenceOf } from '../sentence/card.js';
import { treeOf } from '../sentence/tree.js';
import { commandsFor } from '../served.js';
import { type Link, linkedTable } from '../tables/linked.js';
import { amount, sentenceCase } from '../words.js';

function findingCard(finding: ShownFinding): HTMLElement {
  const { file, line, sentId, rule, severity, message, pieces: text, picture } = finding;
  const tree = picture && treeOf({ text, picture }, ['upos']);
  return element(
    'article',
    { class: 'card' },
    cardHead({ id: sentId ?? '', file: `${file.split(/[/\\]/).at(-1)}:${line}` }, [], tree?.buttons ?? []),
    element(
      'p',
      { class: 'message' },
      element('span', { class: `severity is-${severity}` }, severity),
      ' ',
      forTerminal(sentenceCase(message)),
      element('span', { class: 'where' }, forTerminal(rule)),
    ),
    text.length > 0 && sentenceOf({ text }),
    ...(tree?.parts ?? []),
  );
}

function ruleTable({ rules }: Checked, { finding }: State): HTMLElement {
  const cell = (row: number, column: number): Link | undefined => {
    const { rule, about } = rules[row] ?? {};
    const href = linkTo({ finding: rule, page: 1 });
    return column === 2 ? { href, name: rule ?? 'all findings', chosen: rule === finding, title: about } : undefined;
  };
  const rows = rules.map(({ rule, severity, count }) => [rule, severity, count]);
  const total = ['all', undefined, rules.reduce((sum, { count }) => sum + count, 0)];
  return linkedTable({ header: ['rule', 'severity', 'findings'], rows, total }, { cell, wordy: [1] });
}

export function checkScreen(): Screen {
  const outlet = new Outlet(byId('check-outlet'));
  const pages = new Pages('check', outlet, 'Checking…');
  const [notes, findings, scroller] = [element('div'), element('div'), element('div', { class: 'scroller' })];
  const side = element('div', { class: 'clusters', role: 'group', 'aria-label': 'Rules' }, scroller);
  const columns = element('div', { class: 'layout' }, side, findings);
  return {
    async show(state, _before, afresh) {
      const { corpora, finding, page } = state;
      const answer = await pages.load({ corpora, finding }, { page }, afresh);
      if (answer === undefined) return;
      const { items, totals } = answer;
      const { rules, count, read, refused } = totals;
      const about = rules.find(({ rule }) => rule === finding)?.about;
      refill(notes, ...reportBoxes(totals), commandBox(commandsFor(state).check(refused > 0)));
      side.hidden = rules.length === 0;
      columns.dataset.keys = side.hidden ? '0' : '1';
      refill(scroller, ruleTable(totals, state));
      if (count === 0) refill(findings, element('p', { class: 'empty' }, 'Nothing was found.'));
      else
        refill(
          findings,
          element(
            'div',
            { class: 'tools' },
            element(
              'p',
              { class: 'lead' },
              about ? `What this rule asks for: ${about}` : 'Choose a rule to see its findings alone.',
            ),
            pager({ page }, count),
          ),
          ...items.map(findingCard),
          lowerPager({ page }, count),
        );
      const [errors, warnings] = ['error', 'warning'].map((severity) =>
        amount(
          rules.reduce((sum, own) => sum + (own.severity === severity ? own.count : 0), 0),
          severity,
        ),
      );
      const whole = { class: 'chip', href: linkTo({ finding: undefined, page: 1 }), title: 'Show all the findings' };
      outlet.show(
        [
          element('strong', {}, `${errors} and ${warnings}`),
          ` in ${amount(read + refused, 'sentence')} `,
          finding !== undefined && element('a', whole, element('bdi', {}, finding)),
        ],
        [],
        [notes, columns],
      );
    },
    leave: () => outlet.cancel(),
  };
}
