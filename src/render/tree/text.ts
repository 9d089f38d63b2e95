import { directionOf } from '../direction.js';
import { displayWidth, greatest } from '../width.js';
import { arcInk, formStroke, type Ink, inked, type Stroke } from './ink.js';
import { type Layout, layOut, type Metrics, type PlacedArc, type PlacedToken } from './layout.js';
import type { Picture } from './picture.js';
import { ANCHOR, captionOf, namesOf, sceneOf } from './scene.js';
import { uprightLines } from './upright.js';

const METRICS: Metrics = {
  word: (word) => greatest([formStroke(word).text, namesOf(word), ...word.below].map(displayWidth)),
  label: (arc) => displayWidth(captionOf(arc)) + 3,
  token: ({ form }) => displayWidth(form) + 4,
  // A form may hold a space.
  wordGap: 2,
  legGap: 1,
};

/** More levels than this do not fit a screen, however wide it is. */
const MOST_LEVELS = 30;

/** The words go across if that fits in `width` columns, and else down the page. Matched arcs are heavy lines. */
export function drawText(picture: Picture, { colour, width }: { colour: boolean; width: number }): string {
  const scene = sceneOf(picture);
  if (scene.words.length === 0) return '';
  const layout = layOut(scene, METRICS);
  const fits = layout.width <= width && layout.levelsAbove + layout.levelsBelow <= MOST_LEVELS;
  return (fits ? linesAcross(layout, scene.rightToLeft) : uprightLines(scene, width))
    .map((line) => inked(line, colour))
    .join('');
}

/** A stroke for each column of each line. A text sits in its first column and leaves the others empty. */
type Canvas = Stroke[][];

function write(line: Stroke[], centre: number, text: string, ink: Ink): void {
  const width = displayWidth(text);
  const start = centre - Math.floor(width / 2);
  line.fill({ text: '', ink }, start, start + width);
  line[start] = { text: width === 0 ? line[start].text + text : text, ink: width === 0 ? line[start].ink : ink };
}

function linesAcross(layout: Layout, rightToLeft: boolean): Canvas {
  const { namesRow, lastRow, levelsAbove, levelsBelow } = layout;
  // Arrowheads have a line of their own.
  const depth = (levels: number): number => (levels === 0 ? 0 : levels + 1);
  const forms = depth(levelsAbove);
  const canvas = Array.from({ length: forms + lastRow + 1 + depth(levelsBelow) }, () =>
    new Array<Stroke>(layout.width).fill({ text: ' ', ink: 'plain' }),
  );
  for (const word of layout.words) {
    const { text, ink } = formStroke(word);
    // A right-to-left mark has the terminal turn a bracket the way of its sentence.
    const mark = rightToLeft && directionOf(text) === undefined ? '\u200f' : '';
    write(canvas[forms], word.x, mark + text + mark, ink);
    for (const [row, value] of word.below.entries()) write(canvas[forms + 1 + row], word.x, value, 'quiet');
    if (word.names.length > 0) write(canvas[forms + namesRow], word.x, namesOf(word), 'matched');
  }
  for (const token of layout.tokens) drawToken(canvas[forms + token.row], token);
  for (const arc of layout.arcs) drawArc(canvas, arc, layout, forms);
  return canvas;
}

function drawToken(line: Stroke[], { left, right, form }: PlacedToken): void {
  line.fill({ text: '─', ink: 'quiet' }, left, right);
  write(line, left, '└', 'quiet');
  write(line, right - 1, '┘', 'quiet');
  write(line, Math.floor((left + right) / 2), form, 'plain');
}

const LIGHT = { leg: '│', bar: '─', above: '╭╮', below: '╰╯' };
const HEAVY = { leg: '┃', bar: '━', above: '┏┓', below: '┗┛' };

/** A leg is drawn unbroken over the bars that it crosses, so a crossing never looks like a junction. */
function drawArc(canvas: Canvas, arc: PlacedArc, { words, lastRow }: Layout, forms: number): void {
  const pen = arc.matched ? HEAVY : LIGHT;
  const ink = arcInk(arc);
  const away = arc.enhanced ? 1 : -1;
  const bar = forms + (arc.enhanced ? lastRow : 0) + away * (arc.level + 1);
  const drawLeg = (word: number, x: number, end: string): void => {
    const foot = forms + (arc.enhanced ? words[word].lastRow : 0) + away;
    for (let line = foot; line !== bar; line += away) canvas[line][x] = { text: line === foot ? end : pen.leg, ink };
  };
  drawLeg(arc.dependent, arc.dependentX, arc.enhanced ? '▲' : '▼');
  if (arc.governor !== ANCHOR) {
    drawLeg(arc.governor, arc.governorX, pen.leg);
    const [left, right] = [arc.governorX, arc.dependentX].sort((a, b) => a - b);
    const corners = arc.enhanced ? pen.below : pen.above;
    canvas[bar].fill({ text: pen.bar, ink }, left, right);
    canvas[bar][left] = { text: corners[0], ink };
    canvas[bar][right] = { text: corners[1], ink };
  }
  write(canvas[bar], arc.labelX, captionOf(arc), ink);
}
