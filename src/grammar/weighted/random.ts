import { mix } from './weights.js';

/** Gives numbers from 0 up to 1 that look random, and are the same on every run and machine. */
export type Random = () => number;

export function seededRandom(): Random {
  let count = 0;
  return () => (mix(mix(++count, 0), 0) >>> 0) / 2 ** 32;
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result = items.slice();
  for (let at = result.length - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    [result[at], result[other]] = [result[other], result[at]];
  }
  return result;
}
