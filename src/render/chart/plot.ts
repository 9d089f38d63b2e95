// What the kinds of chart share: their style, and the drawing of marks by Observable Plot outside a browser.
import { type Markish, type PlotOptions, plot } from '@observablehq/plot';
import { Document } from 'slimdom';
import type { ComparisonRow, Measure } from '../../analysis/comparison.js';
import { forTerminal } from '../escape.js';
import { ems } from '../tree/ems.js';
import { greatest } from '../width.js';

export const INK = '#1f2328';
export const QUIET = '#59636e';
export const FAINT = '#d8dee4';
export const PAPER = '#fff';

/** What one kind of chart is asked to draw. */
export interface ChartData {
  rows: ComparisonRow[];
  columns: string[];
  measure: Measure;
  fontSize: number;
  /** Whether there are so many rows that they stand close, with no room for figures inside the marks. */
  dense: boolean;
}

export interface Swatch {
  colour: string;
  text: string;
}

/** The part of a chart that lies between the names of the corpora and their numbers of matches. */
export interface Body {
  width: number;
  /** The room that it needs above the first row and below the last. */
  above: number;
  below: number;
  /** What the marks show, beyond the measure. */
  remark?: string;
  legend: Swatch[];
  /** The marks and scales for some consecutive rows, whose `y` is their index among these. */
  draw(rows: ComparisonRow[]): PlotOptions & { marks: Markish[] };
}

/** A user's text on one line, cut if it is longer than a chart has room for. */
export function caption(text: string, longest = 40): string {
  const characters = [...forTerminal(text.replace(/\s+/g, ' ').trim())];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}

export const widestOf = (texts: readonly string[], fontSize: number): number =>
  Math.ceil(fontSize * greatest(texts.map((text) => ems(text))));

export const spelledNumber = (number: number): string => number.toLocaleString('en-US', { maximumFractionDigits: 6 });

export const tickText = (number: number, measure: Measure): string =>
  measure === 'percent' ? `${spelledNumber(number)}%` : spelledNumber(number);

/** A figure in the few characters that fit inside a mark. */
export function shortFigure(figure: number): string {
  if (figure >= 1000) return figure.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 2 });
  if (figure >= 9.95 || Number.isInteger(figure)) return figure.toFixed(0);
  return figure < 0.05 ? '<0.1' : figure.toFixed(1);
}

const document = new Document().implementation.createDocument('http://www.w3.org/2000/svg', 'svg');

/** An `svg` element with no style sheet, so that it looks the same in an editor, in a page and in a PDF. */
export function drawn(options: PlotOptions): Element {
  const svg = plot({ ...options, document: document as unknown as globalThis.Document, figure: false });
  svg.firstElementChild?.remove();
  for (const name of ['class', 'fill', 'font-family', 'font-size']) svg.removeAttribute(name);
  return svg;
}
