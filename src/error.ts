/** Where a fault lies. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** The text of that line. */
  excerpt?: string;
}

/** A text that a user wrote, and the name under which errors cite it. */
export interface Source {
  name: string;
  text: string;
}

const EXCERPT_WIDTH = 120;

/** A fault in what the user gave: it says where, what, and what to try. Any other exception is a bug. */
export class GrewtsError extends Error {
  override readonly name = 'GrewtsError';
  readonly reason: string;
  readonly place: Place;
  readonly hint: string | undefined;

  constructor(reason: string, place: Place = {}, hint?: string) {
    super(describe(reason, place, hint));
    this.reason = reason;
    this.place = place;
    this.hint = hint;
  }
}

/** The place of a UTF-16 offset in a source. */
export function placeIn({ name, text }: Source, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const before = lines[lines.length - 1];
  const after = /^[^\r\n]*/.exec(text.slice(offset))?.[0] ?? '';
  return { file: name, line: lines.length, column: [...before].length + 1, excerpt: before + after };
}

/** `file:line:column: reason`, then the line with a caret, then the hint. */
export function describe(reason: string, place: Place, hint?: string): string {
  const where = [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
  const lines = [where === '' ? reason : `${where}: ${reason}`];
  if (place.excerpt !== undefined) lines.push(...excerptLines(place.excerpt, place.column));
  if (hint !== undefined) lines.push(hint);
  return lines.join('\n');
}

function excerptLines(excerpt: string, column: number | undefined): string[] {
  const caret = (column ?? 1) - 1;
  const characters = [...excerpt.slice(0, 2 * (caret + EXCERPT_WIDTH) + 2).replaceAll('\t', ' ')];
  const start = Math.max(0, caret - EXCERPT_WIDTH + 20);
  const end = start + EXCERPT_WIDTH;
  const lead = start > 0 ? '  …' : '  ';
  const line = lead + characters.slice(start, end).join('') + (end < characters.length ? '…' : '');
  return column === undefined ? [line] : [line, `${' '.repeat(lead.length + caret - start)}^`];
}
