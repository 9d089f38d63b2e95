// From some words of a tree to the request that finds more like them.
import { spelledFeature, spelledLabel, spelledValue } from '../../../language/spelling.js';
import type { Picture, PictureArc, PictureWord } from '../../../render/tree/picture.js';

/** By index of a word in its picture: the names of the features that others must share with it. */
export type Likeness = ReadonlyMap<number, ReadonlySet<string>>;

/** A node of AMR has a concept or a value where a word has a form. */
const COLUMNS = ['form', 'lemma', 'upos', 'concept', 'value', 'deprel'];
/** These say nothing of grammar, or else are worked out for the page and cannot be searched. */
const NEVER_OFFERED = /^(Spaces?(After|Before)|L?Translit|Vicinity|CdgType|Iter|Align(Begin|End))$/;

/** The features of a word that a request may ask for. */
export function traitsOf({ features }: PictureWord): [name: string, value: string][] {
  // A node with several governors has their labels joined by bars, which is no value that a request can ask for.
  const usable = features.filter(
    ([name, value]) => !/[\r\n]/.test(value) && !(name === 'deprel' && value.includes('|')),
  );
  return [
    ...COLUMNS.flatMap((column) => usable.filter(([name]) => name === column)),
    ...usable.filter(([name]) => /^[A-Z]/.test(name) && !NEVER_OFFERED.test(name)),
  ];
}

/** One word alone is most likely chosen for its lemma, and several for the construction that they make. */
export function usualTraits(word: PictureWord, isAlone: boolean): Set<string> {
  const known = traitsOf(word).map(([name]) => name);
  const wanted = (isAlone ? ['lemma', 'upos'] : ['upos']).filter((name) => known.includes(name));
  return new Set(wanted.length > 0 ? wanted : known.slice(0, 1));
}

export const nameAmong = (chosen: readonly number[], index: number): string =>
  chosen.length === 1 ? 'W' : `W${chosen.indexOf(index) + 1}`;

/** The chosen words keep the relations among them. Two that no relation joins keep their order, as all do with `inOrder`. */
export function requestLike({ words, arcs, unordered }: Picture, likeness: Likeness, inOrder: boolean): string {
  const chosen = [...likeness.keys()].sort((a, b) => a - b);
  const name = (index: number): string => nameAmong(chosen, index);
  const nodes = chosen.map((index) => {
    const traits = traitsOf(words[index]).filter(([feature]) => likeness.get(index)?.has(feature));
    return `${name(index)} [${traits.map(([own, value]) => `${spelledFeature(own)}=${spelledValue(value)}`).join(', ')}]`;
  });
  // Only an empty node needs its enhanced arcs, since it has no others.
  const joins = ({ governor, dependent, enhanced }: PictureArc): boolean =>
    likeness.has(governor) && likeness.has(dependent) && (!enhanced || words[governor].empty || words[dependent].empty);
  const groups = new Map(chosen.map((index) => [index, index]));
  const merge = (one: number, other: number): boolean => {
    const [kept, gone] = [groups.get(one) as number, groups.get(other)];
    for (const [index, group] of groups) if (group === gone) groups.set(index, kept);
    return kept !== gone;
  };
  const edges = arcs.filter(joins).map(({ governor, dependent, label, enhanced }) => {
    merge(governor, dependent);
    return `${name(governor)} -[${spelledLabel(enhanced ? `E:${label}` : label)}]-> ${name(dependent)}`;
  });
  const order = chosen.slice(1).flatMap((index, at) => {
    const isLoose = merge(chosen[at], index);
    if (unordered || !(isLoose || inOrder)) return [];
    return `${name(chosen[at])} ${isLoose && index === chosen[at] + 1 ? '<' : '<<'} ${name(index)}`;
  });
  return `pattern { ${[...nodes, ...edges, ...order].join('; ')} }`;
}
