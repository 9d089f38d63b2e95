// A comparison of corpora as an SVG image. It brings Observable Plot with it, so it is loaded only to draw one.
import { rect, text } from '@observablehq/plot';
import { type Node, serializeToWellFormedString } from 'slimdom';
import { type Comparison, type ComparisonRow, isLoneRequest, type Measure } from '../../analysis/comparison.js';
import { ems } from '../tree/ems.js';
import { bars } from './bars.js';
import { dots } from './dots.js';
import { heat } from './heat.js';
import type { ChartKind } from './kinds.js';
import {
  type Body,
  caption,
  drawn,
  FAINT,
  HATCH,
  hatchPattern,
  INK,
  PAPER,
  placed,
  QUIET,
  type Swatch,
  spelledNumber,
  widestOf,
  withAttributes,
} from './plot.js';

const BODIES = { dots, bars, heat };
const MARGIN = 12;
const PANEL_GAP = 24;
/** Between the marks and the texts on either side of them. */
const GUTTER = 10;
const TITLE_SIZE = 13;
const NOTE_SIZE = 11;
const NOTE_HEIGHT = 18;
const SWATCH = 11;
/** More rows than this stand close together. */
const ROOMY_ROWS = 45;
/** The height of a printed page's text above a caption, in widths. */
const PAGE_SHAPE = 1.35;

const UNITS: Record<Measure, string> = {
  count: 'Counts',
  percent: 'Percent of each corpus’s matches',
  per1000: 'Matches per 1,000 words',
};

/** The sizes of one block of rows. Many rows are dealt into several such panels, side by side. */
interface Panel {
  rowHeight: number;
  left: number;
  right: number;
  width: number;
}

/** The number of panels with which the chart has to shrink least to fit on a page. */
function panelsFor(rows: number, { rowHeight, width }: Panel): number {
  const span = (panels: number): number =>
    Math.max(panels * width, (Math.ceil(rows / panels) * rowHeight) / PAGE_SHAPE);
  let panels = 1;
  while (span(panels + 1) < span(panels)) panels++;
  return panels;
}

function drawPanel(rows: ComparisonRow[], body: Body, { rowHeight, left, right, width }: Panel): Element {
  const { marks, ...scales } = body.draw(rows);
  const y = [...rows.keys()];
  // Where columns stand side by side as facets, the names go before the first and the totals after the last.
  const facets: number[] | undefined = scales.fx?.domain && [...scales.fx.domain];
  const inFacet = (at: number) => (facets === undefined ? {} : { fx: () => facets.at(at) });
  const totals = { ...inFacet(-1), textAnchor: 'end', dx: right - 1, fill: QUIET } as const;
  return drawn({
    ...scales,
    width,
    height: body.above + rows.length * rowHeight + body.below,
    marginTop: body.above,
    marginBottom: body.below,
    marginLeft: left,
    marginRight: right,
    y: { type: 'band', domain: y, padding: 0, round: false, axis: null },
    marks: [
      ...marks,
      text(rows, {
        ...inFacet(0),
        y,
        text: ({ corpus }) => caption(corpus),
        frameAnchor: 'left',
        textAnchor: 'end',
        dx: -GUTTER,
      }),
      text(rows, { ...totals, y, text: ({ total }) => spelledNumber(total), frameAnchor: 'right' }),
      text(['n'], { ...totals, frameAnchor: 'top-right', lineAnchor: 'bottom', dy: -5, fontStyle: 'italic' }),
    ],
  });
}

/** Lays a legend out in lines, from a given height down. */
function placedSwatches(legend: Swatch[], top: number, width: number): (Swatch & { x: number; y: number })[] {
  let [x, y] = [MARGIN, top];
  return legend.map((swatch) => {
    const room = SWATCH + 16 + widestOf([swatch.text], NOTE_SIZE);
    if (x > MARGIN && x + room > width) [x, y] = [MARGIN, y + NOTE_HEIGHT];
    x += room;
    return { ...swatch, x: x - room, y };
  });
}

