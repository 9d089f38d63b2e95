// CoNLL-U, with CoNLL-U Plus and CoNLL-X.
import { STANDARD_COLUMNS } from '../../graph/column-layout.js';
import { lastBoundary } from '../blocks.js';
import type { Format } from '../format.js';
import { oversize } from '../lines.js';
import { nextSentence } from './boundaries.js';
import { fileColumns } from './columns.js';
import { ConlluJoiner } from './joiner.js';
import { openings } from './openings.js';
import { ConlluReader } from './reader.js';
import { Scanner } from './scanner.js';
import { ConlluPatcher, ConlluWriter } from './writer.js';

export const conllu: Format = {
  name: 'conllu',
  title: 'CoNLL-U',
  extensions: ['conllu', 'conllup', 'conll', 'conllx', 'cupt', 'orfeo'],
  input: {
    hasWordLines: true,
    recognise(head, whole, file, named) {
      const columns = fileColumns(head, whole, file);
      if (columns !== false) return columns && { format: 'conllu', columns };
      return { format: 'conllu', columns: named ?? STANDARD_COLUMNS, headless: true };
    },
    lastBoundary: (bytes, shape) => lastBoundary(bytes, (from) => nextSentence(bytes, from, shape)),
    nextBoundary: nextSentence,
    oversize,
    openings,
    opener(scheme, options) {
      const scanner = new Scanner(scheme);
      return (chunk, context) => new ConlluReader(chunk, scanner, options, context);
    },
  },
  writer: (reader, output, columns) =>
    reader instanceof ConlluReader
      ? new ConlluPatcher(reader, output, columns)
      : new ConlluWriter(reader, output, columns),
  joiner: (out) => new ConlluJoiner(out),
};
