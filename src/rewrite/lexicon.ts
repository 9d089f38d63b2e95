import { GrewtsError, placeIn, type Source } from '../error.js';
import type { Lexicon } from '../match/bindings.js';
import { composed, counted } from '../text.js';

/** Reads tab-separated rows under a header, from a whole file or from a stretch of a rule file. */
export function parseLexicon(source: Source, start = 0, end = source.text.length): Lexicon {
  let fields: string[] | undefined;
  const rows: string[][] = [];
  for (const { 0: line, index } of source.text.slice(start, end).matchAll(/[^\r\n\ufeff][^\r\n]*/g)) {
    if (line.trim() === '' || line.trimStart().startsWith('%')) continue;
    const cells = composed(line.replace(/^\\%/, '%')).split('\t');
    // A stray tab at either end of a line makes no field, unless the row needs it.
    const isStray = (cell: string | undefined): boolean => cell?.trim() === '' && cells.length > (fields?.length ?? 0);
    while (isStray(cells.at(-1))) cells.pop();
    while (isStray(cells[0])) cells.shift();
    const fault = (reason: string, hint?: string): GrewtsError =>
      new GrewtsError(reason, placeIn(source, start + index), hint);
    if (fields === undefined) {
      fields = cells.map((name) => name.trim());
      const twice = fields.find((name, at, all) => all.indexOf(name) < at);
      if (twice !== undefined) throw fault(`the lexicon has two fields named "${twice}"`);
    } else if (cells.length === fields.length) rows.push(cells);
    else
      throw fault(
        `this row has ${counted(cells.length, 'field')}, but the header has ${fields.length}`,
        'Fields are separated by tabs.',
      );
  }
  if (fields === undefined || rows.length === 0) {
    throw new GrewtsError('a lexicon needs a header and at least one row', placeIn(source, start));
  }
  return { fields, rows };
}

/** The rows of both, or undefined if their fields differ. The fields may come in any order. */
export function unite(first: Lexicon, second: Lexicon): Lexicon | undefined {
  const places = first.fields.map((field) => second.fields.indexOf(field));
  if (places.includes(-1) || places.length !== second.fields.length) return undefined;
  return {
    fields: first.fields,
    rows: [...first.rows, ...second.rows.map((row) => places.map((place) => row[place]))],
  };
}
