// A trained model, as plain data that can pass between threads.
import type { RoundedWeights } from './weights.js';

/** The parts from which the types of a tag are made: one of the heads, with any row of arguments on each side. */
export interface TypeParts {
  readonly tag: string;
  readonly heads: readonly string[];
  readonly left: readonly string[];
  readonly right: readonly string[];
}

/** The types that a model licenses. */
export interface Lexicon {
  readonly tags: readonly TypeParts[];
  /** The dependencies that may be discontinuous, each as the valency of its dependent, such as `↙obj`. */
  readonly valencies: readonly string[];
}

/** A Categorial Dependency Grammar with weights. */
export interface Model extends Lexicon {
  readonly kind: 'weighted';
  readonly by: 'upos';
  /** The forms and lemmas that have weights of their own, in lower case, with how often each was seen. */
  readonly vocabulary: ReadonlyMap<string, number>;
  readonly weights: {
    /** These guess the tag of a word that has none. */
    readonly tags: RoundedWeights;
    /** These choose the few governors of each word that are worth a closer look. */
    readonly governors: RoundedWeights;
    /** These score a derivation: its dependencies, its types and its valencies. */
    readonly derivations: RoundedWeights;
  };
}
