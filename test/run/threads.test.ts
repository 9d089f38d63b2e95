import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { main } from '../../src/cli/main.js';
import { built, grewts, program, sample, scratch } from '../support/cli.js';

const plain = readFileSync(sample, 'utf8');
const unnamed = plain.replace(/^# sent_id.*\n/gm, '');
const BROKEN = '1\tno\n\n';
const TWO_ROOTS = '1\ta\ta\tX\t_\t_\t0\troot\t_\t_\n2\tb\tb\tX\t_\t_\t0\troot\t_\t\n\n';
/** Some megabytes, with sentences that have no sent_id, that take a guess, that are not trees, and that are broken. */
const large = (megabytes) =>
  Array.from({ length: 50 * megabytes }, (_, at) => (at % 25 === 24 ? unnamed + TWO_ROOTS + BROKEN : plain)).join('');
const lineOf = (text, offset) => text.slice(0, offset).split('\n').length;

function countThreads() {
  const seen = { started: 0, replies: 0 };
  const listener = (worker) => {
    seen.started++;
    worker.on('message', () => seen.replies++);
  };
  process.on('worker', listener);
  onTestFinished(() => process.off('worker', listener));
  return seen;
}

// The more a job costs, the less input it takes to start a thread.
test.each([
  ['search', '2rep-flex', '--key', 'e.label'],
  ['search', '2rep-flex', '--limit', '4000', '--format', 'json'],
  ['count', '-request', 'pattern { X [upos=NOUNN|VERB] }', '-key', 'X.lemma'],
  ['grep', '-request', '2rep-cons-l', '-key', 'e.label'],
  ['table'],
  ['annotate'],
  ['transform', '-grs', 'iter.grs', '--stats'],
])('%s %s says the same on any number of threads', async (...words) => {
  const megabytes = { search: 6, grep: 6, annotate: 3, transform: 3 }[words[0]] ?? 10;
  const path = scratch({ 'large.conllu': large(megabytes) })('large.conllu');
  const threads = countThreads();
  const one = await grewts(...words, path, '--skip-invalid', '--jobs', '1');
  expect([one.status, threads.started]).toEqual([0, 0]);
  const many = await grewts(...words, path, '--skip-invalid', '--jobs', '3');
  expect(threads.started).toBeGreaterThan(0);
  expect(many.stderr).toBe(one.stderr);
  expect(many.bytes.equals(one.bytes)).toBe(true);
});

test('threads take their share, and count lines and sentences from the start of the file', async () => {
  const text = plain.repeat(1200) + unnamed + BROKEN;
  const path = scratch({ 'a.conllu': text, 'a.conllu.gz': gzipSync(text) });
  const threads = countThreads();
  for (const name of ['a.conllu', 'a.conllu.gz']) {
    const { status, stdout, stderr } = await grewts('search', '', path(name), '--jobs', '2');
    expect(status).toBe(1);
    expect(stderr).toContain(`${name}:${lineOf(text, text.lastIndexOf(BROKEN))}: `);
    expect(stdout.trimEnd().split('\n').at(-1)).toMatch(`${name}_${1201 * 40}\t`);
  }
  expect(threads.replies).toBeGreaterThan(threads.started);
});

test('a small input starts no thread', async () => {
  const threads = countThreads();
  expect((await grewts('transform', '-grs', 'vicinity.grs', sample, '--jobs', '8')).status).toBe(0);
  expect(threads.started).toBe(0);
});

test('output that outgrows its chunk is handed over in parts, with nothing lost or repeated', async () => {
  const path = scratch({ 'a.conllu': unnamed.repeat(21) })('a.conllu');
  const request = 'pattern { A []; B [] }';
  const { stdout } = await grewts('search', request, path);
  const lines = stdout.trimEnd().split('\n');
  expect(stdout.length).toBeGreaterThan(4 << 20);
  expect([lines.length, new Set(lines).size]).toEqual(
    Array(2).fill(Number((await grewts('search', '--count', request, path)).stdout)),
  );
  expect(lines.at(-1)).toMatch(/^a.conllu_00840\t/);
});

test('a reader that stalls holds the work back', async () => {
  const path = scratch({ 'a.conllu': plain.repeat(2000) })('a.conllu');
  let release = null;
  const stdout = new Writable({ write: (_piece, _encoding, done) => (release = done) });
  stdout.on('error', () => {});
  const threads = countThreads();
  const status = main(['annotate', path, '--jobs', '2'], {
    stdout,
    stderr: new Writable({ write: (_a, _b, done) => done() }),
  });
  while (release === null) await sleep(20);
  await sleep(1000);
  expect(stdout.writableLength).toBeLessThan(2 << 20);
  expect(threads.replies).toBeLessThan(10);
  release(Object.assign(new Error('closed'), { code: 'EPIPE' }));
  expect(await status).toBe(0);
});

test.each([
  ['--limit', ['--limit', '3'], () => {}],
  ['a closed pipe', [], (child) => child.stdout.once('data', () => child.stdout.destroy())],
])('%s ends the reading of an endless input, with status 0', async (_, flags, prepare) => {
  const child = spawn(process.execPath, [program, 'search', '2rep-flex', ...flags]);
  const feed = () => child.stdin.write(plain, (error) => error ?? feed());
  let stderr = '';
  child.stdin.on('error', () => {});
  child.stderr.on('data', (piece) => (stderr += piece));
  prepare(child);
  child.stdout.resume();
  feed();
  expect((await once(child, 'close'))[0]).toBe(0);
  expect(stderr).toMatch(/^(3 matches .*\n)?$/);
});

test('the nearest value is found on standard input too', () => {
  expect(built(['search', 'pattern { X [upos=NOUNN] }'], { input: plain }).stderr).toContain('Did you mean NOUN?');
});
