import { displayWidth, greatest } from '../width.js';
import { namesOf, type Word } from './scene.js';

/** Widths in em, for the first class that holds a character. They lean towards wide fonts. */
const CLASSES: [RegExp, number][] = [
  [/[ijl.,:;'’!| ]/, 0.31],
  [/[ftrI()[\]/-]/, 0.41],
  [/[mwMWæœÆŒжмшщыюЖМШЩЫЮ@%&…—]/, 0.98],
  [/[\p{Lu}+<=>#~^]/u, 0.76],
  [/[ -\u052f\u1e00-\u1fff]/, 0.61],
  [/[\u0530-\u08ff\u0e00-\u0eff]/, 0.68],
  // Tamil, Malayalam and Myanmar; cuneiform and hieroglyphs.
  [/[\u0b80-\u0bff\u0d00-\u0d7f\u1000-\u109f]/, 1.15],
  [/[\u{12000}-\u{1343f}]/u, 1.8],
];

function characterWidth(character: string): number {
  const columns = displayWidth(character);
  if (columns !== 1) return 0.52 * columns;
  return CLASSES.find(([members]) => members.test(character))?.[1] ?? 0.85;
}

/** An estimate of a text's width in a proportional font, since the font is only known when the picture is shown. */
export function ems(text: string, bold = false): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return bold ? 1.12 * width : width;
}

/** The width of a word's form and of the smaller rows under it, in the unit of the two font sizes. */
export function wordWidth(word: Word, formSize: number, smallSize: number): number {
  const under = greatest([ems(namesOf(word), true), ...word.below.map((value) => ems(value))]);
  return Math.ceil(Math.max(formSize * ems(word.form, word.names.length > 0), smallSize * under));
}
