// The numbers that stand in typed arrays for something other than an index. A module with no import gets them inlined.

/** No node, no edge, or no position. */
export const NONE = -1;
/** The position of a node that a rule has deleted. */
export const GONE = -2;
/** In a packed sentence's `token`: the word goes on with the multiword token of the word before it. */
export const CONTINUES = -2;
/** In a packed sentence's `token`: the node is an empty node. */
export const EMPTY_NODE = -3;
