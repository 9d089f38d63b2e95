import { GrewtsError } from '../error.js';
import { didYouMean } from '../suggest.js';
import { compareText } from '../text.js';
import { increase } from './collections.js';
import { type Argument, type CdgType, choiceOf, isAnchor, type Side, type Star, type Vicinity } from './types.js';

export const ITERATIONS = ['consecutive', 'sequence', 'global', 'dispersed', 'choice'] as const;
export type Iteration = (typeof ITERATIONS)[number];

export interface Generalisation {
  /** The number of repetitions that stands for any number. With `Infinity`, nothing is starred. */
  k: number;
  /** The length of the longest sequence that the `sequence` mode stars. */
  j: number;
  iteration: Iteration;
}

const starOf = (names: readonly string[]): Star => ({ kind: 'sequence', names });

/** Stars what repeats K times in a row. In written order: leftmost start, shortest sequence, most repetitions. */
function starSequences(names: readonly string[], k: number, j: number): Argument[] {
  const args: Argument[] = [];
  for (let end = names.length; end > 0; ) {
    let argument: Argument = names[end - 1];
    let covered = 1;
    for (let length = 1; length <= j && length * k <= end && !isAnchor(names[end - length]); length++) {
      let run = length;
      while (run < end && names[end - run - 1] === names[end - run - 1 + length]) run++;
      if (run < length * k) continue;
      argument = starOf(names.slice(end - length, end));
      covered = run - (run % length);
      break;
    }
    args.push(argument);
    end -= covered;
  }
  return args.reverse();
}

/** The names that occur K times or more. */
function repeated(names: readonly string[], k: number): Set<string> {
  const counts = new Map<string, number>();
  for (const name of names) if (!isAnchor(name)) increase(counts, name);
  return new Set([...counts].filter(([, count]) => count >= k).map(([name]) => name));
}

const MODES: Record<Iteration, (names: readonly string[], k: number, j: number) => Side> = {
  consecutive: (names, k) => ({ args: starSequences(names, k, 1), dispersed: [] }),
  sequence: (names, k, j) => ({ args: starSequences(names, k, j), dispersed: [] }),
  global(names, k) {
    const often = repeated(names, k);
    const starred = (argument: Argument): Argument =>
      typeof argument === 'string' && often.has(argument) ? starOf([argument]) : argument;
    return { args: starSequences(names, k, 1).map(starred), dispersed: [] };
  },
  dispersed(names, k) {
    const often = repeated(names, k);
    return { args: names.filter((name) => !often.has(name)), dispersed: [...often].sort(compareText) };
  },
  choice(names, k) {
    const often = repeated(names, k);
    const args: Argument[] = [];
    for (let at = 0; at < names.length; ) {
      const start = at;
      while (often.has(names[at])) at++;
      args.push(at > start ? choiceOf(names.slice(start, at)) : names[at++]);
    }
    return { args, dispersed: [] };
  },
};

/** The generalisation step of the TGE algorithms (Béchet and Foret 2016). Each side is treated alone. */
export function generaliser({ k, j, iteration }: Generalisation): (vicinity: Vicinity) => CdgType {
  for (const [name, value] of Object.entries({ k, j })) {
    if (value >= 1 && Math.floor(value) === value) continue;
    throw new GrewtsError(`${name} must be a whole number, 1 or more, not ${value}`);
  }
  if (!ITERATIONS.includes(iteration)) {
    throw new GrewtsError(`there is no iteration mode ${iteration}`, {}, didYouMean(String(iteration), ITERATIONS));
  }
  const mode = MODES[iteration];
  return ({ left, head, right, potential }) => ({
    left: mode(left.args, k, j),
    head,
    right: mode(right.args, k, j),
    potential,
  });
}
