import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/treebanks.js';

const ENGINE = ['graph', 'formats', 'language', 'match', 'grammar', 'rewrite', 'render', 'analysis'];
const BELOW_SHELLS = [...ENGINE, 'input', 'output', 'run', 'jobs'];
/** What each folder of `src` may import, besides itself and the few files at the top. */
const MAY_IMPORT = {
  '': [],
  graph: [],
  language: [],
  formats: ['graph'],
  match: ['graph', 'language'],
  grammar: ['graph', 'language'],
  rewrite: ['graph', 'formats', 'language', 'match', 'grammar'],
  render: ['graph', 'grammar', 'analysis'],
  analysis: ['graph', 'formats', 'language', 'match'],
  input: ['graph', 'formats', 'language', 'match', 'output'],
  output: ['graph', 'formats'],
  run: ['graph', 'formats', 'match', 'input'],
  jobs: [...ENGINE, 'input', 'output', 'run'],
  library: BELOW_SHELLS,
  web: BELOW_SHELLS,
  grewpy: BELOW_SHELLS,
  cli: [...BELOW_SHELLS, 'web', 'grewpy'],
};

const source = join(root, 'src');
const folderOf = (path) => (relative(source, path).includes(sep) ? relative(source, path).split(sep)[0] : '');
const files = readdirSync(source, { recursive: true })
  .filter((name) => name.endsWith('.ts') && name !== 'index.ts')
  .map((name) => {
    const path = join(source, name);
    const text = readFileSync(path, 'utf8');
    const imports = Array.from(text.matchAll(/(?:from |import\(|^import )'([^']+)'/gm), ([, specifier]) => specifier);
    return { name, path, folder: folderOf(path), text, imports };
  });

test('imports run from the shells down to the sentence model, never back', () => {
  const edges = files.flatMap(({ name, path, folder, imports }) =>
    imports
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => ({ name, from: folder, to: folderOf(join(dirname(path), specifier)) })),
  );
  expect(edges).toContainEqual(expect.objectContaining({ from: 'match', to: 'graph' }));
  expect(edges.filter(({ from, to }) => to !== from && to !== '' && !MAY_IMPORT[from]?.includes(to))).toEqual([]);
});

/** One circle for each import that leads back to a file which is still being followed. */
function circlesIn(importsOf) {
  const [circles, done] = [[], new Set()];
  const follow = (name, way) => {
    if (way.includes(name)) return circles.push([...way.slice(way.indexOf(name)), name].join(' > '));
    if (done.has(name)) return;
    for (const next of importsOf.get(name) ?? []) follow(next, [...way, name]);
    done.add(name);
  };
  for (const name of importsOf.keys()) follow(name, []);
  return circles;
}

test('no file imports itself by way of others, not even for a type', () => {
  const sourceOf = (name, specifier) => join(dirname(name), specifier).replace(/\.js$/, '.ts');
  const importsOf = new Map(
    files.map(({ name, imports }) => [name, new Set(imports.map((specifier) => sourceOf(name, specifier)))]),
  );
  expect(circlesIn(importsOf)).toEqual([]);
  importsOf.get('error.ts').add(join('graph', 'scheme.ts'));
  expect(circlesIn(importsOf)).not.toEqual([]);
});

test('the engine needs nothing of Node, so that it runs in a browser', () => {
  const needsNode = ({ imports, text }) =>
    imports.some((specifier) => specifier.startsWith('node:')) || /\b(Buffer|process)\.\w/.test(text);
  const users = files.filter(needsNode);
  expect(users.map(({ folder }) => folder)).toContain('input');
  expect(users.filter(({ folder }) => folder === '' || ENGINE.includes(folder)).map(({ name }) => name)).toEqual([]);
});
