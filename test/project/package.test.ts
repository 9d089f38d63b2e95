// Installs the package from git outside the checkout, as a user would. `.ci/other-nodes.mjs` installs its tarball.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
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
import { compileRequest, GrewtsError, parseSentences, type RequestOptions, type SentenceGraph } from 'grewts';
import { MultiDirectedGraph } from 'graphology';

const [graph]: SentenceGraph[] = parseSentences('1\\tGo\\tgo\\tVERB\\t_\\t_\\t0\\troot\\t_\\t_\\n');
const options: RequestOptions = { config: 'sud' };
const request = compileRequest('pattern { V [upos=VERB] }', options);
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

/** The programs that the README and the docs show. */
function docsExamples() {
  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
  const texts = pages.filter((name) => name.endsWith('.md')).map((name) => readFileSync(join(root, name), 'utf8'));
  return texts.flatMap((text) => Array.from(text.matchAll(/^```js\n(.*?)^```$/gms), ([, program]) => program));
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
  const examples = docsExamples().map((text, at) => {
    writeFileSync(join(folder, `example-${at}.ts`), text);
    return `example-${at}.ts`;
  });
  expect(examples.length).toBeGreaterThan(0);
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  run(
    process.execPath,
    [compiler, '--strict', '--module', 'nodenext', '--target', 'es2022', 'user.ts', ...examples],
    folder,
  );
  expect(run(process.execPath, ['user.js'], folder)).toBe(
    `${2 + copies * (await once('pattern { V [upos=VERB] }'))} GrewtsError\n`,
  );
}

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

test('the dependencies are the packages that the build imports', () => {
  const programs = readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => /\.c?js$/.test(name));
  const imported = programs.flatMap((name) => {
    const { metafile } = buildSync({
      entryPoints: [join(root, 'dist', name)],
      bundle: true,
      write: false,
      metafile: true,
      platform: 'node',
      packages: 'external',
      logLevel: 'silent',
    });
    return Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  });
  // graphology asks its users to install the package of its types.
  const needed = new Set([...imported.filter((name) => !isBuiltin(name)), 'graphology-types']);
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect(Object.keys(dependencies).sort()).toEqual([...needed].sort());
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
