import { compareText } from '../text.js';

/** Any number of dependents in a row: whole repetitions of a sequence, or any of a choice. `d*` is a sequence of one. */
export interface Star {
  readonly kind: 'sequence' | 'choice';
  readonly names: readonly string[];
}

/** A string is one dependent. It is kept as it is written: a name such as `mod%2Fm`, or an anchor such as `#(↙d)`. */
export type Argument = string | Star;

export interface Side<A = Argument> {
  /** In sentence order, which is the reverse of the written order. */
  readonly args: readonly A[];
  readonly dispersed: readonly string[];
}

/** A type of a Categorial Dependency Grammar. */
export interface CdgType<A = Argument> {
  readonly left: Side<A>;
  /** A name, an anchor, or nothing for a word with no local part. */
  readonly head: string;
  readonly right: Side<A>;
  /** Sorted valencies, each an arrow and a name, as in `↙d`. */
  readonly potential: readonly string[];
}

/** The star-free type of a word in one tree. */
export type Vicinity = CdgType<string>;

export const AXIOM = 'S';

/** Arrows that close a pair sort before those that open one, so no word pairs with itself. */
const ARROWS = '↖↘↙↗';

const RESERVED = /[[\]\\/*()|;{},#^•↖↘↙↗<>%~=\s\p{Cc}]/gu;

const percentEncoded = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');

/** The name under which a dependency label stands in a type. */
export function nameOf(label: string): string {
  return label === AXIOM ? percentEncoded(label) : label.replace(RESERVED, percentEncoded) || '_';
}

/** The label that a name stands for. `d~2` stands for `d`. */
export function labelOf(name: string): string {
  return name.includes('%') || name.includes('~') ? decodeURIComponent(name.replace(/~\d+$/, '')) : name;
}

export const isValency = (text: string): boolean => ARROWS.includes(text[0]);

/** A negative valency is that of a dependent. */
export const isNegative = (valency: string): boolean => valency[0] === '↙' || valency[0] === '↘';

/** A valency that opens pairs with a later one. */
export const opens = (valency: string): boolean => valency[0] === '↙' || valency[0] === '↗';

/** The valency that pairs with this one. */
export const dualOf = (valency: string): string => ARROWS[ARROWS.indexOf(valency[0]) ^ 2] + valency.slice(1);

export const anchorOf = (valency: string): string => `#(${valency})`;

export const isAnchor = (category: string): boolean => category[0] === '#';

export function sortedPotential(valencies: readonly string[]): string[] {
  return valencies.toSorted((a, b) => ARROWS.indexOf(a[0]) - ARROWS.indexOf(b[0]) || compareText(a, b));
}

/** A choice is a set, and a choice of one name is a plain star. */
export function choiceOf(names: Iterable<string>): Star {
  const sorted = [...new Set(names)].sort(compareText);
  return { kind: sorted.length > 1 ? 'choice' : 'sequence', names: sorted };
}

/** A type with no star, from its arguments in sentence order. */
export function starFree(left: string[], head: string, right: string[], potential: readonly string[]): Vicinity {
  return { left: { args: left, dispersed: [] }, head, right: { args: right, dispersed: [] }, potential };
}

export function printArgument(argument: Argument): string {
  if (typeof argument === 'string') return argument;
  const { kind, names } = argument;
  return names.length === 1 ? `${names[0]}*` : `(${names.join(kind === 'choice' ? '|' : '•')})*`;
}

export const hasArguments = ({ left, right }: CdgType): boolean =>
  left.args.length + left.dispersed.length + right.args.length + right.dispersed.length > 0;

export function printType(type: CdgType): string {
  const { left, right } = type;
  // Arguments need a head to stand around. If it is empty, the word's negative valency is written in its place.
  const loose = type.head === '' && hasArguments(type) ? type.potential.findIndex(isNegative) : -1;
  const [head, potential] =
    loose < 0 ? [type.head, type.potential] : [type.potential[loose], type.potential.toSpliced(loose, 1)];
  const set = ({ dispersed }: Side): string => `{${dispersed.join('*,')}*}`;
  const parts = left.dispersed.length > 0 ? ['[', set(left), '\\'] : ['['];
  for (let at = left.args.length - 1; at >= 0; at--) parts.push(printArgument(left.args[at]), '\\');
  parts.push(head);
  for (let at = right.args.length - 1; at >= 0; at--) parts.push('/', printArgument(right.args[at]));
  if (right.dispersed.length > 0) parts.push('/', set(right));
  parts.push(potential.length > 0 ? `]^{${potential.join('')}}` : ']');
  return parts.join('');
}

/** Undoes `printType` on a vicinity. Its text is the cheapest form in which to count it and pass it between threads. */
export function vicinityFrom(text: string): Vicinity {
  const [local, potential] = text.slice(1).split(']');
  const [headed, ...left] = local.split('\\').reverse();
  const [head, ...right] = headed.split('/');
  return starFree(left, head, right.reverse(), potential.match(/[↖↘↙↗][^↖↘↙↗}]+/g) ?? []);
}

/** In the MISC column `|` parts the features. No name holds one, so each is the bar of a choice. */
export function printTypeInMisc(type: CdgType): string {
  return printType(type).replaceAll('|', ';');
}
