import { displayWidth, greatest, padded } from '../width.js';
import { arcInk, formStroke, type Stroke } from './ink.js';
import type { PictureArc } from './picture.js';
import { ANCHOR, captionOf, namesOf, type Scene } from './scene.js';
import { marginOf } from './trunks.js';

const NARROWEST_PAGE = 40;
const MOST_LEVELS = 60;
/** The columns that the arcs always leave to the text. */
const TEXT_ROOM = 30;
/** A longer text pushes the rest of its own line, rather than every line. */
const WIDEST_COLUMN = 22;

/**
 * A line for each word: its arcs, label, id, form and shown features. Enhanced edges, further governors and arcs that
 * found no room are written as in the DEPS column, `governor:label`.
 */
export function uprightLines({ words, arcs, tokens }: Scene, pageWidth: number): Stroke[][] {
  const width = Math.max(NARROWEST_PAGE, pageWidth);
  const basic = arcs.filter((arc) => !arc.enhanced);
  const margin = marginOf(basic, words.length, Math.min(MOST_LEVELS, Math.floor((width - TEXT_ROOM - 3) / 2)));
  const incoming = words.map(() => [] as PictureArc[]);
  for (const arc of [...basic, ...arcs.filter((each) => each.enhanced)]) incoming[arc.dependent].push(arc);
  const spelled = (arc: PictureArc): string =>
    `${arc.governor === ANCHOR ? 0 : words[arc.governor].id}:${captionOf(arc)}`;
  const ranges = new Map(
    tokens.map(({ first, last, form }) => [first, [`${words[first].id}-${words[last].id}`, form]]),
  );
  const idWidth = greatest([...words.map(({ id }) => id), ...[...ranges.values()].map(([id]) => id)].map(displayWidth));
  const idCell = (id: string): Stroke => ({ text: padded(id, idWidth, 'right'), ink: 'quiet' });
  const shown = greatest(words.map(({ below }) => below.length));

  const entries = words.map((word, at) => {
    const own = incoming[at].filter((arc) => !arc.enhanced);
    const label: Stroke =
      own.length === 0
        ? { text: '', ink: 'plain' }
        : { text: own.length === 1 && margin.shows(own[0]) ? captionOf(own[0]) : spelled(own[0]), ink: arcInk(own[0]) };
    const form = formStroke(word);
    if (word.names.length > 0) form.text += ` ${namesOf(word)}`;
    const features = Array.from({ length: shown }, (_, row): Stroke => ({ text: word.below[row] ?? '', ink: 'quiet' }));
    const others = incoming[at].slice(own.length === 0 ? 0 : 1).map((arc): Stroke => {
      return { text: `◄${(arc.enhanced ? '┄┅' : '─━')[arc.matched ? 1 : 0]} ${spelled(arc)}`, ink: arcInk(arc) };
    });
    return [label, idCell(word.id), form, ...features, ...others];
  });

  const columns = Array.from({ length: 3 + shown }, (_, column) =>
    greatest(entries.map((cells) => displayWidth(cells[column].text)).filter((each) => each <= WIDEST_COLUMN)),
  );
  const lines = (cells: Stroke[], first: Stroke[], rest: Stroke[]): Stroke[][] =>
    flowed(cells, columns, width - margin.width).map((line, at) => [...(at === 0 ? first : rest), ...line]);
  return entries.flatMap((cells, at) => {
    const range = ranges.get(at);
    const own = lines(cells, margin.beside(at), margin.after(at));
    if (range === undefined) return own;
    const token: Stroke[] = [{ text: '', ink: 'plain' }, idCell(range[0]), { text: range[1], ink: 'quiet' }];
    const before = margin.after(at - 1);
    return [...lines(token, before, before), ...own];
  });
}

/** Sets cells in their columns, and goes on to further lines, indented as far as the forms, when there is no room. */
function flowed(cells: Stroke[], columns: number[], room: number): Stroke[][] {
  const indent = Math.min(columns[0] + columns[1] + 4, Math.floor(room / 2));
  const lines: Stroke[][] = [[]];
  let used = 0;
  let stop = 1;
  for (const [column, { text, ink }] of cells.entries()) {
    for (const piece of pieces(text, room - indent)) {
      const width = displayWidth(piece);
      let start = Math.max(used + 1, lines.length === 1 ? stop : 0);
      if (start + width > room) {
        lines.push([]);
        [used, start] = [0, indent];
      }
      lines[lines.length - 1].push({ text: ' '.repeat(start - used), ink: 'plain' }, { text: piece, ink });
      used = start + width;
    }
    stop += (columns[column] ?? 0) + (column < 2 ? 1 : 2);
  }
  return lines;
}

/** Cuts a text that no line can hold. */
function pieces(text: string, room: number): string[] {
  if (displayWidth(text) <= room) return text === '' ? [] : [text];
  const cut = [''];
  let used = 0;
  for (const character of text) {
    const width = displayWidth(character);
    if (used + width > room) {
      cut.push('');
      used = 0;
    }
    cut[cut.length - 1] += character;
    used += width;
  }
  return cut;
}
