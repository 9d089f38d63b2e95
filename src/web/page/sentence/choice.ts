// The words that are chosen in one tree, and the panel that builds a request from them.
import { forTerminal } from '../../../render/escape.js';
import type { Picture } from '../../../render/tree/picture.js';
import { button, checkbox, element, refill } from '../dom.js';
import { FROM_THE_START, go } from '../route.js';
import { nameAmong, requestLike, traitsOf, usualTraits } from './likeness.js';

interface ChosenWord {
  drawn: SVGElement;
  /** None until the user has ticked something. */
  traits?: Set<string>;
}

const panel = element('div', { class: 'choice', role: 'group', 'aria-label': 'Chosen words' });
const chosen = new Map<number, ChosenWord>();
let source: Picture | undefined;
let inOrder = false;

export function forgetChoice(): void {
  const words = [...chosen.values()].map(({ drawn }) => drawn);
  if (panel.contains(document.activeElement)) words.at(-1)?.focus({ preventScroll: true });
  for (const word of words) word.ariaPressed = 'false';
  chosen.clear();
  panel.remove();
  [source, inOrder] = [undefined, false];
}

function showPanel(picture: Picture): void {
  const indexes = [...chosen.keys()].sort((a, b) => a - b);
  const traitsAt = (index: number): Set<string> =>
    chosen.get(index)?.traits ?? usualTraits(picture.words[index], indexes.length === 1);
  const request = requestLike(picture, new Map(indexes.map((index) => [index, traitsAt(index)])), inOrder);
  const wordRow = (index: number): HTMLElement => {
    const [word, traits, name] = [picture.words[index], traitsAt(index), nameAmong(indexes, index)];
    const boxes = traitsOf(word).map(([feature, value]) =>
      checkbox(forTerminal(`${feature}=${value}`), `${index} ${feature}`, traits.has(feature), (wanted) => {
        traits[wanted ? 'add' : 'delete'](feature);
        (chosen.get(index) as ChosenWord).traits = traits;
        showPanel(picture);
      }),
    );
    const title = element('strong', {}, `${name} `, element('bdi', {}, forTerminal(word.form)));
    return element('div', { class: 'traits', role: 'group', 'aria-label': `Features of ${name}` }, title, ...boxes);
  };
  const order = (wanted: boolean): void => {
    inOrder = wanted;
    showPanel(picture);
  };
  const search = (): void => {
    go({ ...FROM_THE_START, view: 'search', request, keys: [] });
    scrollTo(0, 0);
  };
  refill(
    panel,
    element('div', { class: 'chosen-words' }, ...indexes.map(wordRow)),
    element(
      'div',
      { class: 'choice-foot' },
      element('code', { dir: 'ltr', 'aria-live': 'polite' }, request),
      indexes.length > 1 && !picture.unordered && checkbox('in this order', 'order', inOrder, order),
      button('Cancel', forgetChoice),
      button('Find more like this', search, { class: 'primary' }),
    ),
  );
}

/** Chooses a word, or lets it go. A word of another tree starts a new choice. */
export function toggleWord(picture: Picture, index: number, drawn: SVGElement): void {
  if (picture !== source) forgetChoice();
  source = picture;
  if (!chosen.delete(index)) chosen.set(index, { drawn });
  drawn.ariaPressed = String(chosen.has(index));
  if (chosen.size === 0) forgetChoice();
  else {
    // Standing right after the tree, the panel is the next stop for Tab, and never covers the words.
    drawn.closest('.frame')?.after(panel);
    showPanel(picture);
    panel.scrollIntoView({ block: 'nearest' });
  }
}

panel.addEventListener('keydown', ({ key }) => key === 'Escape' && forgetChoice());
