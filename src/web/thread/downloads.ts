// The files that the page offers, piece by piece, as `search` prints them.

import { ConlluJoiner } from '../../formats/conllu/joiner.js';
import { addCounts, type Counts, frequenciesOf } from '../../match/clusters.js';
import { csvRow } from '../../render/escape.js';
import { typedQuery } from '../typed.js';
import type { Pass } from './pass.js';
import type { Piece } from './protocol.js';
import { selectionOf } from './search.js';

export async function* matchesCsv(pass: Pass): AsyncGenerator<Piece> {
  const selection = selectionOf(pass.state);
  yield csvRow(['sent_id', 'left', 'match', 'right', ...pass.state.keys]);
  for await (const { result } of pass.run('extract', { ...selection, format: 'csv' }, { effort: 2 }))
    yield result.bytes;
}

export async function* matchesConllu(pass: Pass): AsyncGenerator<Piece> {
  const pieces: Piece[] = [];
  const stream = new ConlluJoiner({ write: async (piece) => void pieces.push(piece) });
  for await (const { result, chunk } of pass.run(
    'extract',
    { ...selectionOf(pass.state), format: 'conllu' },
    { effort: 2 },
  )) {
    await stream.add({ ...chunk, ...result, picked: true });
    // An empty piece shows that the work goes on.
    yield* pieces.length > 0 ? pieces.splice(0) : [''];
  }
}

export async function* countsCsv(pass: Pass): AsyncGenerator<Piece> {
  const { request, keys } = pass.state;
  let counts: Counts = keys.length === 0 ? 0 : new Map();
  for await (const { result } of pass.run('count', [typedQuery(request, keys)])) counts = addCounts(counts, result[0]);
  yield [[...keys, 'count'], ...frequenciesOf(counts)].map((row) => csvRow(row)).join('');
}
