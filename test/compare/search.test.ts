import { expect, test } from 'vitest';
import { built, grewts, output, sample, scratch } from '../support/cli.js';
import { json, OBJECTS, OV, printed, release, VO } from './support.js';

const EDGES = 'pattern { e: G -> D }';

test('--count --limit keeps the most frequent rows of the whole count', async () => {
  const words = ['search', EDGES, sample, '--count', '--key', 'e.label', '--key', 'G#D'];
  const lines = (await printed(...words, '--format', 'jsonl')).split('\n').slice(0, 3);
  expect(await printed(...words, '--format', 'jsonl', '--limit', '3')).toBe(`${lines.join('\n')}\n`);
  const nested = lines
    .map((line) => JSON.parse(line))
    .map(({ keys, count }) => [keys['e.label'], { [keys['G#D']]: count }]);
  expect(await json(...words, '--limit', '3')).toEqual(Object.fromEntries(nested));
  expect(await printed('search', OBJECTS, sample, '--count', '--limit', '3')).toBe('17\n');
});

test('two keys make a grid, whose totals count the rows that --limit cuts', async () => {
  const words = [
    'search',
    OBJECTS,
    release()('ud'),
    '--count',
    '--key',
    'meta._corpus',
    '--key',
    'V#O',
    '--grid',
    '--format',
    'csv',
  ];
  const [header, total] = ['meta._corpus \\ V#O,V << O,O << V,total', 'total,10,3,13'];
  expect(await printed(...words)).toBe(`${header}\nL10,9,1,10\nL2,1,2,3\n${total}\n`);
  expect(await printed(...words, '--limit', '1')).toBe(`${header}\nL10,9,1,10\n${total}\n`);
});

test('X.* counts features, and says so', async () => {
  const { stdout, stderr } = await grewts(
    'search',
    OBJECTS,
    release()('ud/L2'),
    '--count',
    '--key',
    'O.*',
    '--format',
    'json',
  );
  expect(JSON.parse(stdout)).toMatchObject({ upos: 3, Case: 2, Number: 1 });
  expect(stderr).toBe('18 features\n');
});

test('a sample is some of the matches, in order, and depends on its seed', async () => {
  const lines = async (...flags) => (await printed('search', EDGES, sample, ...flags)).trimEnd().split('\n');
  const [all, drawn] = [await lines(), await lines('--sample', '20', '--seed', '7')];
  expect(drawn).toHaveLength(20);
  expect(all.filter((line) => drawn.includes(line))).toEqual(drawn);
  expect(await lines('--sample', '20', '--seed', '8')).not.toEqual(drawn);
  expect(await lines('--sample', '9999')).toEqual(all);
});

test('each format has the same sample, and CoNLL-U each of its sentences once', async () => {
  const words = ['search', EDGES, sample, '--sample', '30'];
  const ids = (await json(...words)).map(({ sent_id }) => sent_id);
  const { stdout, stderr } = await grewts(...words, '--format', 'conllu');
  expect(Array.from(stdout.matchAll(/sent_id = (.*)/g), ([, id]) => id)).toEqual([...new Set(ids)]);
  expect(stderr).toContain(`30 matches in ${new Set(ids).size} sentences (drawn from`);
});

test('a sample is the same for any number of threads, and reaches the whole corpus', () => {
  const path = scratch({ 'x.conllu': `# text = ${'x'.repeat(500)}\n${VO}${OV}`.repeat(8000) })('x.conllu');
  const words = ['search', OBJECTS, path, '--sample', '50', '--seed', '3', '--location', '--format', 'json'];
  const [one, three] = ['1', '3'].map((jobs) => output(built([...words, '--jobs', jobs])));
  expect(three).toBe(one);
  const quarters = JSON.parse(one).map(({ line }) => Math.floor(line / 14001));
  expect([...new Set(quarters)]).toEqual([0, 1, 2, 3]);
});

test.each([
  [['--seed', '1'], '--seed needs --sample'],
  [['--sample', '2', '--limit', '1'], 'cannot be used together'],
  [['--sample', '2', '--shard', '0/2'], 'cannot be used together'],
  [['--count', '--key', 'V#O', '--grid'], 'two --key'],
])('search %j is refused', async (flags, reason) => {
  expect(await grewts('search', OBJECTS, sample, ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(reason),
  });
});
