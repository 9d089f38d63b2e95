import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a whole process under GNU time, with its output in a file. Gives nothing if it outlasts `patience` seconds. */
export function measure(command, folder, patience) {
  const [output, usage] = [join(folder, 'output'), join(folder, 'usage')];
  const descriptor = openSync(output, 'w');
  const limited = patience === undefined ? command : ['timeout', String(patience), ...command];
  const start = performance.now();
  const { status, error, stderr } = spawnSync('time', ['-f', '%U %S %M', '-o', usage, ...limited], {
    stdio: ['ignore', descriptor, 'pipe'],
    maxBuffer: 1 << 28,
  });
  const wall = (performance.now() - start) / 1000;
  closeSync(descriptor);
  if (error) throw new Error(`the benchmark needs GNU time on the PATH: ${error.message}`);
  if (status === 124) return undefined;
  // `check` ends with 2 if the corpus has an error, and GNU time then says so on a line before its figures.
  if (status !== 0 && !(status === 2 && command.includes('check')))
    throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  const [user, system, kilobytes] = readFileSync(usage, 'utf8').trim().split('\n').at(-1).split(' ').map(Number);
  return { wall, cpu: user + system, megabytes: kilobytes / 1024, output };
}

export function medians(runs) {
  return Object.fromEntries(['wall', 'cpu', 'megabytes'].map((name) => [name, median(runs.map((run) => run[name]))]));
}
