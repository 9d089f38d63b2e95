// The score of a derivation, part by part.
import { hostsOf } from '../lifting.js';
import {
  type Arc,
  addHeadFeatures,
  addNeighbourFeatures,
  addPairFeatures,
  addValencyFeatures,
  addWholeFeatures,
} from './type-features.js';
import { Features, mix } from './weights.js';

/** A tree as the arc of each word. Index 0 is not used. */
export type ArcTree = readonly Arc[];

export const headsOf = (tree: ArcTree): number[] => tree.map((arc, word) => (word === 0 ? -1 : arc.governor.position));

/** The arcs that leave each word, in sentence order. */
export function argumentsOf(tree: ArcTree): Arc[][] {
  const args = tree.map((): Arc[] => []);
  for (let word = 1; word < tree.length; word++) args[tree[word].governor.position].push(tree[word]);
  return args;
}

const PAIRS = [addHeadFeatures, addNeighbourFeatures, addPairFeatures];
const [HEAD, NEIGHBOURS, ANY_TWO] = [0, 1, 2];

/** Arguments that are further apart than this in a type are not scored together. */
const PAIR_REACH = 8;

const features = new Features();

/** Scores the types and the valencies of the trees of one sentence. */
export class Scorer {
  private readonly weigh: (features: Features) => number;
  /**
   * The search meets the same types and pairs of arcs again and again. The score of each is kept in a slot that one
   * hash of it chooses, beside a second hash that tells whether another has since taken the slot.
   */
  private readonly checks: Int32Array;
  private readonly scores: Float32Array;

  constructor(length: number, weigh: (features: Features) => number) {
    this.weigh = weigh;
    this.checks = new Int32Array(2 ** Math.ceil(Math.log2(128 * length)));
    this.scores = new Float32Array(this.checks.length);
  }

  /** The type of the word that `head` leads to, when it governs by the arcs `args`. */
  type(head: Arc, args: readonly Arc[]): number {
    let [hash, check] = [head.id, mix(head.id, 0)];
    for (const { id } of args) {
      hash = mix(hash, id);
      check = mix(id, check);
    }
    const slot = hash & (this.checks.length - 1);
    if (this.checks[slot] !== check) {
      this.scores[slot] = this.newType(head, args);
      this.checks[slot] = check;
    }
    return this.scores[slot];
  }

  /** All the discontinuous dependencies of a tree. It is -Infinity if the model has no valency for one of them. */
  valencies(tree: ArcTree, heads = headsOf(tree)): number {
    const hosts = hostsOf(heads);
    if (hosts === heads) return 0;
    let score = 0;
    for (let word = 1; word < heads.length; word++) {
      if (hosts[word] === heads[word]) continue;
      if (!tree[word].category.mayCross[word < heads[word] ? 'left' : 'right']) return -Infinity;
      addValencyFeatures(features.clear(), tree[word], tree[heads[word]], tree[hosts[word]].dependent);
      score += this.weigh(features);
    }
    return score;
  }

  /** The whole derivation of a tree. */
  total(tree: ArcTree): number {
    const args = argumentsOf(tree);
    let score = this.valencies(tree);
    for (let word = 1; word < tree.length; word++) score += tree[word].score + this.type(tree[word], args[word]);
    return score;
  }

  private newType(head: Arc, args: readonly Arc[]): number {
    addWholeFeatures(features.clear(), head, args);
    let score = this.weigh(features);
    for (let at = 0; at < args.length; at++) {
      score += this.pair(HEAD, head, args[at]);
      if (at > 0) score += this.pair(NEIGHBOURS, args[at - 1], args[at]);
      for (let other = Math.max(0, at - PAIR_REACH); other < at; other++)
        score += this.pair(ANY_TWO, args[other], args[at]);
    }
    return score;
  }

  private pair(kind: number, first: Arc, second: Arc): number {
    // A sentence has fewer than 2 ** 14 arcs, as its length and the arcs of each word are limited.
    const check = (kind << 28) | (first.id << 14) | second.id;
    const slot = (Math.imul(check, 0x9e3779b1) >>> 12) & (this.checks.length - 1);
    if (this.checks[slot] !== check) {
      PAIRS[kind](features.clear(), first, second);
      this.scores[slot] = this.weigh(features);
      this.checks[slot] = check;
    }
    return this.scores[slot];
  }
}
