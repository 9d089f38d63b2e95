import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { grewts, program, scratch } from '../support/cli.js';
import { contents, line, posix, RULES, sentences } from './support.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Starts a command, and sends it a signal some time after `isDue` has come true of the names in the folder. */
async function interrupt(at, command, signal, isDue, delay = 0) {
  const child = spawn(process.execPath, [program, ...line(at, command)]);
  onTestFinished(() => child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (piece) => {
    stderr += piece;
  });
  const ended = new Promise((resolve) => child.on('close', (status, by) => resolve(by ?? status)));
  await vi.waitUntil(() => child.exitCode !== null || isDue(fs.readdirSync(at())), { timeout: 60_000, interval: 1 });
  await sleep(delay);
  child.kill(signal);
  return { end: await ended, stderr };
}

const hasDraftOf = (name) => (names) => names.some((own) => own.startsWith(`.${name}`));

describe.runIf(posix)('a signal ends the run, and leaves what was there', () => {
  test.for(SIGNALS)('%s in a sentence that would never end', async (signal) => {
    const at = scratch({
      'a.conllu': sentences(4),
      'b.conllu': sentences(1).replace('cats', 'a'.repeat(60)),
      'r.grs': 'rule r { pattern { X [form=/(a+)+b/] } commands { del_node X } } strat main { Try(r) }',
    });
    const before = contents(at);
    const { end } = await interrupt(at, 'transform -grs @r.grs @ --in-place', signal, hasDraftOf('a.conllu'), 100);
    expect([end, contents(at)]).toEqual([signal, before]);
  });

  test('while a grammar is learnt from a pipe', async () => {
    const at = scratch({ 'g.cdg': 'earlier' });
    const { end } = await interrupt(at, 'grammar learn -o @g.cdg', 'SIGINT', hasDraftOf('g.cdg'));
    expect([end, contents(at)]).toEqual(['SIGINT', { 'g.cdg': 'earlier' }]);
  });

  test('while a download waits, with its new folders', async () => {
    let isAsked = false;
    const server = createServer(() => {
      isAsked = true;
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    onTestFinished(() => server.close());
    const at = scratch();
    const command = `download UD_Toy --release 2.9 -o @new/toy --mirror http://127.0.0.1:${server.address().port}`;
    const { end } = await interrupt(at, command, 'SIGHUP', () => isAsked);
    expect([end, contents(at)]).toEqual(['SIGHUP', {}]);
  });

  const moments = fc.sample(fc.tuple(fc.nat(7), fc.nat(30), fc.constantFrom(...SIGNALS)), { seed: 1, numRuns: 4 });

  test.for(moments)('or else all that is new: after draft %i and %i ms, %s', async ([draft, delay, signal]) => {
    const files = Object.fromEntries(Array.from({ length: 8 }, (_, n) => [`${n}.conllu`, sentences(100)]));
    const [at, clean] = [0, 1].map(() => scratch({ ...files, 'r.grs': RULES }));
    const [before, command] = [contents(at), 'transform -grs @r.grs @ --basic --in-place'];
    await grewts(...line(clean, command));
    const { end } = await interrupt(at, command, signal, hasDraftOf(draft), delay);
    expect([signal, 0]).toContain(end);
    expect(end === 0 ? [contents(clean)] : [before, contents(clean)]).toContainEqual(contents(at));
  });
});
