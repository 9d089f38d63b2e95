import { type Generalisation, ITERATIONS, type Iteration } from '../grammar/annotation.js';
import { type Flags, wholeNumber } from './command.js';

export const GENERALISATION = {
  iteration: { type: 'string', choices: ITERATIONS, default: 'consecutive', describe: 'Which repetitions are starred' },
  k: { type: 'number', default: 2, describe: 'How many repetitions stand for any number' },
  j: { type: 'number', default: 2, describe: 'The longest sequence that --iteration sequence stars' },
} as const;

export function generalisationIn({ iteration, k, j }: Flags<typeof GENERALISATION>): Generalisation {
  return { iteration: iteration as Iteration, k: wholeNumber(k, 'k', 1), j: wholeNumber(j, 'j', 1) };
}
