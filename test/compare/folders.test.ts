import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { grewts, scratch } from '../support/cli.js';
import { treebank } from '../support/treebanks.js';
import { json, OBJECTS, OV, printed, release, sentence, VO } from './support.js';

test('a folder of corpora is a corpus for each, in every command', async () => {
  const path = release();
  const ud = path('ud');
  expect(JSON.parse(await printed('count', '-request', OBJECTS, '-i', ud))).toEqual({
    L10: { [OBJECTS]: 10 },
    L2: { [OBJECTS]: 3 },
    None: { [OBJECTS]: 0 },
  });
  expect(Object.keys(await json('table', ud))).toEqual(['L10', 'L2', 'None']);
  const pooled = await grewts('search', OBJECTS, ud, '--count');
  expect([pooled.stdout, pooled.stderr]).toEqual(['13\n', expect.stringContaining('adds up 3 corpora')]);
  await printed('annotate', ud, '--out-dir', path('out'));
  expect((await json('stats', path('out'))).map(({ sentences }) => sentences)).toEqual([11, 3, 1]);
  expect(readdirSync(path('out/L10'))).toEqual(['a.conllu', 'b.conllu']);
});

test('a folder with corpus files of its own stays one corpus, and one with none near is refused', async () => {
  const path = scratch({ 'a/x.conllu': VO, 'a/old/x.conllu': VO, 'b/c/d/x.conllu': VO });
  expect(await json('stats', path('a'))).toMatchObject([{ corpus: 'a', sentences: 1 }]);
  expect((await grewts('stats', path('b'))).stderr).toMatch(/holds no corpus.*\.conllu.*\.amr.*but no deeper/s);
});

test('JSON that holds no graph does not hide the corpora beside it', async () => {
  const matchings = await printed('search', OBJECTS, release()('ud'), '--format', 'json');
  const path = scratch({
    'ud/A/x.conllu': VO,
    'ud/B/x.json': '{"nodes": {"1": {"form": "a"}}, "order": ["1"]}',
    'ud/checks/module.json': '{"items": []}',
    'ud/being-written.json': '',
    'ud/known.json': '{"baseline": 1, "findings": []}',
    'ud/matchings.json': matchings,
  });
  const { stdout, stderr } = await grewts('stats', path('ud'), '--format', 'json');
  expect([JSON.parse(stdout).map(({ corpus }) => corpus), stderr]).toEqual([['A', 'B'], '']);
  expect((await grewts('stats', path('ud/checks'))).stderr).toContain('a graph has no field "items"');
});

test('the same treebank in two releases goes by its paths', async () => {
  const path = scratch({ 'v1/X/x.conllu': VO, 'v2/X/x.conllu': VO, 'v2/Y/x.conllu': VO });
  const names = (await json('stats', path('v1'), path('v2'))).map(({ corpus }) => corpus);
  expect(names).toEqual([path('v1/X'), path('v2/X'), 'Y']);
});

test('keys, requests and results tell the corpus, the path and the line', async () => {
  const path = release();
  const keys = ['_corpus', '_path', '_line'].flatMap((key) => ['--key', `meta.${key}`]);
  expect(await json('search', 'pattern { O [upos=PRON] }', path('ud'), '--count', ...keys)).toEqual({
    L10: { [path('ud/L10/b.conllu')]: { 1: 1 } },
    L2: { [path('ud/L2/a.conllu')]: { 4: 1, 7: 1 } },
  });
  const request = 'pattern { O [upos=PRON] } global { _corpus = L2; _line = 7 }';
  const found = await grewts('search', request, path('ud'), '--location', '--format', 'json');
  expect(JSON.parse(found.stdout)).toMatchObject([{ corpus: 'L2', file: path('ud/L2/a.conllu'), line: 7 }]);
  expect(found.stderr).not.toContain('warning');
  expect(await printed('search', request, path('ud'), '--location', '--format', 'tsv')).toContain(
    `corpus\tfile\tline\tsent_id\tleft\tmatch\tright\nL2\t${path('ud/L2/a.conllu')}\t7\t`,
  );
});

test('stats tells tokens from words, and counts neither empty nodes nor missing lemmas', async () => {
  const contracted = sentence(
    '1-2: du',
    'de de ADP _ 3 case',
    'le le DET _ 3 det',
    'pain _ NOUN _ 0 root',
    '3.1: est être AUX _ _ _ 3:cop',
  );
  const crossing = sentence('a de X _ 3 dep', 'b b X _ 0 root', 'c b X _ 2 dep');
  const path = scratch({ 'x.conllu': contracted + crossing + OV, 'empty.conllu': '' });
  expect(await json('stats', path('x.conllu'), path('empty.conllu'))).toEqual([
    { corpus: 'x', sentences: 3, tokens: 7, words: 8, lemmas: 5, meanLength: 8 / 3, nonProjective: 1 },
    { corpus: 'empty', sentences: 0, tokens: 0, words: 0, lemmas: 0, meanLength: null, nonProjective: 0 },
  ]);
});

test('the Breton treebank has the size that UD publishes, and the 19 non-projective sentences of the paper', async (context) => {
  expect(await json('stats', treebank(context, 'br_keb-ud-2.9.conllu'))).toMatchObject([
    { sentences: 888, words: 10054, nonProjective: 19 },
  ]);
});
