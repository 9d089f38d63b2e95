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

export function printArgument(argument: Argument): string {
  if (typeof argument === 'string') return argument;
  const { kind, names } = argument;
  return names.length === 1 ? `${names[0]}*` : `(${names.join(kind === 'choice' ? '|' : '•')})*`;
}

export function printType({ left, head, right, potential }: CdgType): string {
  const set = ({ dispersed }: Side): string[] => (dispersed.length > 0 ? [`{${dispersed.join('*,')}*}`] : []);
  const written = ({ args }: Side): string[] => args.map(printArgument).reverse();
  const headed = [head, ...written(right), ...set(right)].join('/');
  const local = [...set(left), ...written(left), headed].join('\\');
  return potential.length > 0 ? `[${local}]^{${potential.join('')}}` : `[${local}]`;
}

/** In the MISC column `|` parts the features. No name holds one, so each is the bar of a choice. */
export function printTypeInMisc(type: CdgType): string {
  return printType(type).replaceAll('|', ';');
}
