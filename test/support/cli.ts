import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';
import { root } from './treebanks.js';

export const program = join(root, 'dist/cli.cjs');
export const sample = join(root, 'corpora/sample-ud.conllu');

function collector(isTTY) {
  const pieces = [];
  const stream = new Writable({
    write(piece, _encoding, done) {
      pieces.push(Buffer.from(piece));
      done();
    },
  });
  return Object.assign(stream, { isTTY, bytes: () => Buffer.concat(pieces) });
}

async function inProcess(words, isTTY) {
  const [stdout, stderr] = [collector(isTTY), collector(isTTY)];
  const status = await main(words, { stdout, stderr });
  return { status, bytes: stdout.bytes(), stdout: stdout.bytes().toString(), stderr: stderr.bytes().toString() };
}

/** Runs a command line in this process, which is quick. It has no standard input. */
export const grewts = (...words) => inProcess(words, false);
export const onTerminal = (...words) => inProcess(words, true);

/** Runs the built program. */
export function built(words, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...words], {
    maxBuffer: 1 << 30,
    ...options,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** The output of a run that has to succeed. */
export function output({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return stdout;
}

/** A folder that holds these files until the test ends. Gives the function from a name to its path. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'grewts-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}
