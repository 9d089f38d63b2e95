import { impliedStrategy, likelyStrategies } from '../../typed.js';
import { commandBox } from '../commands.js';
import { byId, element, refill } from '../dom.js';
import { createEditor } from '../editor/editor.js';
import { ExampleMenu } from '../examples.js';
import { Outlet } from '../outlet.js';
import { lowerPager, Pages, pager } from '../pages.js';
import { reportBoxes } from '../remarks.js';
import { go } from '../route.js';
import { rowChooser } from '../rows.js';
import { RULE_EXAMPLES } from '../rule-examples.js';
import type { Screen } from '../screen.js';
import { effectCard } from '../sentence/effect.js';
import { commandsFor } from '../served.js';
import { amount, figure } from '../words.js';

const INVITATION =
  'Write a rule, or choose an example, to see each sentence that it would change, before and after. No file is written.';

export function rewriteScreen(): Screen {
  const strategyInput = byId<HTMLInputElement>('strategy');
  const submit = (): void =>
    go({ rules: editor.text(), strategy: strategyInput.value.trim(), page: 1 }, { afresh: true });
  const editor = createEditor(byId('rules-editor'), {
    label: 'Rules',
    placeholder: 'For example: rule retag { pattern { X [upos=PROPN] } commands { X.upos = NOUN } }',
    action: 'preview',
    check(text) {
      strategyInput.placeholder = impliedStrategy(text);
      refill(byId('strategies'), ...likelyStrategies(text).map((value) => element('option', { value })));
    },
    submit,
  });
  byId('rewrite-form').addEventListener('submit', (event) => {
    event.preventDefault();
    submit();
  });
  const examples = new ExampleMenu(byId('rewrite-examples'), ({ text: rules }) => {
    editor.setText(rules);
    go({ rules, strategy: '', page: 1 });
  });
  const outlet = new Outlet(byId('rewrite-outlet'));
  const pages = new Pages('rewrite', outlet, 'Rewriting…');
  const effects = element('div');
  return {
    async show(state, before, afresh) {
      const { corpora, basic, rules, strategy, page, show } = state;
      examples.show(RULE_EXAMPLES, rules);
      if (rules !== before?.rules) editor.setText(rules);
      if (strategy !== before?.strategy) strategyInput.value = strategy;
      if (rules.trim() === '') return outlet.show([], [], [element('p', { class: 'empty' }, INVITATION)]);
      const answer = await pages.load({ corpora, basic, rules, strategy }, { page }, afresh);
      if (answer === undefined) return;
      const { count, read } = answer.totals;
      refill(
        effects,
        ...reportBoxes(answer.totals),
        commandBox(commandsFor(state).rewriting()),
        count === 0
          ? element('p', { class: 'empty' }, 'These rules change nothing in this corpus.')
          : rowChooser(show, pager({ page }, count)),
        ...answer.items.map((effect) => effectCard(effect, show)),
        lowerPager({ page }, count),
      );
      const changed = element('strong', {}, amount(count, 'sentence'));
      outlet.show([changed, ` of ${figure(read)} would change. No file is written.`], [], [effects]);
    },
    leave: () => outlet.cancel(),
  };
}
