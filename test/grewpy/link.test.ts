import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { built, grewts, program, sample, scratch } from '../support/cli.js';
import { startBackend } from './client.mjs';

afterEach(() => void vi.unstubAllEnvs());

test('the launchers run with no Node on the PATH, from a folder with any name', async () => {
  const folder = scratch()(`it's a "$folder"`);
  const { status, stderr } = await grewts('link', folder);
  expect([status, stderr]).toEqual([0, expect.stringContaining('grewpy_backend')]);
  const run = (name, ...words) => spawnSync(name, words, { encoding: 'utf8', env: { PATH: folder } }).stdout;
  expect(run('grew', 'count', '-request', 'pattern { V -[obj]-> O }', '-tsv', '-i', sample)).toMatch(/}\t17\n$/);
  const backend = await startBackend([`${folder}/grewpy_backend`]);
  expect(await backend.call('get_version').finally(backend.stop)).toBe('0.6.1-grewts');
});

test('a symbolic link named grew does as well, also for a command that writes', () => {
  const path = scratch();
  symlinkSync(program, path('grew'));
  const { status } = spawnSync(path('grew'), ['transform', '-i', sample, '-track_rules', '-o', path('out')]);
  expect([status, readFileSync(path('out'))]).toEqual([0, readFileSync(sample)]);
});

test('they go into the active environment, may be written again, and are removed', async () => {
  const path = scratch({ 'venv/bin/python': '', 'conda/bin/python': '' });
  vi.stubEnv('CONDA_PREFIX', '');
  vi.stubEnv('VIRTUAL_ENV', '');
  expect(await grewts('link')).toMatchObject({ status: 1, stderr: expect.stringContaining('no Python environment') });
  for (const [variable, name] of [
    ['CONDA_PREFIX', 'conda'],
    ['VIRTUAL_ENV', 'venv'],
  ]) {
    vi.stubEnv(variable, path(name));
    expect([(await grewts('link')).status, (await grewts('link')).status]).toEqual([0, 0]);
    expect(readdirSync(path(`${name}/bin`)).sort()).toEqual(['grew', 'grewpy_backend', 'python']);
    expect([(await grewts('link', '--remove')).status, (await grewts('link', '--remove')).status]).toEqual([0, 0]);
    expect(readdirSync(path(`${name}/bin`))).toEqual(['python']);
  }
});

test.each([
  ['a program', (path) => writeFileSync(path, '#!/bin/sh\n')],
  ['an empty file', (path) => writeFileSync(path, '')],
  ['a link that leads nowhere', (path) => symlinkSync(`${path}.none`, path)],
])('%s of the same name is neither replaced nor removed', async (_, make) => {
  const path = scratch();
  make(path('grewpy_backend'));
  expect(await grewts('link', path())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('will not replace'),
  });
  expect((await grewts('link', '--remove', path())).stderr).toContain('leaving this file');
  expect(readdirSync(path())).toEqual(['grewpy_backend']);
  expect(existsSync(path('grewpy_backend')) && readFileSync(path('grewpy_backend'), 'utf8').includes('grewts')).toBe(
    false,
  );
});

test('it warns of a launcher that the PATH would not find first', async () => {
  const path = scratch();
  writeFileSync(path('grew'), '', { mode: 0o755 });
  const warnings = async (...folders) => {
    vi.stubEnv('PATH', folders.map((name) => path(name)).join(delimiter));
    return (await grewts('link', '--quiet', path('bin'))).stderr;
  };
  expect(await warnings('bin', '')).toBe('');
  expect(await warnings('', 'bin')).toContain(`${path('grew')} comes first`);
  expect(await warnings('elsewhere')).toContain('is on the PATH');
});

test.runIf(process.platform === 'linux')('a folder that cannot be made is an error, and no endless wait', () => {
  const { status, stderr } = built(['link', '/proc/none'], { timeout: 20_000, killSignal: 'SIGKILL' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('/proc/none')]);
});
