import { feature } from '../graph/features.js';
import { NONE } from '../graph/marks.js';
import { basicTree, type Tree } from '../graph/tree.js';
import type { SentenceView } from '../graph/view.js';
import type { WordField } from './grammar.js';
import type { Dependency } from './parser/structure.js';

/** A tree with its words, which are indexed like it. */
export interface WordedTree {
  tree: Tree & { readonly nodes: readonly number[] };
  words: string[];
}

/** What some nodes are to a grammar. A missing value is `_`, as in CoNLL-U. */
function wordsAt(view: SentenceView, nodes: readonly number[], by: WordField): string[] {
  const field = feature(by);
  return nodes.map((node) => (node < 0 ? '' : (view.value(node, field) ?? '_')));
}

/** The basic tree of a sentence, or why it is not one tree. */
export function wordedTree(view: SentenceView, by: WordField): WordedTree | string {
  const tree = basicTree(view);
  return 'fault' in tree ? tree.fault : { tree, words: wordsAt(view, tree.nodes, by) };
}

/** The enhanced dependencies between words that the tree does not have. `parse` puts there what a tree cannot hold. */
export function otherDependencies(view: SentenceView, { heads, labels, nodes }: WordedTree['tree']): Dependency[] {
  const others: Dependency[] = [];
  for (let dependent = 1; dependent < nodes.length; dependent++) {
    for (let edge = view.firstIn[nodes[dependent]]; edge !== NONE; edge = view.nextIn[edge]) {
      if (!view.labels[edge].enhanced) continue;
      const governor = nodes.indexOf(view.source[edge]);
      const label = view.scheme.update(view.labels[edge], 'enhanced', undefined).text;
      if (governor > 0 && (governor !== heads[dependent] || label !== labels[dependent]))
        others.push({ governor, dependent, label });
    }
  }
  return others;
}
