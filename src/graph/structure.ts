// Tests on the shape of a whole sentence. They ignore enhanced edges, and none recurses.
import { GONE, NONE } from './marks.js';
import { grown, type SentenceView } from './view.js';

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

/** By position: how far the edges that touch it reach to the left, and to the right. */
let [leftmost, rightmost]: Int32Array[] = [new Int32Array(64), new Int32Array(64)];
let known = { version: NONE, projective: true };

/** Several requests may ask about one sentence, so the last answer is kept. */
export function isProjective(view: SentenceView): boolean {
  if (known.version !== view.version) known = { version: view.version, projective: !hasCrossing(view) };
  return known.projective;
}

/** The edges that cross another. Those from the anchor can be crossed, but are not given. */
export function crossingEdges(view: SentenceView): number[] {
  const { position, labels, source, target, edgeCount } = view;
  const spans = Array.from({ length: edgeCount }, (_, edge) => {
    const ends = [position[source[edge]], position[target[edge]]];
    return { edge, left: Math.min(...ends), right: Math.max(...ends) };
  }).filter(({ edge, left }) => left >= 0 && !labels[edge].enhanced);
  type Span = (typeof spans)[number];
  const leavesInside = (one: Span, other: Span): boolean =>
    other.left < one.left && one.left < other.right && other.right < one.right;
  // An edge between neighbours has no position inside it, and so can cross nothing.
  const long = spans.filter(({ left, right }) => right - left > 1);
  const anchor = view.anchor();
  return long
    .filter((one) => source[one.edge] !== anchor)
    .filter((one) => long.some((other) => leavesInside(one, other) || leavesInside(other, one)))
    .map(({ edge }) => edge);
}

/** Reads from left to right with a stack of the positions whose edges to the right are still open. */
function hasCrossing({ position, labels, source, target, edgeCount, orderedCount }: SentenceView): boolean {
  leftmost = grown(leftmost, orderedCount);
  rightmost = grown(rightmost, orderedCount);
  for (let at = 0; at < orderedCount; at++) leftmost[at] = rightmost[at] = at;
  for (let edge = 0; edge < edgeCount; edge++) {
    const left = Math.min(position[source[edge]], position[target[edge]]);
    const right = Math.max(position[source[edge]], position[target[edge]]);
    if (left < 0 || labels[edge].enhanced) continue;
    if (right > rightmost[left]) rightmost[left] = right;
    if (left < leftmost[right]) leftmost[right] = left;
  }
  const open: number[] = [];
  for (let at = 0; at < orderedCount; at++) {
    while (open.length > 0 && rightmost[open[open.length - 1]] <= at) open.pop();
    // An edge that ends here crosses any edge that starts inside it and ends further on.
    if (open.length > 0 && open[open.length - 1] > leftmost[at]) return true;
    if (rightmost[at] > at) open.push(at);
  }
  return false;
}
