// The formulas behind `compare` and `contrast`.

/** So many of so many. */
export interface Proportion {
  count: number;
  total: number;
}

/** The normal distribution has 2.5% of its mass beyond this point. */
const Z_95 = 1.959963984540054;

/** Wilson's 95% score interval, from 0 to 1. Unlike the normal approximation, it has a width at 0 of n and at n of n. */
export function wilsonInterval({ count, total }: Proportion): [low: number, high: number] {
  const squared = Z_95 ** 2;
  const centre = (count + squared / 2) / (total + squared);
  const reach = (Z_95 * Math.sqrt((count * (total - count)) / total + squared / 4)) / (total + squared);
  return [count === 0 ? 0 : centre - reach, count === total ? 1 : centre + reach];
}

/** The log-likelihood ratio G² of the 2×2 table whose rows are two proportions. It is 0 if they are equal. */
export function gSquared(first: Proportion, second: Proportion): number {
  const [all, having] = [first.total + second.total, first.count + second.count];
  const cell = (observed: number, row: number, column: number): number =>
    observed === 0 ? 0 : observed * Math.log((observed * all) / (row * column));
  const row = ({ count, total }: Proportion): number =>
    cell(count, total, having) + cell(total - count, total, all - having);
  return Math.max(0, 2 * (row(first) + row(second)));
}

/** The odds of the first proportion over those of the second. Half is added to each cell, which keeps the ratio finite. */
export function oddsRatio(first: Proportion, second: Proportion): number {
  const odds = ({ count, total }: Proportion): number => (count + 0.5) / (total - count + 0.5);
  return odds(first) / odds(second);
}

/** Enough for the series and for the continued fraction below to reach the precision of a double. */
const TERMS = 80;

/** The chance that χ² with one degree of freedom exceeds a statistic, which is that of a normal variable beyond ±√statistic. */
export function chiSquaredTail(statistic: number): number {
  const z = Math.sqrt(statistic);
  const density = Math.exp(-statistic / 2) / Math.sqrt(2 * Math.PI);
  let nested = 0;
  if (z < 3) {
    // The mass between 0 and z is the density times z + z³/3 + z⁵/(3·5) + …
    for (let term = TERMS; term > 0; term--) nested = (statistic / (2 * term + 1)) * (1 + nested);
    return 1 - 2 * density * z * (1 + nested);
  }
  // Further out, that subtraction would lose every digit. The tail is the density over z + 1/(z + 2/(z + 3/(z + …))).
  for (let term = TERMS; term > 0; term--) nested = term / (z + nested);
  return (2 * density) / (z + nested);
}
