// A cell for each corpus and column, the darker the greater its figure.
import { cell, frame, gridX, gridY, text } from '@observablehq/plot';
import { type ComparisonRow, figuresOf, type Measure } from '../../analysis/comparison.js';
import { greatest } from '../width.js';
import { type Body, type ChartData, FAINT, heading, INK, PAPER, shortFigure, tickText, widestOf } from './plot.js';

/** Evenly spaced in lightness, so that they can be told apart in grey. */
const SHADES = ['#e4ecf5', '#b9cfe6', '#88afd4', '#558bbd', '#2a649d', '#0d3a6b'];
const FIRST_DARK = 3;
const LIFT = 6;
/** A faint line after every so many rows and columns leads the eye across blank cells. */
const GUIDE_EVERY = 5;
const GUIDE = { stroke: FAINT, strokeOpacity: 1, strokeWidth: 0.7 };

const guided = (items: readonly unknown[]): number[] =>
  [...items.keys()].filter((at) => at > 0 && at % GUIDE_EVERY === 0);

/** Where each shade but the first starts: round numbers, each two or three times the last, since few cells are large. */
function thresholds(largest: number, measure: Measure): number[] {
  const power = Math.floor(Math.log10(largest));
  // Counts spread wider than shares do, since corpora differ in size.
  const digits = measure === 'count' ? [1, 3] : [1, 2, 5];
  const round = [-3, -2, -1, 0].flatMap((step) => digits.map((digit) => Number(`${digit}e${power + step}`)));
  return round.filter((own) => own < largest && (measure !== 'count' || own > 1)).slice(1 - SHADES.length);
}

export function heat({ rows, columns, measure, fontSize, rowHeight, dense }: ChartData): Body {
  const cellsOf = (row: ComparisonRow, y: number) =>
    columns.map((column, x) => ({ x, y, size: figuresOf(row, column)[measure] ?? 0 })).filter(({ size }) => size > 0);
  const starts = thresholds(greatest(rows.flatMap(cellsOf).map(({ size }) => size)) || 1, measure);
  const shadeOf = (size: number): number => starts.filter((start) => start <= size).length;
  const range = (at: number): string => {
    if (at === starts.length) return at === 0 ? 'some' : `${tickText(starts[at - 1], measure)} or more`;
    const end = tickText(starts[at], measure);
    return at === 0 ? `under ${end}` : `${tickText(starts[at - 1], measure)} to ${end}`;
  };
  const headings = columns.map((column) => heading(column, 24));
  const side = dense ? fontSize + 2 : 2.5 * fontSize;
  const longest = widestOf(headings, fontSize);
  const isUpright = longest > side;
  const room = LIFT + (isUpright ? longest : fontSize);
  const hasFooting = rows.length > 25;
  const headingsAt = (edge: 'top' | 'bottom') =>
    text(headings, {
      x: [...columns.keys()],
      text: headings,
      frameAnchor: edge,
      lineAnchor: 'middle',
      dy: (edge === 'top' ? -1 : 1) * (isUpright ? LIFT : LIFT + fontSize / 2),
      ...(isUpright ? { rotate: -90, textAnchor: edge === 'top' ? 'start' : 'end' } : {}),
    });
  return {
    width: side * columns.length,
    above: Math.max(room, 2 * fontSize),
    below: hasFooting ? room : 2,
    legend: [
      { colour: PAPER, text: 'none' },
      ...SHADES.slice(0, starts.length + 1).map((colour, at) => ({ colour, text: range(at) })),
    ],
    draw(own) {
      const cells = own.flatMap(cellsOf);
      return {
        x: { type: 'band', domain: [...columns.keys()], padding: 0, round: false, axis: null },
        color: { type: 'identity' },
        marks: [
          frame({ stroke: FAINT }),
          gridX(guided(columns), { ...GUIDE, dx: -side / 2 }),
          gridY(guided(own), { ...GUIDE, dy: -rowHeight / 2 }),
          headingsAt('top'),
          hasFooting ? headingsAt('bottom') : null,
          cell(cells, { x: 'x', y: 'y', fill: ({ size }) => SHADES[shadeOf(size)], inset: 0.5 }),
          text(dense ? [] : cells, {
            x: 'x',
            y: 'y',
            text: ({ size }) => shortFigure(size, measure),
            fill: ({ size }) => (shadeOf(size) < FIRST_DARK ? INK : PAPER),
            fontSize: fontSize - 1.5,
          }),
        ],
      };
    },
  };
}
