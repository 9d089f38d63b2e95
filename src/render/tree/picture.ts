/** All that a drawing shows of a sentence, as plain data. Texts are raw: each drawing escapes them. */
export interface Picture {
  id: string;
  /** In the order of the sentence, empty nodes included. */
  words: PictureWord[];
  arcs: PictureArc[];
  tokens: PictureToken[];
  /** The request's names that are bound to the anchor. */
  anchorNames: string[];
  /** Whether it is a graph of concepts. Its nodes then come in the order of a walk in depth. */
  unordered?: boolean;
}

export interface PictureWord {
  id: string;
  form: string;
  /** The values of the shown features, one per row under the form. */
  below: string[];
  /** Every feature, for a tooltip. */
  features: [string, string][];
  /** The request's names for this word. A word with a name is matched. */
  names: string[];
  /** An empty node. */
  empty: boolean;
  /** A rule changed it. */
  changed?: boolean;
}

export interface PictureArc {
  /** An index in `words`, or -1 for the anchor. */
  governor: number;
  dependent: number;
  label: string;
  enhanced: boolean;
  /** It goes from a host of a CDG to the word that is anchored there. It is drawn as an enhanced arc, but dashed. */
  hosts?: boolean;
  matched: boolean;
  names: string[];
}

/** A multiword token. `first` and `last` are indexes in `words`. */
export interface PictureToken {
  first: number;
  last: number;
  form: string;
}
