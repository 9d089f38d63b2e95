import { isFeatsName } from '../../graph/feats-names.js';
import { feature } from '../../graph/features.js';
import { basicTree, type Tree } from '../../graph/tree.js';
import type { SentenceView } from '../../graph/view.js';

/** What a parser may read of a word. A value that is missing is `_`, as in CoNLL-U. */
export interface Token {
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  /** Each is a name, `=` and a value, and they are sorted. */
  readonly feats: readonly string[];
}

export const MISSING = '_';

export function bareToken(form: string, upos = MISSING): Token {
  return { form, lemma: MISSING, upos, xpos: MISSING, feats: [] };
}

/** The nodes that are syntactic words, in order. */
function wordNodes(view: SentenceView): number[] {
  const anchor = view.anchor();
  return Array.from(view.nodeAt.subarray(0, view.orderedCount)).filter(
    (node) => node !== anchor && !view.isEmptyNode(node),
  );
}

/** Only the features that UD keeps in FEATS are read, since MISC may hold anything, the answer included. */
export function tokensOf(view: SentenceView): Token[] {
  return wordNodes(view).map((node) => {
    const value = (name: string): string => view.value(node, feature(name)) ?? MISSING;
    const names = Object.keys(view.features(node)).filter(isFeatsName).sort();
    const feats = names.map((name) => `${name}=${value(name)}`);
    return { form: value('form'), lemma: value('lemma'), upos: value('upos'), xpos: value('xpos'), feats };
  });
}

/** A tree with its tokens. The token of word 1 is at index 0. */
export interface Example {
  readonly tree: Tree;
  readonly tokens: readonly Token[];
}

/** A sentence to be learnt from, or why it is not one tree. */
export function exampleOf(view: SentenceView): Example | string {
  const tree = basicTree(view);
  return 'fault' in tree ? tree.fault : { tree: { heads: tree.heads, labels: tree.labels }, tokens: tokensOf(view) };
}
