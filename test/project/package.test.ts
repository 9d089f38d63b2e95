// Installs the package outside the checkout, as a user would.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { grewts, sample, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';

const MINUTES = 60_000;
const run = (command, words, cwd) =>
  execFileSync(command, words, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    shell: process.platform === 'win32' && command.startsWith('np'),
  });

const USER_PROGRAM = `
import { compileRequest, GrewtsError, parseSentences, type SentenceGraph } from 'grewts';
import { MultiDirectedGraph } from 'graphology';

const [graph]: SentenceGraph[] = parseSentences('1\\tGo\\tgo\\tVERB\\t_\\t_\\t0\\troot\\t_\\t_\\n');
const request = compileRequest('pattern { V [upos=VERB] }');
const byHand = new MultiDirectedGraph();
byHand.addNode('v', { upos: 'VERB' });
const total: number = request.count(graph) + request.count(byHand) + (await request.countIn('large.conllu'));
// @ts-expect-error A text is not a graph.
export const wrong = () => request.count('Go');
console.log(total, GrewtsError.name);
`;

/** A copy of the files that git would publish, as they are now. */
function copySources(to) {
  const names = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], root).split('\0');
  for (const name of names) if (name !== '' && existsSync(join(root, name))) cpSync(join(root, name), join(to, name));
}

async function tryInstalled(specifier, folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--prefer-offline', specifier], folder);

  // Large enough for a second thread.
  const copies = 500;
  writeFileSync(join(folder, 'large.conllu'), readFileSync(sample, 'utf8').repeat(copies));
  const once = async (request) => Number((await grewts('search', '--count', request, sample)).stdout);
  const lines = run(
    'npx',
    ['--no-install', 'grewts', 'search', '2rep-cons-r.pat', 'large.conllu', '--jobs', '2'],
    folder,
  );
  expect(lines.trimEnd().split('\n')).toHaveLength(copies * (await once('2rep-cons-r.pat')));

  writeFileSync(join(folder, 'user.ts'), USER_PROGRAM);
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  run(process.execPath, [compiler, '--strict', '--module', 'nodenext', '--target', 'es2022', 'user.ts'], folder);
  expect(run(process.execPath, ['user.js'], folder)).toBe(
    `${2 + copies * (await once('pattern { V [upos=VERB] }'))} GrewtsError\n`,
  );
}

test('it installs from npm pack', { timeout: 5 * MINUTES }, async () => {
  const path = scratch();
  copySources(path('source'));
  cpSync(join(root, 'dist'), path('source/dist'), { recursive: true });
  // The copy has the build already, and no tools to build with.
  run('npm', ['pkg', 'delete', 'scripts.prepare'], path('source'));
  const [{ filename, files }] = JSON.parse(
    run('npm', ['pack', '--json', '--pack-destination', path()], path('source')),
  );
  expect(files.filter((file) => /^(src|test)\//.test(file.path))).toEqual([]);
  await tryInstalled(path(filename), path('user'));
});

test('it installs from a git URL', { timeout: 5 * MINUTES }, async () => {
  const path = scratch();
  copySources(path('source'));
  for (const words of [
    ['init'],
    ['add', '.'],
    ['-c', 'user.name=t', '-c', 'user.email=t@example.org', 'commit', '-m', 'All'],
  ])
    run('git', words, path('source'));
  await tryInstalled(`git+${pathToFileURL(path('source'))}`, path('user'));
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
