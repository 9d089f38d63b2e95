import type { Constraint, EdgeClause, LabelTest } from '../language/ast.js';

/** A way to bind a node, an edge or both. */
export type Move =
  | { kind: 'scan'; node: string }
  | { kind: 'follow'; node: string; edge: EdgeClause; from: string; forwards: boolean }
  | { kind: 'between'; edge: EdgeClause }
  | { kind: 'neighbour'; node: string; from: string; forwards: boolean; constraint: Constraint }
  | { kind: 'reach'; node: string; from: string; forwards: boolean; label?: LabelTest; constraint: Constraint };
