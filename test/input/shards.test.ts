import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grewts, program, sample, scratch } from '../support/cli.js';
import { lacking, root } from '../support/treebanks.js';

const plain = readFileSync(sample, 'utf8');
const sentences = plain.split(/(?<=\n\n)/);
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

const STYLES = {
  plain: (text) => text,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  cr: (text) => text.replaceAll('\n', '\r'),
  bare: (text) => text.replace(/^#.*\n/gm, ''),
  packed: (text) => text.replace(/^#.*\n/gm, '').replaceAll('\n\n', '\n'),
  airy: (text) => text.replaceAll('\n\n', '\n\t\n\n# aside\n\n'),
  gzip: (text) => gzipSync(text),
  wide: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};

test('the shards hold every sentence exactly once, in order, under its own name', async () => {
  const file = fc.tuple(fc.constantFrom(...Object.keys(STYLES)), fc.nat(30), fc.nat(9));
  const property = fc.asyncProperty(
    fc.array(file, { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 1, max: 25 }),
    async (files, count) => {
      const path = scratch(
        Object.fromEntries(
          files.map(([style, from, length], at) => [
            `${at}.conllu`,
            STYLES[style](sentences.slice(from, from + length).join('')),
          ]),
        ),
      );
      const parts = [];
      for (const index of upTo(count))
        parts.push((await grewts('search', '', path(), '--shard', `${index}/${count}`)).stdout);
      const whole = (await grewts('search', '', path())).stdout;
      expect(parts.join('')).toBe(whole);
      expect(whole.split('\n')).toHaveLength(1 + files.reduce((sum, [, , length]) => sum + length, 0));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 60 });
});

test('the shards of a rewritten file, put end to end, are the rewritten file', async () => {
  const parts = [];
  for (const index of upTo(7)) parts.push((await grewts('annotate', sample, '--shard', `${index}/7`)).stdout);
  expect(parts.filter(Boolean)).toHaveLength(7);
  expect(parts.join('')).toBe((await grewts('annotate', sample)).stdout);
});

async function shardFiles(path, words, count, prefix = 'part') {
  const names = upTo(count).map((index) => path(`${prefix}-${index}.json`));
  for (const index of upTo(count))
    writeFileSync(names[index], (await grewts(...words, '--shard', `${index}/${count}`)).stdout);
  return names;
}

test.each([
  [['count', '-request', '2rep-flex', '-request', 'pattern { e: X -[none]-> Y }'], [], []],
  [
    [
      'count',
      '-request',
      '2rep-flex',
      '-request',
      'pattern { e: DEP1 -[none]-> Y }',
      '-key',
      'e.label',
      '-key',
      'DEP1.form',
    ],
    [],
    [],
  ],
  [['count', '-request', '2rep-flex', '-key', 'e.length'], ['-tsv'], ['-tsv']],
  [['table'], ['--format', 'json'], []],
  [['table'], ['--format', 'latex'], ['--format', 'latex']],
])('merge prints exactly what one process prints: %j %j', async (words, format, mergeFormat) => {
  const path = scratch({ 'a.conllu': plain.replaceAll('\tthe\t', '\t__proto__\t'), 'b.conllu.gz': gzipSync(plain) });
  const job = [...words, path('a.conllu'), path('b.conllu.gz')];
  const merged = await grewts('merge', ...(await shardFiles(path, job, 6)).reverse(), ...mergeFormat);
  expect([merged.status, merged.stdout]).toEqual([0, (await grewts(...job, ...format)).stdout]);
});

test('merge refuses a missing, repeated, mismatched or unfinished shard', async () => {
  const path = scratch({ 'a.conllu': plain, 'other/a.conllu': plain.replace('NOUN', 'VERB'), 'empty.json': '' });
  const job = ['count', '-request', '2rep-flex', '-i', path('a.conllu')];
  const [first, second, third] = await shardFiles(path, job, 3);
  const lastOf = async (words, count = 3) => (await shardFiles(path, words, count, 'odd')).at(-1);
  const refusal = async (...files) => {
    const { status, stdout, stderr } = await grewts('merge', ...files);
    expect([status, stdout]).toEqual([1, '']);
    return stderr;
  };
  expect(await refusal(first, third)).toContain('missing: 1/3');
  expect(await refusal(first, second, third, second)).toContain('1/3 is repeated');
  expect(await refusal(first, second, await lastOf(job, 4))).toContain('one of 4 shards');
  expect(await refusal(first, second, await lastOf([...job, '--basic']))).toContain('does not match');
  expect(await refusal(first, second, await lastOf([...job, '-key', 'e.label']))).toContain('does not match');
  expect(await refusal(first, second, await lastOf([...job.slice(0, -1), path('other/a.conllu')]))).toContain(
    'does not match',
  );
  expect(await refusal(first, second, path('empty.json'))).toContain('empty');
  writeFileSync(path('whole.json'), (await grewts(...job)).stdout);
  expect(await refusal(path('whole.json'))).toContain('not the result of a shard');
});

test('results in version 1 of the format merge', async () => {
  const stored = (index, counts) =>
    `{"r": ${counts}, "__shard__": {"version":1,"index":${index},"of":2,"job":"f00d","shape":"count","corpora":[""],"requests":["r"],"keys":["X.upos"],"skipped":0}}`;
  const path = scratch({ a: stored(0, '{"NOUN": 2, "VERB": 1}'), b: stored(1, '{"NOUN": 3}') });
  expect(JSON.parse((await grewts('merge', path('a'), path('b'))).stdout)).toEqual({ r: { NOUN: 5, VERB: 1 } });
});

test.each(['3/3', '1', '-1/2', '0/0'])('--shard %s is refused', async (shard) => {
  expect((await grewts('table', sample, '--shard', shard)).stderr).toContain('I from 0 to N-1');
});

test('GNU parallel runs the shards', async (context) => {
  if (spawnSync('parallel', ['--version']).status !== 0) lacking(context, 'GNU parallel');
  const path = scratch({ 'corpus.conllu': plain.repeat(20) });
  const line = `"${process.execPath}" "${program}" table corpus.conllu --shard {}/4 --jobs 1 > part-{}.json`;
  const { status } = spawnSync('parallel', ['--halt', 'now,fail=1', line, ':::', '0', '1', '2', '3'], {
    cwd: path(),
    env: { ...process.env, PARALLEL_HOME: path() },
  });
  expect(status).toBe(0);
  const merged = await grewts('merge', ...upTo(4).map((index) => path(`part-${index}.json`)));
  expect(merged.stdout).toBe((await grewts('table', path('corpus.conllu'), '--format', 'json')).stdout);
});

test('the Slurm script of the docs survives the resubmission of some tasks', async () => {
  const [script] = /#!\/bin\/bash\n#SBATCH[^`]*/.exec(readFileSync(join(root, 'docs/scale.md'), 'utf8'));
  const tasks = Number(/--array=0-(\d+)/.exec(script)[1]) + 1;
  const path = scratch({ 'corpus/a.conllu': plain.repeat(20) });
  for (const task of upTo(tasks - 1)) {
    const { stdout } = await grewts('table', path('corpus'), '--shard', `${task}/${tasks}`);
    writeFileSync(path(`part-${task}.json`), stdout);
  }
  // What Slurm sets when the last task alone is submitted again.
  const slurm = { SLURM_ARRAY_TASK_ID: String(tasks - 1), SLURM_ARRAY_TASK_COUNT: '1', SLURM_CPUS_PER_TASK: '1' };
  spawnSync('bash', ['-c', `grewts() { "${process.execPath}" "${program}" "$@"; }\n${script}`], {
    cwd: path(),
    env: { ...process.env, ...slurm },
  });
  const merged = await grewts('merge', ...upTo(tasks).map((task) => path(`part-${task}.json`)));
  expect(merged).toMatchObject({
    status: 0,
    stdout: (await grewts('table', path('corpus'), '--format', 'json')).stdout,
  });
});
