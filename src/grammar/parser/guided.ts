// Whether a DSG derives a given tree. It is the parser's deduction, kept to the dependencies of that tree: so few
// steps then apply that it takes about linear time.
import type { Tree } from '../../graph/tree.js';
import { append } from '../collections.js';
import type { Dsg } from '../grammar.js';
import { isNegative, labelOf } from '../types.js';
import { BinaryGrammar, firstOf, NO_SYMBOL, type Step, secondOf } from './binary.js';
import { compile } from './compile.js';
import { type Carried, paired } from './structure.js';

interface Part {
  readonly symbol: number;
  readonly start: number;
  readonly head: number;
  /** How many dependents of the head are still to be taken, by a rule or by a valency. */
  readonly missing: number;
  /** Whether the head has a negative valency. */
  readonly isGoverned: boolean;
  readonly pending: readonly Carried[];
}

function joined({ heads, labels }: Tree, step: Step, first: Part, second: Part): Part | undefined {
  const [main, other] = step.side === 'left' ? [second, first] : [first, second];
  const { head } = main;
  let { missing, isGoverned } = main;
  if (step.side === 'half') {
    const negative = step.potential.filter(isNegative);
    if (negative.length > 1 || negative.some((valency) => labelOf(valency.slice(1)) !== labels[head])) return undefined;
    isGoverned = negative.length > 0;
    missing += other.missing - (step.potential.length - negative.length);
  } else {
    if (other.missing !== 0 || other.isGoverned !== (step.label === undefined)) return undefined;
    if (step.label !== undefined) {
      if (heads[other.head] !== head || (step.label && labelOf(step.label) !== labels[other.head])) return undefined;
      missing--;
    }
  }
  let pending = [...first.pending, ...step.potential.map((valency) => ({ valency, word: head })), ...second.pending];
  if (pending.length > 0) {
    const result = paired(pending);
    if (result.pairs.some(({ word, governor }) => heads[word] !== governor)) return undefined;
    pending = result.pending;
  }
  return { symbol: step.parent, start: first.start, head, missing, isGoverned, pending };
}

/** The parts that end at one position, by their symbol. */
type Column = Map<number, Part[]>;

function keyOf({ symbol, start, head, missing, isGoverned, pending }: Part): string {
  return `${symbol} ${start} ${head} ${missing} ${isGoverned} ${pending.map(({ valency, word }) => `${valency} ${word}`)}`;
}

/**
 * Makes a function that gives the words at which a tree fails, none if it is derived: the lowest for which no rule
 * takes all their dependents. A dependent that has no label in its rule matches any label.
 */
export function underivedWords(dsg: Dsg): (tree: Tree, words: readonly string[]) => number[] {
  const binary = compile(dsg);
  const bySecond = binary.index(secondOf, firstOf);
  const unary = bySecond.get(NO_SYMBOL);
  const wholeRules = new Set(binary.steps.filter(({ origin }) => origin).map(({ parent }) => parent));

  /** All that a token completes, with the columns before it. */
  function columnOf(tree: Tree, token: Part, columns: readonly Column[]): Column {
    const parts = new Map([[keyOf(token), token]]);
    const add = (part: Part | undefined): unknown => part && parts.set(keyOf(part), part);
    const column: Column = new Map();
    for (const part of parts.values()) {
      append(column, part.symbol, part);
      for (const { parent } of unary?.get(part.symbol) ?? []) add({ ...part, symbol: parent });
      const [steps, before] = [bySecond.get(part.symbol), columns[part.start]];
      if (steps === undefined) continue;
      for (const symbol of (steps.size < before.size ? steps : before).keys()) {
        for (const first of before.get(symbol) ?? []) {
          for (const step of steps.get(symbol) ?? []) add(joined(tree, step, first, part));
        }
      }
    }
    return column;
  }

  return (tree, words) => {
    const { heads } = tree;
    const degrees = heads.map(() => 0);
    for (let word = 1; word < heads.length; word++) degrees[heads[word]]++;
    const columns: Column[] = [new Map()];
    for (let head = 1; head < heads.length; head++) {
      for (const half of ['left', 'right'] as const) {
        const symbol = binary.words.get(words[head])?.[half];
        const token = {
          start: columns.length - 1,
          head,
          missing: half === 'left' ? degrees[head] : 0,
          isGoverned: false,
          pending: [],
        };
        columns.push(symbol === undefined ? new Map() : columnOf(tree, { ...token, symbol }, columns));
      }
    }
    const isWhole = ({ start, head, pending, isGoverned }: Part): boolean =>
      start === 0 && heads[head] === 0 && pending.length === 0 && !isGoverned;
    if (columns[columns.length - 1].get(BinaryGrammar.START)?.some(isWhole)) return [];

    const incomplete = new Set([...heads.keys()].slice(1));
    for (let end = 2; end < columns.length; end += 2) {
      for (const { symbol, start, head, missing } of [...columns[end].values()].flat()) {
        // A word that stands in the rule of another has no rule of its own.
        if (missing === 0 && start % 2 === 0 && (wholeRules.has(symbol) || degrees[head] === 0))
          incomplete.delete(head);
      }
    }
    const above = new Set([...incomplete].map((word) => heads[word]));
    return incomplete.size > 0 ? [...incomplete].filter((word) => !above.has(word)) : [heads.indexOf(0)];
  };
}
