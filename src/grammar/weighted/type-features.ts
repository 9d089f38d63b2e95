// The features of the type of a word, from the whole of it down to pairs of its parts, and those of its valencies.
// A type that was never seen whole is still scored by its sides, and a side that was never seen by its pairs.
import type { Category } from './categories.js';
import { agreementOf, distanceClass, sideOf } from './dependency-features.js';
import { type Features, mix } from './weights.js';
import type { Word } from './words.js';

/** A dependency that the search may choose. */
export interface Arc {
  /** Its number among the arcs of the sentence, from 1. */
  id: number;
  readonly governor: Word;
  readonly dependent: Word;
  readonly category: Category;
  /** The weight of its own features. */
  readonly score: number;
}

const sideOfArc = ({ governor, dependent }: Arc): number => sideOf(governor.position, dependent.position);

/** The head of a type with one of its arguments: three generations of words. */
export function addHeadFeatures(features: Features, head: Arc, argument: Arc): void {
  const { governor: g, dependent: w } = head;
  const d = argument.dependent;
  const sides = 3 * sideOfArc(head) + sideOfArc(argument);
  const relations = mix(head.category.relation, argument.category.relation);
  features.add(100, relations, sides);
  features.add(101, relations, sides, w.fine);
  features.add(102, relations, sides, g.tag, w.tag, d.tag);
  features.add(103, relations, d.lemma);
  features.add(104, relations, sides, g.tag, w.fine, d.key);
  features.add(105, relations, g.lemma, d.key);
  features.add(106, relations, w.lemma, d.key);
  features.add(107, sides, g.tag, w.tag, d.tag);
  features.add(108, sides, g.fine, w.fine, d.key);
  features.add(109, g.lemma, w.tag, d.lemma);
  features.add(110, relations, g.opener, d.key);
  features.add(111, relations, sides, d.key, distanceClass(g.position - w.position));
  features.add(112, relations, g.lemma);
  features.add(113, head.category.label, g.lemma, d.key);
  features.add(114, head.category.label, argument.category.relation, d.key);
  features.add(116, relations, d.fine, agreementOf(g, d));
  // A dependent that stands beyond the governor's own governor makes a crossing.
  features.add(115, relations, sides, Number(d.position < g.position));
}

/** Two arguments of a type that follow each other, in sentence order. The word itself may stand between them. */
export function addNeighbourFeatures(features: Features, first: Arc, second: Arc): void {
  const [g, a, b] = [first.governor, first.dependent, second.dependent];
  const sides = 3 * sideOfArc(first) + sideOfArc(second);
  const relations = mix(first.category.relation, second.category.relation) ^ sides;
  features.add(120, relations, g.tag);
  features.add(121, relations, g.fine, a.tag, b.tag);
  features.add(122, relations, a.key);
  features.add(123, relations, b.key);
  features.add(124, relations, distanceClass(b.position - a.position));
  features.add(125, sides, g.tag, a.tag, b.tag);
  features.add(126, sides, a.fine, b.fine);
  features.add(127, sides, a.key, b.key);
  features.add(128, sides, a.lemma, b.tag, b.opener);
  features.add(129, relations, a.opener, b.opener);
  features.add(130, relations, g.lemma);
  features.add(131, sides, a.tag, b.tag, distanceClass(b.position - a.position));
}

/** Any two arguments of a type, in sentence order. */
export function addPairFeatures(features: Features, first: Arc, second: Arc): void {
  const sides = 3 * sideOfArc(first) + sideOfArc(second);
  const relations = mix(first.category.relation, second.category.relation);
  features.add(140, relations);
  features.add(141, relations, sides, first.governor.fine);
  features.add(142, relations, sides, first.dependent.key, second.dependent.key);
  features.add(143, relations, first.dependent.key, second.dependent.fine);
}

/** A whole type, each of its sides, and its arguments in any order. They are given in sentence order. */
export function addWholeFeatures(features: Features, head: Arc, args: readonly Arc[]): void {
  const w = head.dependent;
  const { relation } = head.category;
  let [left, right, bag, first, last] = [0, 0, 0, 0, 0];
  for (const { dependent, category } of args) {
    if (dependent.position < w.position) {
      if (left === 0) first = mix(category.relation, dependent.key);
      left = mix(left, category.relation);
    } else {
      last = mix(category.relation, dependent.key);
      right = mix(right, category.relation);
    }
    if (dependent.role !== 'punctuation') bag = (bag + category.relation) | 0;
  }
  features.add(150, w.tag, relation, left, right);
  features.add(151, w.fine, relation, left);
  features.add(152, w.fine, relation, right);
  features.add(153, w.tag, left);
  features.add(154, w.tag, right);
  features.add(155, w.fine, relation, bag);
  features.add(156, w.lemma, bag);
  features.add(157, w.tag, relation, first);
  features.add(158, w.tag, relation, last);
  features.add(159, first, last);
  features.add(160, w.tag, relation, first, head.governor.fine, sideOfArc(head));
}

/** A discontinuous dependency, with the dependency of its governor and the word that hosts its anchor. */
export function addValencyFeatures(features: Features, arc: Arc, above: Arc, host: Word): void {
  const { governor: g, dependent: d } = arc;
  const { relation } = arc.category;
  const side = sideOfArc(arc);
  const distance = distanceClass(g.position - d.position);
  const hostPlace = 2 * Number(host.position < g.position) + Number(host.position < d.position);
  features.add(170, 0);
  features.add(171, relation, side);
  features.add(172, relation, g.tag, d.tag);
  features.add(173, relation, above.category.relation);
  features.add(174, side, distance);
  features.add(175, d.key);
  features.add(176, side, hostPlace, host.tag, Number(host === above.governor));
  features.add(177, relation, side, hostPlace, distance);
  features.add(178, relation, host.key);
  features.add(179, d.tag);
  features.add(180, g.fine, d.fine, agreementOf(g, d));
  features.add(181, relation, Math.min(Math.abs(g.finitesBefore - d.finitesBefore), 2), host.fine);
}
