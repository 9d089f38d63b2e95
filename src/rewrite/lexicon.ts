import { GrewtsError, lineIn, placeIn, type Source } from '../error.js';
import { hasBareQuote, isQuoted, needsItsQuotes, QUOTED, unquoted } from '../formats/quoting.js';
import type { Notice } from '../formats/warnings.js';
import type { Name } from '../language/ast.js';
import type { Command, RuleDeclaration } from '../language/rule-ast.js';
import type { Lexicon } from '../match/bindings.js';
import { remembered } from '../remembered.js';
import { composed, counted } from '../text.js';

const PADDED = 'cells have spaces around them; leaving such spaces out';

/** Gives the lexicons of one rule after another, by name. Rules that name the same files get the very same lexicon. */
export function lexiconLoader(
  read: (file: Name, from: Source) => Source,
  warn: (notice: Notice) => void,
): (rule: RuleDeclaration, from: Source) => Map<string, Lexicon> {
  const files = new Map<string, Source>();
  const parsed = new Map<string, Lexicon>();
  const unions = new Map<Lexicon, Map<Lexicon, Lexicon | undefined>>();

  function fromFile(path: Name, from: Source, joined: string[]): Lexicon {
    const file = remembered(files, `${from.name}\n${path.text}`, () => read(path, from));
    return remembered(parsed, [file.name, ...joined].join('\n'), () => parseLexicon(file, warn, joined));
  }

  return ({ lexicons: parts, commands }, from) => {
    const lexicons = new Map<string, Lexicon>();
    for (const part of parts) {
      const { text: name, at } = part.name;
      const joined = joinedFields(commands, name);
      const own =
        'file' in part ? fromFile(part.file, from, joined) : parseLexicon(from, warn, joined, part.start, part.end);
      const earlier = lexicons.get(name);
      const whole =
        earlier === undefined
          ? own
          : remembered(
              remembered(unions, earlier, () => new Map()),
              own,
              () => unite(earlier, own),
            );
      if (whole === undefined)
        throw new GrewtsError(`the lexicons named ${name} do not have the same fields`, placeIn(from, at));
      lexicons.set(name, whole);
    }
    return lexicons;
  };
}

/**
 * Reads tab-separated rows under a header, from a whole file or from a stretch of a rule file. `warn` is told of each kind
 * of untidiness that it mends. Spaces around a cell are left out, except in the `joined` fields.
 */
function parseLexicon(
  source: Source,
  warn: (notice: Notice) => void,
  joined: readonly string[],
  start = 0,
  end = source.text.length,
): Lexicon {
  const lines = [...source.text.slice(start, end).matchAll(/[^\r\n\ufeff][^\r\n]*/g)].filter(
    ([line]) => line.trim() !== '' && !/^\s*%|^"%.*"\s*$/.test(line),
  );
  const saved = lines.map(([line]) => composed(line.replace(/^("?)\\%/, '$1%')).split('\t'));
  const quoted =
    (saved[0]?.some(isQuoted) || saved.some((cells) => cells.some(needsItsQuotes))) &&
    !saved.some((cells) => cells.some(hasBareQuote));
  const warned = new Set<string>();
  let fields: string[] | undefined;
  const rows: string[][] = [];
  for (const [row, { index }] of lines.entries()) {
    const mended = (cell: string, tidy: string, reason: string): string => {
      if (tidy === cell || warned.has(reason)) return tidy;
      warned.add(reason);
      warn({
        kind: reason,
        reason,
        forFile: true,
        place: { file: source.name, line: lineIn(source, start + index).line },
      });
      return tidy;
    };
    const cells = quoted ? saved[row].map((cell) => mended(cell, unquoted(cell), QUOTED)) : saved[row];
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
    } else if (cells.length === fields.length) {
      // A form may be nothing but a space.
      for (const [at, cell] of cells.entries())
        if (!joined.includes(fields[at])) cells[at] = mended(cell, cell.trim() || cell, PADDED);
      rows.push(cells);
    } else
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

/** The fields of a lexicon that commands join to other text, where spaces around a value may well be meant. */
function joinedFields(commands: readonly Command[], lexicon: string): string[] {
  const items = commands.flatMap((command) =>
    command.kind === 'set' && command.items.length > 1 ? command.items : [],
  );
  const fields = items.flatMap(({ value }) =>
    value.kind === 'reference' && value.owner.text === lexicon ? value.features : [],
  );
  return [...new Set(fields)].sort();
}

/** The rows of both, or undefined if their fields differ. The fields may come in any order. */
function unite(first: Lexicon, second: Lexicon): Lexicon | undefined {
  const places = first.fields.map((field) => second.fields.indexOf(field));
  if (places.includes(-1) || places.length !== second.fields.length) return undefined;
  return {
    fields: first.fields,
    rows: [...first.rows, ...second.rows.map((row) => places.map((place) => row[place]))],
  };
}
