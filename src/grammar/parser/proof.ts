// A derivation in words, rule by rule. The rules of the calculus have the names that Béchet and Foret (2016) give them.
import { type Direction, type Move, outwards } from '../automaton.js';
import { append } from '../collections.js';
import { printRule } from '../file/write.js';
import { type Argument, type CdgType, dualOf, printType, starFree } from '../types.js';
import type { Step } from './binary.js';
import type { Item } from './search.js';
import { type Application, pairsOf } from './structure.js';

/** Names a word by its number and its text. */
type Naming = (word: number) => string;

interface Taken {
  readonly move: Move;
  readonly dependent: number;
}

/** Reduces the type of a word to its head. Valencies are left to the rule D. */
class Reduction {
  readonly lines: string[] = [];
  private type: CdgType;
  private readonly word: number;
  private readonly name: Naming;

  constructor(type: CdgType, word: number, name: Naming) {
    this.type = { ...type, potential: [] };
    this.word = word;
    this.name = name;
  }

  reduce(direction: Direction, taken: readonly Taken[]): void {
    const { args, dispersed } = this.type[direction];
    // What is left of the side, from the word outwards: the rest of a sequence that was begun, then whole arguments.
    let begun: readonly string[] = [];
    const rest = [...outwards(args, direction)];
    const apply = (rule: string, step?: Taken, set = dispersed): void =>
      this.apply(rule, direction, [...begun, ...rest], set, step);
    const dropStarsUpTo = (argument: number): void => {
      while (args.length - rest.length < argument) {
        rest.shift();
        apply('Ω');
      }
    };
    for (const step of taken) {
      dropStarsUpTo(step.move.argument);
      const [next] = rest;
      if (step.move.argument < 0) apply('I', step);
      else if (begun.length > 0 || typeof next === 'string') {
        if (begun.length > 0) begun = begun.slice(1);
        else rest.shift();
        apply('L', step);
      } else {
        if (next.kind === 'sequence') begun = outwards(next.names, direction).slice(1);
        apply('I', step);
      }
    }
    dropStarsUpTo(args.length);
    if (dispersed.length > 0) apply('Ω', undefined, []);
  }

  private apply(
    rule: string,
    direction: Direction,
    rest: Argument[],
    dispersed: readonly string[],
    taken?: Taken,
  ): void {
    const premises = [`${this.name(this.word)} ${printType(this.type)}`];
    if (taken)
      premises.push(`${this.name(taken.dependent)} ${printType(starFree([], taken.move.category ?? '', [], []))}`);
    this.type = { ...this.type, [direction]: { args: outwards(rest, direction), dispersed } };
    this.lines.push(`${rule}^${direction[0]}  ${outwards(premises, direction).join('  ')}  ⊢  ${printType(this.type)}`);
  }
}

/** What a proof needs of an application. Only a rule of a DSG needs its item. */
export interface ProofStep extends Pick<Application, 'head' | 'other'>, Partial<Pick<Application, 'item'>> {
  readonly step: Pick<Step, 'origin' | 'side' | 'potential'>;
}

export function proofOf(applications: readonly ProofStep[], words: readonly string[]): string[] {
  const name: Naming = (word) => `${word}:${words[word - 1]}`;
  const types: string[] = [];
  const reductions: string[][] = [];
  const rules: string[] = [];
  const taken = { left: new Map<number, Taken[]>(), right: new Map<number, Taken[]>() };
  for (const { item, step, head, other } of applications) {
    const { origin } = step;
    if (origin === undefined) continue;
    if ('argument' in origin) append(taken[step.side as Direction], head, { move: origin, dependent: other });
    else if ('symbols' in origin) {
      const { start, end } = (item as Item).goal;
      const [first, last] = [start / 2 + 1, end / 2];
      rules.push(`R    ${printRule(origin)}  over  ${first === last ? name(first) : `${name(first)} … ${name(last)}`}`);
    } else {
      types[head - 1] = `Lex  ${name(head)} ↦ ${printType(origin)}`;
      const reduction = new Reduction(origin, head, name);
      for (const direction of ['left', 'right'] as const) reduction.reduce(direction, taken[direction].get(head) ?? []);
      reductions.push(reduction.lines);
    }
  }
  const pairings = pairsOf(applications).map(({ valency, word, governor }) => {
    const direction = word < governor ? 'left' : 'right';
    const ends = [`${name(governor)} ${dualOf(valency)}`, `${name(word)} ${valency}`];
    return `D^${direction[0]}  ${outwards(ends, direction).join('  ')}`;
  });
  return [...types, ...reductions.flat(), ...rules.reverse(), ...pairings];
}
