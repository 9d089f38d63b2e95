// Rule systems as they were written, as plain data.
import type { LabelTest, Literal, Name, Reference, Regex, Request } from './ast.js';

export interface Item {
  value: Reference | Literal;
  slice?: [start: number | undefined, end: number | undefined];
}

/** A value in a new label. Unquoted, `e.2` may be either text or a feature to read: the names in scope decide. */
export interface LabelPart {
  text: string;
  reference?: Reference;
}

export type NewLabel = { whole: LabelPart } | { features: [name: string, value: LabelPart][] };

export interface Site {
  node: Name;
  after: boolean;
}

export type Action =
  | { kind: 'set'; owner: Name; feature: string; items: Item[] }
  | { kind: 'del_feat'; owner: Name; feature: string }
  | { kind: 'add_edge' | 'del_labelled'; source: Name; target: Name; label: NewLabel }
  | { kind: 'add_named'; edge: Name; source: Name; target: Name }
  | { kind: 'del_edge'; edge: Name }
  | { kind: 'add_node'; node: Name; site?: Site }
  | { kind: 'insert'; node: Name; site: Site }
  | { kind: 'del_node' | 'unorder'; node: Name }
  | { kind: 'shift'; source: Name; target: Name; incoming: boolean; outgoing: boolean; label?: LabelTest }
  | { kind: 'copy'; source: Name; target: Name; append: boolean; separator: string; filter?: Regex };

export type Command = Action & { at: number; text: string };

export const COMBINATORS = {
  Pick: 1,
  Iter: 1,
  Onf: 1,
  Try: 1,
  Each: 1,
  If: 3,
  Alt: undefined,
  Seq: undefined,
} as const;
export type Combinator = keyof typeof COMBINATORS;

/** `Empty` is `Seq()`. */
export type Strategy = { at: number; text: string } & ({ kind: 'named' } | { kind: Combinator; parts: Strategy[] });

export type LexiconSource = { name: Name } & ({ file: Name } | { start: number; end: number });

export interface RuleDeclaration {
  kind: 'rule';
  name: Name;
  request: Request;
  commands: Command[];
  lexicons: LexiconSource[];
}

export type Declaration =
  | RuleDeclaration
  | { kind: 'strategy'; name: Name; strategy: Strategy }
  | { kind: 'package'; name: Name; declarations: Declaration[] }
  | { kind: 'import' | 'include'; file: Name };
