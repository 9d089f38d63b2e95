import type { Reader, ReadOptions } from '../formats/reader.js';
import type { Scheme } from '../graph/scheme.js';
import type { Mention } from '../match/mentions.js';

/** What is done to sentences. Each thread has its own, which sees some of the chunks, one after another. */
export interface Job<Result> {
  /** Before the sentences of a chunk. `first` tells whether it opens its file. */
  begin?(reader: Reader, first: boolean): void;
  sentence(reader: Reader): void;
  /** Whether its output has grown so large that it should be handed over before the chunk ends. */
  isFull?(): boolean;
  /** Gives the result for the sentences since the last call, as plain data. The chunk has been dealt with up to `end`. */
  take(reader: Reader, end: number): Result;
}

/** Each job is a module of `jobs/` whose `create` takes its settings, which are plain data. A thread loads only its own. */
export const JOBS = {
  annotate: () => import('./jobs/annotate.js'),
  browse: () => import('./jobs/browse.js'),
  census: () => import('./jobs/census.js'),
  check: () => import('./jobs/check.js'),
  count: () => import('./jobs/count.js'),
  draw: () => import('./jobs/draw.js'),
  extract: () => import('./jobs/extract.js'),
  inventory: () => import('./jobs/inventory.js'),
  list: () => import('./jobs/list.js'),
  preview: () => import('./jobs/preview.js'),
  reversible: () => import('./jobs/reversible.js'),
  transform: () => import('./jobs/transform.js'),
};

export type JobName = keyof typeof JOBS;
type Create<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>['create'];
export type SettingsOf<Name extends JobName> = Parameters<Create<Name>>[0];
export type ResultOf<Name extends JobName> = ReturnType<Create<Name>> extends Job<infer Result> ? Result : never;
export type JobFactory = (settings: unknown, scheme: Scheme) => Job<unknown>;

/** All that a thread needs to know to work on chunks. */
export interface Task<Name extends JobName = JobName> {
  job: Name;
  settings: SettingsOf<Name>;
  reading: ReadOptions;
  /** The most seconds for one sentence. */
  timeout?: number;
  /** What to look out for beside the job. */
  watch?: { mentions: Mention[]; suggest: boolean };
}
