import picocolors from 'picocolors';
import { heldInPlace } from '../direction.js';
import type { PictureArc } from './picture.js';
import type { Word } from './scene.js';

export type Ink = 'plain' | 'quiet' | 'enhanced' | 'matched' | 'changed';

/** A piece of a line in the terminal. */
export interface Stroke {
  text: string;
  ink: Ink;
}

const colours = picocolors.createColors(true);
const PAINTS: Record<Ink, (text: string) => string> = {
  plain: (text) => text,
  quiet: colours.dim,
  enhanced: colours.cyan,
  matched: (text) => colours.bold(colours.red(text)),
  changed: colours.green,
};

export function arcInk({ matched, enhanced }: PictureArc): Ink {
  return matched ? 'matched' : enhanced ? 'enhanced' : 'plain';
}

/** Marks stand in for colour: an empty node is in parentheses, and a changed word has a star. */
export function formStroke({ form, empty, changed, names }: Word): Stroke {
  return {
    text: (empty ? `(${form})` : form) + (changed ? '*' : ''),
    ink: changed ? 'changed' : names.length > 0 ? 'matched' : empty ? 'quiet' : 'plain',
  };
}

/** A line, with its line break. */
export function inked(strokes: Stroke[], colour: boolean): string {
  const runs: Stroke[] = [];
  for (const stroke of strokes) {
    const run = runs.at(-1);
    if (run?.ink === stroke.ink) run.text += heldInPlace(stroke.text);
    else runs.push({ text: heldInPlace(stroke.text), ink: stroke.ink });
  }
  const line = runs.map(({ text, ink }) => (colour && text !== '' ? PAINTS[ink](text) : text)).join('');
  return `${line.trimEnd()}\n`;
}
