// Tests on the shape of a whole sentence. They ignore enhanced edges, and none recurses.
import { GONE, NONE } from './marks.js';
import type { SentenceView } from './view.js';

function governorCounts(view: SentenceView): number[] {
  const counts = new Array<number>(view.size).fill(0);
  for (let edge = 0; edge < view.edgeCount; edge++) if (!view.labels[edge].enhanced) counts[view.target[edge]]++;
  return counts;
}

export function isCyclic(view: SentenceView): boolean {
  const waiting = governorCounts(view);
  const free: number[] = [];
  for (let node = 0; node < view.size; node++) if (waiting[node] === 0) free.push(node);
  for (const node of free) {
    for (let edge = view.firstOut[node]; edge !== NONE; edge = view.nextOut[edge]) {
      if (!view.labels[edge].enhanced && --waiting[view.target[edge]] === 0) free.push(view.target[edge]);
    }
  }
  return free.length < view.size;
}

export function isForest(view: SentenceView): boolean {
  return governorCounts(view).every((count) => count <= 1) && !isCyclic(view);
}

export function isTree(view: SentenceView): boolean {
  const roots = governorCounts(view).filter((count, node) => count === 0 && view.position[node] !== GONE);
  return roots.length === 1 && isForest(view);
}

/** Reads from left to right with a stack of the right ends of the open edges, which must nest. */
export function isProjective(view: SentenceView): boolean {
  const { position, labels } = view;
  const open: number[] = [];
  for (let at = 0; at < view.orderedCount; at++) {
    while (open[open.length - 1] === at) open.pop();
    const node = view.nodeAt[at];
    const ends: number[] = [];
    for (let edge = view.firstOut[node]; edge !== NONE; edge = view.nextOut[edge]) {
      if (!labels[edge].enhanced && position[view.target[edge]] > at) ends.push(position[view.target[edge]]);
    }
    for (let edge = view.firstIn[node]; edge !== NONE; edge = view.nextIn[edge]) {
      if (!labels[edge].enhanced && position[view.source[edge]] > at) ends.push(position[view.source[edge]]);
    }
    if (ends.length === 0) continue;
    if (ends.length > 1) ends.sort((a, b) => b - a);
    if (open.length > 0 && ends[0] > open[open.length - 1]) return false;
    for (const end of ends) open.push(end);
  }
  return true;
}