/** The paper, with the title, the note and the legend on it. `contentHeight` is the room to leave under them. */
function drawFrame(subject: string, note: string, legend: Swatch[], inner: number, contentHeight: number) {
  let title = caption(subject, 200);
  while (TITLE_SIZE * ems(title, true) > inner) title = caption(subject, [...title].length - 1);
  const width = Math.ceil(inner + 2 * MARGIN);
  const noteY = MARGIN + TITLE_SIZE + 12;
  const swatches = placedSwatches(legend, noteY + NOTE_HEIGHT + 4, width);
  const top = (swatches.at(-1)?.y ?? noteY) + NOTE_HEIGHT;
  const height = Math.ceil(top + contentHeight + MARGIN);
  const written = { textAnchor: 'start', fontSize: NOTE_SIZE } as const;
  const squares = swatches.map(({ x, y, ...swatch }) => ({
    ...swatch,
    x1: x,
    x2: x + SWATCH,
    y1: y - SWATCH / 2,
    y2: y + SWATCH / 2,
  }));
  const hatched = squares.filter((square) => square.hatched);
  const corners = { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2' };
  const svg = drawn({
    width,
    height,
    margin: 0,
    x: { type: 'identity', axis: null },
    y: { type: 'identity', axis: null },
    color: { type: 'identity' },
    ariaLabel: `${title}. ${note}`,
    marks: [
      rect([PAPER], { x1: -1, y1: -1, x2: width, y2: height, fill: PAPER }),
      text([title], { ...written, x: MARGIN, y: MARGIN + TITLE_SIZE / 2, fontSize: TITLE_SIZE, fontWeight: 600 }),
      text([note], { ...written, x: MARGIN, y: noteY, fill: QUIET }),
      rect(squares, { ...corners, fill: 'colour', stroke: FAINT }),
      rect(hatched, { ...corners, fill: HATCH }),
      text(swatches, { ...written, x: 'x', y: 'y', dx: SWATCH + 4, text: 'text' }),
    ],
  });
  if (hatched.length > 0) svg.prepend(hatchPattern());
  return { svg, top };
}

/** A standalone image with no style sheet or script. It draws the rows and columns as they are given. */
export function drawChart(comparison: Comparison, measure: Measure, kind: ChartKind): string {
  const { requests, key, columns, rows } = comparison;
  const dense = rows.length > ROOMY_ROWS;
  const [fontSize, rowHeight] = dense ? [9, 11] : [11, 20];
  const data = { rows, columns, isLone: isLoneRequest(comparison), measure, fontSize, rowHeight, dense };
  // With no match there is no column, and only a heat map can do without.
  const body = BODIES[columns.length === 0 ? 'heat' : kind](data);
  const names = rows.map(({ corpus }) => caption(corpus));
  const totals = rows.map(({ total }) => spelledNumber(total));
  const [left, right] = [names, totals].map((texts) => GUTTER + 4 + widestOf(texts, fontSize));
  const panel = { rowHeight, left, right, width: left + body.width + right };
  const panels = dense ? panelsFor(rows.length, panel) : 1;
  const rowsEach = Math.ceil(rows.length / panels);

  const subject = `${requests.join(', ')}${key === undefined ? '' : `, by ${key}`}`;
  const note = `${[UNITS[measure], body.remark ?? []].flat().join(', ')}; n is the number of matches.`;
  const inner = Math.max(panels * (panel.width + PANEL_GAP) - PANEL_GAP, widestOf([note], NOTE_SIZE));
  const { svg, top } = drawFrame(subject, note, body.legend, inner, body.above + rowsEach * rowHeight + body.below);
  withAttributes(svg, { role: 'img', fill: INK, 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': fontSize });
  for (let at = 0; at * rowsEach < rows.length; at++) {
    const own = drawPanel(rows.slice(at * rowsEach, (at + 1) * rowsEach), body, panel);
    svg.append(placed(own, MARGIN + at * (panel.width + PANEL_GAP), top));
  }
  return `${serializeToWellFormedString(svg as unknown as Node)}\n`;
}
