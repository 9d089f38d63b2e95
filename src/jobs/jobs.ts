// The list of jobs, and running one by its name.
import type { Input } from '../input/input.js';
import type { Job, JobFactory, Task } from '../run/job.js';
import { type Part, type RunOptions, run } from '../run/run.js';

/** Each job is a module whose `create` takes its settings, which are plain data. A thread loads only its own. */
const JOBS = {
  annotate: () => import('./rewrite/annotate.js'),
  browse: () => import('./explorer/browse.js'),
  census: () => import('./grammar/census.js'),
  contrast: () => import('./compare/contrast.js'),
  count: () => import('./search/count.js'),
  draw: () => import('./search/draw.js'),
  encode: () => import('./index/encode.js'),
  examples: () => import('./grammar/examples.js'),
  extract: () => import('./explorer/extract.js'),
  findings: () => import('./check/findings.js'),
  'grammar-check': () => import('./grammar/check.js'),
  inventory: () => import('./explorer/inventory.js'),
  list: () => import('./search/list.js'),
  parse: () => import('./grammar/parse.js'),
  preview: () => import('./explorer/preview.js'),
  reversible: () => import('./grammar/reversible.js'),
  sentences: () => import('./diff/sentences.js'),
  stats: () => import('./compare/stats.js'),
  transform: () => import('./rewrite/transform.js'),
};

export type JobName = keyof typeof JOBS;
type Create<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>['create'];
export type SettingsOf<Name extends JobName> = Parameters<Create<Name>>[0];
export type ResultOf<Name extends JobName> = ReturnType<Create<Name>> extends Job<infer Result> ? Result : never;
export type JobTask<Name extends JobName> = Task<Name, SettingsOf<Name>>;

export async function loadJob(name: string): Promise<JobFactory> {
  return (await JOBS[name as JobName]()).create;
}

export function runJob<Name extends JobName>(
  task: JobTask<Name>,
  inputs: readonly Input[],
  options: RunOptions,
): AsyncGenerator<Part<ResultOf<Name>>> {
  return run(loadJob, task, inputs, options);
}
