// A dot for each corpus, on the line of its interval. Several columns stand side by side, on one scale.
import { axisX, dot, gridX, gridY, ruleY, text } from '@observablehq/plot';
import { figuresOf } from '../../analysis/comparison.js';
import { greatest } from '../width.js';
import { type Body, type ChartData, FAINT, heading, QUIET, tickText, widestOf } from './plot.js';

const COLOUR = '#14407a';
const GAP = 30;

export function dots({ rows, columns, isLone, measure, fontSize, dense }: ChartData): Body {
  const pointsOf = (own: typeof rows) =>
    own.flatMap((row, y) => columns.map((column, fx) => ({ ...figuresOf(row, column), y, fx })));
  const farthest = greatest(pointsOf(rows).map((point) => point[measure === 'percent' ? 'high' : measure] ?? 0));
  const end = measure === 'percent' && farthest > 60 ? 100 : farthest || 1;
  const headings = columns.map((column) => (isLone ? '' : heading(column, 28)));
  const least = dense ? 120 : 110;
  const each = Math.max(least, (dense ? 190 : 400) / columns.length, widestOf(headings, 1.12 * fontSize) - GAP / 2);
  const width = each * columns.length + GAP * (columns.length - 1);
  const ticks = end === 100 && each < 180 ? [0, 50, 100] : end === 100 ? [0, 25, 50, 75, 100] : each < 180 ? 2 : 4;
  const axis = { ticks, tickSize: 0, tickPadding: 5, fill: QUIET, tickFormat: (x: number) => tickText(x, measure) };
  const hasTopAxis = rows.length > 25;
  const headingHeight = hasTopAxis ? 2 * fontSize + 6 : fontSize;
  return {
    width,
    above: headingHeight + (isLone ? 4 : fontSize),
    below: 2 * fontSize,
    remark: measure === 'percent' ? 'with 95% Wilson intervals' : undefined,
    legend: [],
    draw(own) {
      const points = pointsOf(own).filter((point) => point[measure] !== null);
      const place = { y: 'y', fx: 'fx' };
      return {
        x: { domain: [0, end], nice: true, axis: null },
        fx: { domain: [...columns.keys()], axis: null, paddingInner: GAP / (each + GAP), paddingOuter: 0 },
        marks: [
          gridY([...own.keys()], { stroke: QUIET, strokeOpacity: 0.4, strokeWidth: 0.6, strokeDasharray: '1 2' }),
          gridX({ ticks, stroke: FAINT, strokeOpacity: 1 }),
          axisX({ ...axis, label: null }),
          hasTopAxis ? axisX({ ...axis, label: null, anchor: 'top' }) : null,
          text(headings, {
            fx: [...columns.keys()],
            text: headings,
            frameAnchor: 'top',
            dy: -headingHeight - 4,
            fontWeight: 600,
          }),
          measure === 'percent'
            ? ruleY(points, { ...place, x1: 'low', x2: 'high', stroke: COLOUR, strokeWidth: dense ? 1 : 1.4 })
            : null,
          dot(points, { ...place, x: measure, r: dense ? 2.2 : 3.2, fill: COLOUR }),
        ],
      };
    },
  };
}
