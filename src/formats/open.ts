import type { Scheme } from '../graph/scheme.js';
import { ConlluReader } from './conllu-reader.js';
import { JsonReader } from './json-reader.js';
import { firstInk } from './lines.js';
import type { Chunk, Reader, ReadOptions, Surroundings } from './reader.js';
import { Scanner } from './scanner.js';

/** The format of a file, told from its first bytes and not from its name. */
export function formatOf(head: Uint8Array): Chunk['format'] {
  let at = firstInk(head, 0);
  while (head[at] === 10 || head[at] === 13) at = firstInk(head, at + 1);
  return '{['.includes(String.fromCharCode(head[at] ?? 0)) ? 'json' : 'conllu';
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
