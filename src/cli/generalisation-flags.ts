import { ITERATIONS } from '../grammar/annotation.js';
import { wholeNumber } from './command.js';

export const GENERALISATION = {
  iteration: { type: 'string', choices: ITERATIONS, default: 'consecutive', describe: 'Which repetitions are starred' },
  k: { type: 'number', default: 2, describe: 'How many repetitions stand for any number' },
  j: { type: 'number', default: 2, describe: 'The longest sequence that --iteration sequence stars' },
} as const;

export function generalisationIn<Mode>({ iteration, k, j }: { iteration: Mode; k: number; j: number }): {
  iteration: Mode;
  k: number;
  j: number;
} {
  return { iteration, k: wholeNumber(k, 'k', 1), j: wholeNumber(j, 'j', 1) };
}
