// The expected figures are those that UD's eval.py printed. The two files in `oracle` are the sample corpus, each with
// random changes to its tokens, sentences and cells.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { percentage } from '../../src/analysis/diff/scores.js';
import { output } from '../support/cli.js';
import { conllu, diff, diffJson, flat } from './support.js';

const oracle = (name) => readFileSync(new URL(`oracle/${name}`, import.meta.url), 'utf8');

/** By metric: the numbers of correct, old and new items. */
async function counts(old, fresh, ...flags) {
  const rows = output(await diff(old, fresh, '--scores', '--format', 'tsv', ...flags)).split('\n');
  return Object.fromEntries(rows.map((row) => row.split('\t')).map((cells) => [cells[0], cells.slice(5).map(Number)]));
}

test.each([[[]], [['--request', 'pattern { X [] }']]])('every figure is that of eval.py, with %j', async (flags) => {
  const run = await diff(oracle('old.conllu'), oracle('new.conllu'), '--scores', '--format', 'tsv', ...flags);
  expect(output(run)).toBe(oracle('scores.tsv'));
});

test('JSON has three figures in percent for each metric', async () => {
  const rows = oracle('scores.tsv').trimEnd().split('\n').slice(1);
  const expected = rows
    .map((row) => row.split('\t'))
    .map(([name, p, r, f]) => [name, { precision: +p, recall: +r, f1: +f }]);
  expect(await diffJson(oracle('old.conllu'), oracle('new.conllu'), '--scores')).toEqual(Object.fromEntries(expected));
});

test('a figure halfway between two is rounded as Python does', () => {
  expect([percentage(1, 32), percentage(3, 32), percentage(2, 3), percentage(0, 0)]).toEqual([
    '3.12',
    '9.38',
    '66.67',
    '0.00',
  ]);
});

describe('the corners of the definition', () => {
  const token = (form) => conllu('1-2 xy', `1 ${form} a X _ _ 0 root`, '2 b b X _ _ 1 obj');
  const deps = (cell) => conllu('1 a a X _ _ 0 root 0:root', '1.1 e e X _ _ _ _ 1:conj', `2 b b X _ _ 1 obj ${cell}`);
  const word = (lemma, feats = '_') => conllu(`1 a ${lemma} X _ ${feats} 0 root`);
  test.each([
    ['letter case within a multiword token', token('A'), token('a'), 'Words', [2, 2, 2]],
    ['a space within a multiword token', token('a~c'), token('ac'), 'Words', [1, 2, 2]],
    ['a space in a token', flat('a~c'), flat('ac'), 'Tokens', [1, 1, 1]],
    ['no gold lemma', word('_'), word('b'), 'Lemmas', [1, 1, 1]],
    ['a lemma in another normal form', word('é'), word('e\u0301'), 'Lemmas', [0, 1, 1]],
    ['a feature that is not scored', word('a', 'Typo=Yes'), word('a'), 'UFeats', [1, 1, 1]],
    ['an edge from an empty node', deps('1:x|1.1:obj'), deps('1:obj'), 'ELAS', [1, 2, 2]],
    ['two subtypes from one head', deps('1:obl:a|1:obl:b'), deps('1:obl:a|1:obl:b'), 'EULAS', [5, 3, 3]],
    ['an edge given twice', deps('1:a|1:a'), deps('1:a'), 'ELAS', [3, 3, 2]],
    ['a collapsed path', deps('1:conj:a>obl:b'), deps('1:conj>obl:c'), 'EULAS', [2, 2, 2]],
  ])('%s', async (_name, old, fresh, metric, expected) => {
    expect((await counts(old, fresh))[metric]).toEqual(expected);
  });
});

test('a request keeps to the words that its node matches in OLD', async () => {
  const words = (second, third) =>
    conllu('1 go _ VERB _ _ 0 root', `2 now _ ADV _ _ ${second}`, `3 here _ ADV _ _ ${third}`);
  const [old, fresh] = [words('1 advmod', '1 advmod'), words('1 advmod', '2 obl')];
  const las = async (node) => (await counts(old, fresh, '--request', '2rep-flex', '--node', node)).LAS;
  expect([await las('DEP1'), await las('DEP2')]).toEqual([
    [1, 1, 1],
    [0, 1, 1],
  ]);
  const cut = await counts(flat('a bc d'), flat('a b c d'), '--request', 'pattern { X [form=bc|d] }');
  expect(cut.Words).toEqual([1, 2, 3]);
});

test('a sentence that is no tree is scored, with a warning', async () => {
  const run = await diff(flat('a b'), conllu('1 a _ X', '2 b _ X'), '--scores', '--format', 'json');
  expect(JSON.parse(run.stdout)).toMatchObject({ UPOS: { f1: 100 }, UAS: { f1: 0 } });
  expect(run.stderr).toMatch(/new.conllu:1: .* is not one tree/);
});

test.each([
  [flat('a b c'), flat('a x c'), 'new.conllu:2: the text here is "x c", but "b c" at old.conllu:2'],
  [flat('é'), flat('e\u0301'), 'different Unicode normal forms'],
  [flat('a') + flat('b'), flat('a'), 'old.conllu:3: the text goes on here with "b", but NEW has ended'],
  [flat('a'), flat('a') + flat('b'), 'new.conllu:3: the text goes on here with "b", but OLD has ended'],
  [flat('a'), flat('a b'), 'new.conllu:2: the text goes on here with "b", but OLD has ended'],
])('two texts have no score: %#', async (old, fresh, message) => {
  expect(await diff(old, fresh, '--scores')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
