/**
 * The basic tree of a sentence: its syntactic words, HEAD and DEPREL, with no empty node and no enhanced edge.
 * Words count from 1. Index 0 stands for the anchor, with head -1 and an empty label; one word has head 0.
 */
export interface Tree {
  readonly heads: readonly number[];
  readonly labels: readonly string[];
}
