import { feature } from '../graph/features.js';
import { basicTree, type Tree } from '../graph/tree.js';
import type { SentenceView } from '../graph/view.js';
import type { WordField } from './grammar.js';

/** A tree with its words, which are indexed like it. */
export interface WordedTree {
  tree: Tree;
  words: string[];
}

/** What some nodes are to a grammar. A missing value is `_`, as in CoNLL-U. */
export function wordsAt(view: SentenceView, nodes: readonly number[], by: WordField): string[] {
  const field = feature(by);
  return nodes.map((node) => (node < 0 ? '' : (view.value(node, field) ?? '_')));
}

/** The basic tree of a sentence, or why it is not one tree. */
export function wordedTree(view: SentenceView, by: WordField): WordedTree | string {
  const tree = basicTree(view);
  return 'fault' in tree ? tree.fault : { tree, words: wordsAt(view, tree.nodes, by) };
}
