import { type Child, checkbox, element } from './dom.js';
import { currentState, go } from './route.js';
import { knownVocabulary } from './vocabulary.js';

const USUAL = new Map([
  ['upos', 'upos'],
  ['lemma', 'lemma'],
  ['Gloss', 'glosses'],
  ['Vicinity', 'vicinities'],
  ['Iter', 'iteration marks'],
]);

/** Chooses the features that stand under the words of every tree. */
export function rowChooser(show: readonly string[], beside?: Child): HTMLElement {
  const change = (name: string, wanted: boolean): void => {
    const others = currentState().show.filter((own) => own !== name);
    go({ show: wanted ? [...others, name] : others }, { replace: true });
  };
  const names = new Set(['CdgType', 'deprel', ...knownVocabulary().node.map(([name]) => name)]);
  const usual = [...USUAL.keys()].filter((name) => name !== 'Gloss' || names.has(name));
  const offered = [...new Set([...usual, ...show])];
  const boxes = offered.map((name) =>
    checkbox(USUAL.get(name) ?? name, `row ${name}`, show.includes(name), (wanted) => change(name, wanted)),
  );
  const more = element(
    'select',
    { 'aria-label': 'Another feature under the words', 'data-key': 'another row' },
    element('option', { value: '' }, 'another…'),
    ...[...names].filter((name) => !offered.includes(name)).map((name) => element('option', { value: name }, name)),
  );
  more.addEventListener('change', () => change(more.value, true));
  const title = element('span', { class: 'where' }, 'Under the words');
  return element(
    'div',
    { class: 'tools' },
    element('div', { class: 'rows', role: 'group', 'aria-label': 'Under the words' }, title, ...boxes, more),
    beside,
  );
}
