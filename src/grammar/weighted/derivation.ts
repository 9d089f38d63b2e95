// From a tree to its derivation in the calculus, in which each word has its vicinity as its type.
import type { Tree } from '../../graph/tree.js';
import { outwards } from '../automaton.js';
import { Dependents, hostsOf } from '../lifting.js';
import type { ProofStep } from '../parser/proof.js';
import { starFree } from '../types.js';
import { perVicinity } from '../vicinity.js';

/** Each word takes the words that it hosts, the nearest first, once they have taken theirs. */
export function derivationOf(tree: Tree): ProofStep[] {
  const types = perVicinity((vicinity) => vicinity, starFree([], '', [], []))(tree);
  const dependents = new Dependents(hostsOf(tree.heads));
  const steps: ProofStep[] = [];
  for (const head of dependents.subtree(0).slice(1).reverse()) {
    const hosted: Record<'left' | 'right', number[]> = { left: [], right: [] };
    for (let word = dependents.first[head]; word !== 0; word = dependents.next[word])
      hosted[word < head ? 'left' : 'right'].push(word);
    for (const side of ['left', 'right'] as const) {
      outwards(hosted[side], side).forEach((other, argument) => {
        const origin = { from: argument, to: argument + 1, category: types[other].head, argument };
        steps.push({ step: { origin, side, potential: [] }, head, other });
      });
    }
    steps.push({ step: { origin: types[head], side: 'half', potential: types[head].potential }, head, other: head });
  }
  return steps;
}
