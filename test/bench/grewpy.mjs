// Times the backend of grewpy, beside the original if a `grewpy_backend` of Grew's is on the PATH.
// The calls are those that grewpy would send, so that Python's own time is left out of both.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startBackend } from '../grewpy/client.mjs';
import { median } from './measure.mjs';

const RELATIONS = 'nsubj obj iobj obl nmod amod advmod det case mark aux cop conj cc acl advcl xcomp ccomp appos punct';
const TAGS = 'NOUN VERB ADJ ADV PRON PROPN DET ADP AUX NUM';
const REQUESTS = RELATIONS.split(' ').flatMap((relation) =>
  TAGS.split(' ').map((tag) => [{ pattern: [`X-[1=${relation}]->Y`, `Y[upos=${tag}]`] }]),
);

export const GREWPY = 'grewpy: 200 counts on Sequoia train';

/** One session in a new backend, which has seen none of the requests. */
async function session(command, corpus) {
  const backend = await startBackend(command);
  try {
    // grewpy waits as long, since the original prints its port before it listens.
    await setTimeout(100);
    const version = await backend.call('get_version');
    const start = performance.now();
    const { index } = await backend.call('corpus_load', { files: [corpus] });
    const loaded = performance.now();
    const counts = [];
    for (const request of REQUESTS)
      counts.push(await backend.call('corpus_count', { corpus_index: index, request, clustering_keys: [] }));
    return { version, counts, loading: (loaded - start) / 1000, counting: (performance.now() - loaded) / 1000 };
  } finally {
    await backend.stop();
  }
}

/** Gives a line for the report. */
export async function timeGrewpy({ root, treebanks, runs, grewRuns }) {
  const corpus = join(treebanks, 'fr_sequoia-ud-train.conllu');
  const [own, original] = [[], []];
  for (let run = 0; run < runs; run++)
    own.push(await session([process.execPath, join(root, 'dist/grewpy.cjs')], corpus));
  for (let run = 0; run < grewRuns; run++) {
    const other = await session(['grewpy_backend'], corpus).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (other === undefined || other.version === own[0].version) break;
    if (String(other.counts) !== String(own[0].counts)) throw new Error(`${GREWPY}: the two backends disagree`);
    original.push(other);
  }
  const seconds = (sessions, step) => median(sessions.map((one) => one[step]));
  const figures = (sessions) =>
    `${seconds(sessions, 'counting').toFixed(2)} s, after ${seconds(sessions, 'loading').toFixed(2)} s of loading`;
  if (original.length === 0) return `${GREWPY}: ${figures(own)}. Grew's backend is not on the PATH.`;
  const ratio = seconds(original, 'counting') / seconds(own, 'counting');
  return `${GREWPY}: ${figures(own)}. Grew's backend: ${figures(original)}. Times faster: ${ratio.toFixed(1)}.`;
}
