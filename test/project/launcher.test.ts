// V8 crashes on bytecode that does not fit, so the launcher must give it only what this Node made of this bundle.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sample, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';

/** A copy of the command, with a cache of its own. */
function installation() {
  const path = scratch();
  for (const name of ['dist/cli.cjs', 'dist/main.cjs', 'dist/main.cache', 'patterns', 'package.json'])
    cpSync(join(root, name), path(name), { recursive: true });
  const env = { ...process.env, GREWTS_CACHE: path('cache'), NODE_OPTIONS: '' };
  const node = (...words) => spawnSync(process.execPath, words, { cwd: path(), env, encoding: 'utf8' });
  return {
    path,
    search: () => node('dist/cli.cjs', 'search', '--count', '', sample),
    /** V8 says whether it refused the bytecode, and says nothing if it was given none. */
    refusal(before = '') {
      writeFileSync(path('probe.cjs'), `${before};console.error(require('./dist/cli.cjs').script.cachedDataRejected)`);
      const { status, stderr } = node('probe.cjs', '--version');
      expect(status).toBe(0);
      return stderr.trim();
    },
    edit: (name, change) => writeFileSync(path(name), change(readFileSync(path(name)))),
  };
}

test('the bytecode is used by the build of Node that made it, and by no other', () => {
  const { refusal } = installation();
  expect(refusal()).toBe('false');
  expect(refusal("Object.defineProperty(process.versions, 'node', { value: '20.0.99' })")).toBe('undefined');
  expect(refusal("Object.defineProperty(process, 'arch', { value: 'other' })")).toBe('undefined');
});

test.each([
  ['a bundle that was edited', 'dist/main.cjs', (bytes) => String(bytes).replace('name a command', 'NAME A COMMAND')],
  ['bytecode that is damaged', 'dist/main.cache', (bytes) => bytes.fill(0xff, 50_000, 60_000)],
  ['bytecode that is cut short', 'dist/main.cache', (bytes) => bytes.subarray(0, 100_000)],
  ['an empty file', 'dist/main.cache', () => ''],
])('%s is noticed', (_, name, change) => {
  const { refusal, edit } = installation();
  edit(name, change);
  expect(refusal()).toBe('undefined');
});

test("a Node that has no bytecode saves its own in the user's cache", () => {
  const { path, search, refusal } = installation();
  search();
  expect(existsSync(path('cache'))).toBe(false);
  rmSync(path('dist/main.cache'));
  expect(search().stdout).toBe('40\n');
  expect(refusal()).toBe('false');
  chmodSync(path(`cache/code/${readdirSync(path('cache/code'))[0]}`), 0o666);
  expect(refusal()).toBe('undefined');
});

test('a cache that cannot be written is no fault', () => {
  const { path, search } = installation();
  rmSync(path('dist/main.cache'));
  writeFileSync(path('cache'), 'a file in the place of the folder');
  expect(search()).toMatchObject({ status: 0, stdout: '40\n', stderr: '' });
});
