// Chooses a chart for a comparison, and what of the comparison it can show.
import { type Comparison, isPartition, type Measure, sortedBy } from '../../analysis/comparison.js';

export const CHART_KINDS = ['dots', 'bars', 'heat'] as const;
export type ChartKind = (typeof CHART_KINDS)[number];

/** The most columns that stay legible. */
const MOST_COLUMNS: Record<ChartKind, number> = { dots: 5, bars: 7, heat: 30 };

export function usualChart(comparison: Comparison, measure: Measure): ChartKind {
  const { length } = comparison.columns;
  if (length > MOST_COLUMNS.bars) return 'heat';
  if (length <= 2) return 'dots';
  return measure !== 'percent' || isPartition(comparison) ? 'bars' : 'heat';
}

/** How many columns a chart keeps if the user does not say: all, or so many that the others have room as one. */
export function usualTop({ columns }: Comparison, kind: ChartKind): number | undefined {
  return columns.length > MOST_COLUMNS[kind] ? MOST_COLUMNS[kind] - 1 : undefined;
}

/**
 * Dots and bars fall with their first column, then with the next, unless the user has sorted the rows. Of two percentages that add up to 100,
 * dots show one, since the other is its mirror image.
 */
export function fittedToChart(given: Comparison, measure: Measure, kind: ChartKind, sort?: string): Comparison {
  const { columns } = given;
  // Each sort keeps the order of the one before it among its ties, so the last is the one that counts most.
  const sorts = sort === undefined && kind !== 'heat' ? ['total', ...columns.toReversed()] : [];
  const { rows } = sorts.reduce((sorted, column) => sortedBy(sorted, column, measure), given);
  const isMirrored = kind === 'dots' && measure === 'percent' && columns.length === 2 && isPartition(given);
  return { ...given, rows, columns: isMirrored ? [columns[1] === sort ? sort : columns[0]] : columns };
}
