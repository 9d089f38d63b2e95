// The search for the best derivation. With whole types and valencies in the score no chart can be exact, so it starts
// from a projective tree and changes one dependency at a time while the score rises (McDonald and Pereira 2006).
import { bestProjective } from './projective.js';
import type { Random } from './random.js';
import { type ArcTree, argumentsOf, headsOf, type Scorer } from './scorer.js';
import type { Arc } from './type-features.js';

/** The arcs that each word may have. The first arc from each governor is its best. */
export type Candidates = readonly (readonly Arc[])[];

/** The search takes cubic time, and is given no more words than this at once. */
export const MOST_WORDS = 400;

const NOISE = 1.5;

/** The best projective tree by the scores of its arcs alone, to which some noise may be added. */
export function startingTree(candidates: Candidates, random?: Random): ArcTree {
  const size = candidates.length;
  const scores = new Float64Array(size * size).fill(-Infinity);
  for (const [word, arcs] of candidates.entries()) {
    for (const { governor, score } of arcs) {
      const at = word * size + governor.position;
      if (scores[at] === -Infinity) scores[at] = score + (random ? NOISE * (random() - random()) : 0);
    }
  }
  return bestProjective(scores, size).map(
    (head, word) => candidates[word].find(({ governor }) => governor.position === head) as Arc,
  );
}

/** Whether an arc can take the place of the one that its word has, and leave a tree with the same root. */
export function canReplace(heads: readonly number[], { governor, dependent }: Arc): boolean {
  let above = governor.position;
  while (above !== 0 && above !== dependent.position) above = heads[above];
  return above === 0 && governor.position !== 0;
}

function inserted(args: readonly Arc[], arc: Arc): Arc[] {
  const result = args.slice();
  let at = args.length;
  for (; at > 0 && args[at - 1].dependent.position > arc.dependent.position; at--) result[at] = args[at - 1];
  result[at] = arc;
  return result;
}

/** An arc whose own score is this far below that of the present one is not worth trying. A wrong head costs 1 in training. */
const HOPELESS = 1.5;

/** A gain below this may be an error of rounding, and following it might never end. */
const LEAST_GAIN = 1e-4;

/** A tree that is being improved, with the scores of its parts. */
class Climb {
  private readonly tree: Arc[];
  private readonly scorer: Scorer;
  private readonly heads: number[];
  private readonly args: Arc[][];
  private readonly types: number[];
  private valencies: number;

  constructor(start: ArcTree, scorer: Scorer) {
    this.tree = start.slice();
    this.scorer = scorer;
    this.heads = headsOf(start);
    this.args = argumentsOf(start);
    this.types = start.map((arc, word) => (word === 0 ? 0 : scorer.type(arc, this.args[word])));
    this.valencies = scorer.valencies(start, this.heads);
  }

  /** Goes on until no change of one arc is a gain. The root word stays. */
  toTop(candidates: Candidates): ArcTree {
    const length = this.tree.length - 1;
    for (let word = 1, unchanged = 0; unchanged < length; word = (word % length) + 1) {
      const better = this.heads[word] === 0 ? undefined : this.bestChange(word, candidates[word]);
      if (better !== undefined) this.change(better);
      unchanged = better === undefined ? unchanged + 1 : 1;
    }
    return this.tree;
  }

  private bestChange(word: number, arcs: readonly Arc[]): Arc | undefined {
    const { scorer, tree, args, types } = this;
    const [present, head] = [tree[word], this.heads[word]];
    const siblings = args[head].filter((arc) => arc !== present);
    const typeWithout = scorer.type(tree[head], siblings);
    const leaving = typeWithout - types[head] - types[word] - present.score;
    // Valencies are slow to score and nearly always cost something, so they are looked at only for a change that would
    // be the best if it added none, and did away with those that it can.
    const relief = this.valencies < 0 && this.isCrossed(word) ? -this.valencies : 0;
    let best: Arc | undefined;
    let bestGain = LEAST_GAIN;
    for (const arc of arcs) {
      if (arc === present || arc.score < present.score - HOPELESS || !canReplace(this.heads, arc)) continue;
      const next = arc.governor.position;
      const joined = scorer.type(tree[next], inserted(next === head ? siblings : args[next], arc));
      let gain =
        leaving + arc.score + scorer.type(arc, args[word]) + joined - (next === head ? typeWithout : types[next]);
      if (gain + relief <= bestGain) continue;
      gain += this.valenciesWith(arc) - this.valencies;
      if (gain > bestGain) [best, bestGain] = [arc, gain];
    }
    return best;
  }

  private isCrossed(word: number): boolean {
    const { heads } = this;
    const [left, right] = [Math.min(word, heads[word]), Math.max(word, heads[word])];
    for (let other = 1; other < heads.length; other++) {
      const [start, end] = [Math.min(other, heads[other]), Math.max(other, heads[other])];
      if (start < left ? left < end && end < right : left < start && start < right && right < end) return true;
    }
    return false;
  }

  private valenciesWith(arc: Arc): number {
    const present = this.tree[arc.dependent.position];
    this.place(arc);
    const score = this.scorer.valencies(this.tree, this.heads);
    this.place(present);
    return score;
  }

  private place(arc: Arc): void {
    this.tree[arc.dependent.position] = arc;
    this.heads[arc.dependent.position] = arc.governor.position;
  }

  private change(arc: Arc): void {
    const { scorer, tree, args } = this;
    const [word, next] = [arc.dependent.position, arc.governor.position];
    const head = this.heads[word];
    args[head] = args[head].filter((other) => other !== tree[word]);
    args[next] = inserted(args[next], arc);
    this.place(arc);
    for (const changed of [word, head, next]) this.types[changed] = scorer.type(tree[changed], args[changed]);
    this.valencies = scorer.valencies(tree, this.heads);
  }
}

export interface ScoredTree {
  readonly tree: ArcTree;
  readonly score: number;
}

/** The tree to which single changes lead from another. A better one may lie beyond a valley, so it pays to start again. */
export function climb(start: ArcTree, candidates: Candidates, scorer: Scorer): ScoredTree {
  const tree = new Climb(start, scorer).toTop(candidates);
  return { tree, score: scorer.total(tree) };
}
