// Measures of the subtree under a node. They follow basic edges and leave out whatever hangs by `punct`.
import type { Label } from './label.js';
import { NONE } from './marks.js';
import { Reach } from './reach.js';
import type { SentenceView } from './view.js';

const LOOSE = new Set(['discourse', 'vocative', 'parataxis', 'conj', 'appos', 'orphan', 'list', 'reparandum']);
const counts = (label: Label): boolean => !label.enhanced && label.relation !== 'punct';
const subtree = new Reach();
const withPunctuation = new Reach();

export function projectionSize(view: SentenceView, node: number): number {
  return subtree.search(view, node, true, true, counts).count;
}

export function constituentSize(view: SentenceView, node: number): number {
  const follows = (label: Label, from: number): boolean =>
    counts(label) && !(from === node && LOOSE.has(label.relation ?? ''));
  return subtree.search(view, node, true, true, follows).count;
}

/** The unbroken run around the node. Punctuation attached lower down bridges a run; the node's own breaks it. */
export function continuousSize(view: SentenceView, node: number): number | undefined {
  if (view.position[node] < 0) return undefined;
  subtree.search(view, node, true, true, counts);
  withPunctuation.search(view, node, true, true, (label, from) => (from === node ? counts(label) : !label.enhanced));
  let size = 1;
  for (const step of [-1, 1]) {
    for (let at = view.position[node] + step; at >= 0 && at < view.orderedCount; at += step) {
      if (!withPunctuation.has(view.nodeAt[at])) break;
      if (subtree.has(view.nodeAt[at])) size++;
    }
  }
  return size;
}

/** The number of nodes on the longest path down; undefined if a cycle lies below. */
export function height(view: SentenceView, node: number): number | undefined {
  const { nodes, count } = subtree.search(view, node, true, true, counts);
  const eachDependent = (governor: number, visit: (dependent: number) => void): void => {
    for (let edge = view.firstOut[governor]; edge !== NONE; edge = view.nextOut[edge]) {
      if (counts(view.labels[edge])) visit(view.target[edge]);
    }
  };
  const waiting = new Array<number>(view.size).fill(0);
  for (let at = 0; at < count; at++) eachDependent(nodes[at], (dependent) => waiting[dependent]++);
  let levels = 0;
  let placed = 0;
  for (let level = waiting[node] === 0 ? [node] : []; level.length > 0; levels++) {
    const below: number[] = [];
    for (const governor of level) eachDependent(governor, (dependent) => --waiting[dependent] || below.push(dependent));
    placed += level.length;
    level = below;
  }
  return placed === count ? levels : undefined;
}
