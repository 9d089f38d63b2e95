import { STANDARD_COLUMNS } from '../graph/column-layout.js';
import type { Scheme } from '../graph/scheme.js';
import { CR, LF } from './ascii.js';
import { fileColumns } from './columns.js';
import { ConlluReader } from './conllu-reader.js';
import { JsonReader } from './json-reader.js';
import { firstVisible } from './lines.js';
import type { Chunk, Reader, ReadOptions, Surroundings } from './reader.js';
import { Scanner } from './scanner.js';

export type Shape = Pick<Chunk, 'format' | 'columns' | 'inList'>;

/** The format of a file, told from its first bytes and not from its name; undefined if it takes more of them. */
export function shapeOf(head: Uint8Array, whole: boolean, file: string): Shape | undefined {
  let at = firstVisible(head, 0);
  while (head[at] === LF || head[at] === CR) at = firstVisible(head, at + 1);
  const first = String.fromCharCode(head[at] ?? 0);
  if (first === '{' || first === '[') return { format: 'json', columns: STANDARD_COLUMNS, inList: first === '[' };
  const columns = fileColumns(head, whole, file);
  return columns && { format: 'conllu', columns };
}

/** Opens chunks one after another. Opening one ends the reader of the one before. */
export function chunkOpener(
  scheme: Scheme,
  options: ReadOptions,
): (chunk: Chunk, surroundings: Surroundings) => Reader {
  const scanner = new Scanner(scheme);
  return (chunk, surroundings) =>
    chunk.format === 'json'
      ? new JsonReader(chunk, scheme, options, surroundings)
      : new ConlluReader(chunk, scanner, options, surroundings);
}
