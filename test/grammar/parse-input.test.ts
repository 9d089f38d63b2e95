import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { built, grewts, output, scratch } from '../support/cli.js';
import { sentencesIn, shown } from './support.js';

const GRAMMAR = ['a', '"["', '"{"', '"("', '"#"', '1']
  .map((word) => `${word} ↦ [S/x]\n`)
  .join('')
  .concat('b ↦ [x]');
const CONLLU = '1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n2\tb\t_\t_\t_\t_\t_\t_\t_\t_\n';
const JSON_GRAPH = '{"nodes": {"m": {"form": "a"}, "n": {"form": "b"}}, "order": ["m", "n"]}';

const treesIn = (conllu) => sentencesIn(conllu).map(({ tree }) => shown(tree));

test.each([
  ...[...'a[{(#1'].map((first) => [`text that starts with ${first}`, `${first} b\n`]),
  ['text in UTF-16', Buffer.from('\ufeffa b\r\n', 'utf16le')],
  ['text in gzip', gzipSync('a b')],
  ['CoNLL-U after a comment', `# a b\n${CONLLU}`],
  ['a graph in JSON', JSON_GRAPH],
  ['a list of graphs', `[\n${JSON_GRAPH}]`],
])('parse reads %s, whatever the name of the file', async (_, content) => {
  const path = scratch({ 'g.cdg': GRAMMAR, input: content });
  expect(treesIn(output(await grewts('grammar', 'parse', path('g.cdg'), path('input'))))).toEqual(['0/root 1/x']);
});

test('a broken corpus is not taken for text, and only parse reads text', async () => {
  const path = scratch({ 'g.cdg': GRAMMAR, 'bad.conllu': 'a b\n', 'good.txt': 'a b\n' });
  expect((await grewts('grammar', 'parse', path('g.cdg'), path('bad.conllu'))).status).toBe(1);
  expect((await grewts('grammar', 'check', path('g.cdg'), path('good.txt'))).status).toBe(1);
});

test('several files make one output, in the format that its name promises', async () => {
  const path = scratch({ 'g.cdg': GRAMMAR, 'one.txt': 'a b', 'two.conllu': CONLLU });
  output(await grewts('grammar', 'parse', path('g.cdg'), path('one.txt'), path('two.conllu'), '-o', path('out.json')));
  const graphs = JSON.parse(readFileSync(path('out.json'), 'utf8'));
  expect(graphs.map(({ edges }) => edges.map(({ label }) => label).sort())).toEqual([
    ['root', 'x'],
    ['root', 'x'],
  ]);
});

test('lines keep their numbers and their order across chunks and threads', () => {
  const path = scratch({ 'g.cdg': GRAMMAR, 'long.txt': `a${' '.repeat(200)}b\r\n\r\n`.repeat(1000) });
  const parsed = sentencesIn(output(built(['grammar', 'parse', path('g.cdg'), path('long.txt'), '--jobs', '2'])));
  expect(parsed.map(({ id }) => Number(id))).toEqual(Array.from({ length: 1000 }, (_, at) => 2 * at + 1));
});
