import type { Hit } from '../../jobs/explorer/browse.js';
import { forTerminal } from '../../render/escape.js';
import type { Placed } from '../answers.js';
import type { State } from '../state.js';
import { ask } from './api.js';
import { cardHead } from './card.js';
import { button, element, refill } from './dom.js';
import { errorBox } from './remarks.js';
import { sentenceOf, svgButton, treeOf } from './tree.js';

function neighbour(hit: Hit): HTMLElement {
  const line = sentenceOf(hit);
  line.append(' ', element('bdi', {}, forTerminal(hit.id)));
  return line;
}

async function showNeighbours(
  { input, sentence }: Placed<Hit>,
  before: HTMLElement,
  after: HTMLElement,
): Promise<void> {
  refill(after, element('p', { class: 'waiting' }, 'Reading…'));
  try {
    const around = await ask('neighbours', new URLSearchParams({ input: `${input}`, sentence: `${sentence}` }));
    const side = (box: HTMLElement, hits: Hit[], none: string): void =>
      refill(box, ...hits.map(neighbour), hits.length === 0 && element('p', { class: 'aside' }, none));
    side(
      before,
      around.filter((one) => one.sentence < sentence),
      'The file starts here.',
    );
    side(
      after,
      around.filter((one) => one.sentence > sentence),
      'The file ends here.',
    );
  } catch (error) {
    refill(after, errorBox(error));
  }
}

/** One match: its sentence, its tree, and on demand the sentences around it. */
export function hitCard(hit: Placed<Hit>, { keys, show }: State): HTMLElement {
  const [before, after] = [0, 1].map(() => element('div', { class: 'neighbours', hidden: true }));
  const toggle = (): void => {
    const open = context.ariaExpanded !== 'true';
    context.ariaExpanded = String(open);
    before.hidden = after.hidden = !open;
    if (open) void showNeighbours(hit, before, after);
  };
  const context = button('Context', toggle, { 'aria-expanded': 'false', title: 'Show the neighbouring sentences' });
  const values = hit.keys.map((value, at) => `${keys[at]} = ${value}`);
  return element(
    'article',
    { class: 'card' },
    cardHead(hit, values, [context, svgButton(hit, show)]),
    before,
    sentenceOf(hit),
    after,
    ...treeOf(hit, show),
  );
}
