// The files that the page offers, piece by piece, as `search` prints them.

import { ConlluJoiner } from '../../formats/conllu/joiner.js';
import { addCounts, type Counts, leavesOf } from '../../match/clusters.js';
import { csvRow } from '../../render/escape.js';
import { compareText } from '../../text.js';
import { typedQuery } from '../typed.js';
import type { Pass } from './pass.js';
import type { Piece } from './protocol.js';
import { selectionOf } from './questions.js';

export async function* matchesCsv(pass: Pass): AsyncGenerator<Piece> {
  const selection = selectionOf(pass.state);
  yield csvRow(['sent_id', 'left', 'match', 'right', ...pass.state.keys]);
  for await (const { result } of pass.run('extract', { ...selection, format: 'csv' }, 2)) yield result.bytes;
}

export async function* matchesConllu(pass: Pass): AsyncGenerator<Piece> {
  const pieces: Piece[] = [];
  const stream = new ConlluJoiner({ write: async (piece) => void pieces.push(piece) });
  for await (const { result, chunk } of pass.run('extract', { ...selectionOf(pass.state), format: 'conllu' }, 2)) {
    await stream.add({ ...chunk, ...result, picked: true });
    // An empty piece shows that the work goes on.
    yield* pieces.length > 0 ? pieces.splice(0) : [''];
  }
}

export async function* countsCsv(pass: Pass): AsyncGenerator<Piece> {
  const { request, keys } = pass.state;
  let counts: Counts = keys.length === 0 ? 0 : new Map();
  for await (const { result } of pass.run('count', [typedQuery(request, keys)])) counts = addCounts(counts, result[0]);
  const rows = leavesOf<number>(counts).sort((a, b) => b[1] - a[1] || compareText(a[0].join('\t'), b[0].join('\t')));
  yield csvRow([...keys, 'count']) + rows.map(([values, count]) => csvRow([...values, count])).join('');
}
