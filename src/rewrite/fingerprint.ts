// A number that equal graphs share, kept up edit by edit: the sum of a hash of each node, feature, edge and adjacency.
import { type Feature, feature } from '../graph/features.js';
import { NONE } from '../graph/marks.js';
import type { SentenceView } from '../graph/view.js';
import type { Edit } from './workspace.js';

function mix(kind: number, a: number, b: number, c: number): number {
  let hash = Math.imul(kind ^ (a << 3), 0x2c1b3c6d);
  hash = Math.imul(hash ^ (hash >>> 15) ^ b, 0x297a2d39);
  hash = Math.imul(hash ^ (hash >>> 13) ^ c, 0x2c1b3c6d);
  return hash ^ (hash >>> 16);
}

function textHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/**
 * What an edit is worth on the graph as it is now. Taken before the edit and after it, the difference is what the edit
 * adds to the fingerprint. Created nodes all hash alike, since the order of their creation is of no account.
 */
export function worth(edit: Edit, view: SentenceView, done: boolean, originalSize: number): number {
  const name = (node: number): number => Math.min(node, originalSize);
  const valued = (node: number, own: Feature): number => {
    const value = view.value(node, own);
    return value === undefined ? 0 : mix(0, name(node), own.id, textHash(value));
  };
  if (edit.kind === 'feature') return valued(edit.node, edit.feature);
  const present = edit.added === done;
  if (edit.kind === 'edge')
    return present ? mix(1, name(edit.edge.source), edit.edge.label.id, name(edit.edge.target)) : 0;
  if (edit.kind === 'node') {
    const names = present ? Object.keys(view.features(edit.node)) : [];
    return names.reduce(
      (sum, own) => sum + valued(edit.node, feature(own)),
      present ? mix(2, name(edit.node), 0, 0) : 0,
    );
  }
  const nameAt = (at: number): number => (at >= 0 && at < view.orderedCount ? name(view.nodeAt[at]) : NONE);
  const adjacency = (at: number): number => mix(3, nameAt(at - 1), nameAt(at), 0);
  return adjacency(edit.at) + (present ? adjacency(edit.at + 1) : 0);
}
