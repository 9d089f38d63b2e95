import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compileRequest, parseSentences, toConllu } from '../../src/index.js';
import { clusters, file, sentence } from '../requests/support.js';
import { grewts, output, scratch } from '../support/cli.js';

const one = (...comments) => sentence(...comments, 'go VERB');
const CORPUS = [
  one(),
  one('# meta::genre = poetry', '# newdoc id = d1', '# newpar id = p1', '# speaker = kim'),
  one(),
  one('# newpar id = p2', '# meta::genre = aside'),
  one(),
  one('# newpar'),
  '# newdoc id = d2\n\n',
  one('# sent_id = after-a-gap'),
  one('# newdoc'),
].join('');
const KEY = '(meta."newdoc id", meta."newpar id", meta."meta::genre")';
const EXPECTED = {
  '(__undefined__,__undefined__,__undefined__)': 2,
  '(d1,p1,poetry)': 2,
  '(d1,p2,aside)': 2,
  '(d1,__undefined__,poetry)': 1,
  '(d2,__undefined__,__undefined__)': 1,
};
const POETRY = 'global { "meta::genre" = poetry } pattern { V [upos=VERB] }';

test('the comments that open a document or a paragraph hold until the next one, and no others do', async () => {
  expect(await clusters('', KEY, CORPUS, '--documents')).toEqual(EXPECTED);
  expect(await clusters('', 'meta.speaker', CORPUS, '--documents')).toEqual({ kim: 1, __undefined__: 7 });
});

test('they hold in JSON, and past a sentence that is skipped', async () => {
  const json = output(await grewts('transform', '-json', file(one('# newdoc id = d') + one() + one('# newdoc'))));
  expect(await clusters('', 'meta."newdoc id"', json, '--documents')).toEqual({ d: 2, __undefined__: 1 });
  const broken = `# newdoc id = d\n1\tbroken\n\n${one()}`;
  expect(await clusters('', 'meta."newdoc id"', broken, '--documents', '--skip-invalid')).toEqual({ d: 1 });
});

test('a request that reads such a key without the flag gets a note', async () => {
  const search = (...flags) => grewts('search', '--count', POETRY, file(CORPUS), ...flags);
  expect(await search()).toMatchObject({ stdout: '1\n', stderr: expect.stringContaining('--documents') });
  expect(await search('--documents')).toMatchObject({ stdout: '3\n', stderr: '' });
});

test('they hold across chunks, threads and shards, but not across files', async () => {
  const filler = one(`# note = ${'x'.repeat(900)}`);
  const sizes = { a: 1, b: 2500, c: 3, d: 700 };
  const text = Object.entries(sizes)
    .map(([id, size]) => one(`# newdoc id = ${id}`) + filler.repeat(size - 1))
    .join('');
  const path = scratch({ 'd/a.conllu': text, 'd/b.conllu': one(), 'z.conllu.gz': gzipSync(text) });
  const counts = async (name, ...flags) => {
    const words = ['search', '', path(name), '--count', '--key', 'meta."newdoc id"', '--format', 'json', '--documents'];
    return JSON.parse(output(await grewts(...words, ...flags)));
  };
  expect(await counts('d')).toEqual({ ...sizes, __undefined__: 1 });
  expect(await counts('z.conllu.gz')).toEqual(sizes);
  const sum = {};
  for (let index = 0; index < 7; index++)
    for (const [id, count] of Object.entries(await counts('d/a.conllu', '--shard', `${index}/7`)))
      sum[id] = (sum[id] ?? 0) + count;
  expect(sum).toEqual(sizes);
  const lines = output(
    await grewts('search', 'global { "newdoc id" = b }', path('d'), '--documents', '--format', 'conllu'),
  );
  expect(lines.split('\n\n')).toHaveLength(sizes.b + 1);
});

test('rules see them, and they are not written', async () => {
  const rules = 'rule r { global { "meta::genre" = poetry } pattern { V [upos=VERB] } commands { V.upos = X } }';
  const words = ['transform', '-grs', file(rules, 'r.grs'), '-strat', 'Onf(r)', file(CORPUS), '--documents'];
  const result = output(await grewts(...words));
  expect(result.match(/\tX\t/g)).toHaveLength(3);
  expect(result.replaceAll('\tX\t', '\tVERB\t')).toBe(CORPUS);
});

test('the library has them too', async () => {
  const graphs = parseSentences(CORPUS, { documents: true });
  const request = compileRequest(POETRY);
  expect(graphs.map((graph) => request.count(graph))).toEqual([0, 1, 1, 0, 0, 1, 0, 0]);
  expect(toConllu(graphs)).toBe(CORPUS);
  expect(await request.countIn(file(CORPUS), { documents: true })).toBe(3);
});
