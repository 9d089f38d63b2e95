// The entry point of a thread that answers the page's questions, one at a time.
import { parentPort, workerData } from 'node:worker_threads';
import { GrewtsError } from '../../error.js';
import { typedQuery } from '../typed.js';
import { check } from './check.js';
import { countsCsv, matchesConllu, matchesCsv } from './downloads.js';
import { examples } from './examples.js';
import { Pass } from './pass.js';
import type { Library, Piece, Question, Reply, Topic } from './protocol.js';
import { rewrite } from './rewrite.js';
import { neighbours, search } from './search.js';
import { compare, contrast, counts, stats, table } from './tables.js';

type Answerer = (pass: Pass) => AsyncGenerator<Piece>;

const asJson = (answer: (pass: Pass) => Promise<unknown>): Answerer =>
  async function* (pass) {
    yield JSON.stringify(await answer(pass));
  };

const ANSWERERS: Record<Topic, Answerer> = {
  search: asJson(search),
  neighbours: asJson(neighbours),
  examples: asJson(examples),
  stats: asJson(stats),
  counts: asJson(counts),
  compare: asJson(compare),
  contrast: asJson(contrast),
  check: asJson(check),
  table: asJson(table),
  rewrite: asJson(rewrite),
  'matches.csv': matchesCsv,
  'matches.conllu': matchesConllu,
  'counts.csv': countsCsv,
};

let pieces: AsyncGenerator<Piece>;

async function reply(question: Question | undefined): Promise<Reply> {
  try {
    if (question !== undefined)
      pieces = ANSWERERS[question.topic](new Pass(workerData as Library, new URLSearchParams(question.fields)));
    const next = await pieces.next();
    return next.done ? { done: true } : { piece: next.value };
  } catch (error) {
    if (!(error instanceof GrewtsError)) throw error;
    return { fault: { reason: error.reason, place: error.place, hint: error.hint } };
  }
}

parentPort?.on('message', async (question: Question | undefined) => parentPort?.postMessage(await reply(question)));

// The parser is built on first use, which had better be before anyone waits.
typedQuery('pattern { X -> Y }');
