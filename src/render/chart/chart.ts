// A comparison of corpora as an SVG image. It brings Observable Plot with it, so it is loaded only to draw one.
import { rect, text } from '@observablehq/plot';
import { type Node, serializeToWellFormedString } from 'slimdom';
import type { Comparison, ComparisonRow, Measure } from '../../analysis/comparison.js';
import { ems } from '../tree/ems.js';
import { bars } from './bars.js';
import { dots } from './dots.js';
import { heat } from './heat.js';
import type { ChartKind } from './kinds.js';
import { type Body, caption, drawn, FAINT, INK, PAPER, QUIET, type Swatch, spelledNumber, widestOf } from './plot.js';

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
/** The height of a printed page's text, in widths. */
const PAGE_SHAPE = 1.45;

const UNITS: Record<Measure, string> = {
  count: 'Number of matches',
  percent: 'Percent of the matches in each corpus',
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

/** A standalone image with no style sheet, script or id. It draws the rows and columns as they are given. */
export function drawChart({ requests, key, columns, rows }: Comparison, measure: Measure, kind: ChartKind): string {
  const dense = rows.length > ROOMY_ROWS;
  const fontSize = dense ? 9 : 11;
  const body = BODIES[kind]({ rows, columns, measure, fontSize, dense });
  const left =
    2 +
    GUTTER +
    widestOf(
      rows.map(({ corpus }) => caption(corpus)),
      fontSize,
    );
  const right =
    GUTTER +
    4 +
    widestOf(
      rows.map(({ total }) => spelledNumber(total)),
      fontSize,
    );
  const panel = { rowHeight: dense ? 11 : 20, left, right, width: left + body.width + right };
  const panels = dense ? panelsFor(rows.length, panel) : 1;
  const rowsEach = Math.ceil(rows.length / panels);

  const note = `${[UNITS[measure], body.remark ?? []].flat().join(', ')}; n is the total of matches.`;
  const inner = Math.max(panels * (panel.width + PANEL_GAP) - PANEL_GAP, widestOf([note], NOTE_SIZE));
  const subject = `${requests.join(', ')}${key === undefined ? '' : `, by ${key}`}`;
  let title = caption(subject, 200);
  while (TITLE_SIZE * ems(title, true) > inner) title = caption(subject, [...title].length - 1);
  const noteY = MARGIN + TITLE_SIZE + 12;
  const swatches = placedSwatches(body.legend, noteY + NOTE_HEIGHT + 4, inner + 2 * MARGIN);
  const top = (swatches.at(-1)?.y ?? noteY) + NOTE_HEIGHT;
  const width = Math.ceil(inner + 2 * MARGIN);
  const height = Math.ceil(top + body.above + rowsEach * panel.rowHeight + body.below + MARGIN);

  const written = { textAnchor: 'start', fontSize: NOTE_SIZE } as const;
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
      rect(swatches, {
        x1: 'x',
        x2: ({ x }) => x + SWATCH,
        y1: ({ y }) => y - SWATCH / 2,
        y2: ({ y }) => y + SWATCH / 2,
        fill: 'colour',
        stroke: FAINT,
      }),
      text(swatches, { ...written, x: 'x', y: 'y', dx: SWATCH + 4, text: 'text' }),
    ],
  });
  const style = { role: 'img', fill: INK, 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': `${fontSize}` };
  for (const [name, value] of Object.entries(style)) svg.setAttribute(name, value);
  for (let at = 0; at * rowsEach < rows.length; at++) {
    const own = drawPanel(rows.slice(at * rowsEach, (at + 1) * rowsEach), body, panel);
    own.setAttribute('x', `${MARGIN + at * (panel.width + PANEL_GAP)}`);
    own.setAttribute('y', `${top}`);
    own.setAttribute('overflow', 'visible');
    svg.append(own);
  }
  return `${serializeToWellFormedString(svg as unknown as Node)}\n`;
}
