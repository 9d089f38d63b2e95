import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { grewts, output, sample, scratch } from '../support/cli.js';
import { corpora, fileOf } from './corpora.js';
import {
  ANNOTATIONS,
  column,
  conllu,
  messy,
  messyFiles,
  read,
  refusal,
  rewritten,
  SHORT,
  valuesOf,
  withoutItems,
} from './support.js';

const annotate = (corpus, ...flags) => grewts('annotate', scratch({ 'in.conllu': corpus })('in.conllu'), ...flags);
const annotated = async (...given) => output(await annotate(...given));

/** A root followed by dependents with these one-letter labels. */
const fan = (labels) =>
  conllu('1 w _ X _ _ 0 root', ...[...labels].map((label, at) => `${at + 2} w _ X _ _ 1 ${label}`));

async function clusters(corpus, key) {
  const path = scratch({ 'in.conllu': corpus })('in.conllu');
  const counts = output(await grewts('count', '-request', 'pattern { X [upos] }', '-key', key, '-i', path));
  return Object.values(JSON.parse(counts))[0];
}

test.for([
  ['', '[S/a/b/a/b/c/a*]'],
  ['--iteration consecutive --k 3', '[S/a/b/a/b/c/a/a]'],
  ['--iteration sequence', '[S/(b•a)*/c/a*]'],
  ['--iteration sequence --j 1', '[S/a/b/a/b/c/a*]'],
  ['--iteration global', '[S/a*/b*/a*/b*/c/a*]'],
  ['--iteration global --k 3', '[S/a*/b/a*/b/c/a*/a*]'],
  ['--iteration dispersed', '[S/c/{a*,b*}]'],
  ['--iteration choice', '[S/(a;b)*/c/a*]'],
])('annotate %s gives %s', async ([flags, type]) => {
  const text = await annotated(fan('aacbaba'), ...flags.split(' ').filter(Boolean));
  expect([valuesOf(text, 'CdgType')[0], valuesOf(text, 'Vicinity')[0]]).toEqual([type, '[S/a/b/a/b/c/a/a]']);
  expect((await clusters(text, 'X.CdgType'))[type]).toBe(1);
});

test.for([
  ['2', '-CC-FFFF'],
  ['3', '-FF--F-F'],
])('marks with --k %s', async ([k, expected]) => {
  const marks = valuesOf(await annotated(fan('aacbaba'), '--k', k), 'Iter');
  expect(marks.map((mark) => mark?.[0] ?? '-').join('')).toBe(expected);
});

test.for([
  ['--k 0', '--k takes a whole number'],
  ['--j 1.5', '--j takes a whole number'],
  ['--k many', '--k takes'],
  ['--iteration sequnce', 'Did you mean sequence?'],
])('%s is refused', async ([flags, message]) => {
  expect(refusal(await annotate(SHORT, ...flags.split(' ')))).toContain(message);
});

test('a discontinuous dependency gets an anchor and valencies', async () => {
  const corpus = conllu('1 a _ X _ _ 2 nsubj', '2 b _ X _ _ 0 root', '3 c _ X _ _ 1 acl');
  expect(valuesOf(await annotated(corpus), 'Vicinity')).toEqual([
    '[nsubj]^{↗acl}',
    '[nsubj\\S/#(↘acl)]',
    '[#(↘acl)]^{↘acl}',
  ]);
});

test('DEPS, empty nodes and range lines play no part and get nothing', async () => {
  const lines = (first, second) => [
    '1-2 ab',
    `1 a _ X _ _ 0 root 0:root ${first}`,
    '1.1 gap _ X _ _ _ _ 1:dep',
    `2 b _ X _ _ 1 dep 1:dep|1.1:dep ${second}`,
  ];
  const expected = conllu(...lines('CdgType=[S/dep]|Vicinity=[S/dep]', 'CdgType=[dep]|Vicinity=[dep]'));
  expect(await annotated(conllu(...lines('_', '_')))).toBe(expected);
  expect(await annotated(conllu(...lines('_', '_')), '--basic')).toBe(expected);
});

test.for([
  ['Gloss=g|SpaceAfter=No', 'CdgType=[S]|Gloss=g|SpaceAfter=No|Vicinity=[S]'],
  ['Z=1|A=2', 'Z=1|A=2|CdgType=[S]|Vicinity=[S]'],
  ['Vicinity=old|Z=1|Iter=Cons|A=2|CdgType=old', 'Vicinity=[S]|Z=1|A=2|CdgType=[S]'],
])('the MISC %s becomes %s', async ([before, after]) => {
  expect(column(await annotated(conllu(`1 a _ X _ _ 0 root _ ${before}`)), 'MISC')).toEqual([after]);
});

describe('a second run', () => {
  test('changes nothing', async () => {
    const first = await annotated(read(sample));
    const { stdout, stderr } = await annotate(first);
    expect([stdout, stderr]).toEqual([first, '40 sentences read, 0 changed\n']);
  });

  test('with other options replaces the features, and removes the marks that no longer hold', async () => {
    const flags = ['--k', '3', '--iteration', 'choice'];
    expect(await annotated(await annotated(read(sample)), ...flags)).toBe(await annotated(read(sample), ...flags));
  });

  test('on any corpus: the rest of the file stays, and every word can be found by its type', async () => {
    const property = fc.asyncProperty(corpora, async (corpus) => {
      const text = await annotated(fileOf(corpus));
      const bare = text.replace(/[^\t\r\n]*Vicinity=[^\t\r\n]*/g, (cell) =>
        withoutItems(`1\t${cell}`, ...ANNOTATIONS).slice(2),
      );
      expect(bare).toBe(fileOf(corpus));
      expect(await annotated(text)).toBe(text);
      expect(await clusters(text, 'X.CdgType')).not.toHaveProperty('__undefined__');
    });
    await fc.assert(property, { seed: 1, numRuns: 60, unbiased: true });
  });
});

test.for([
  ['two roots', '0 root', '0 root', '2 roots'],
  ['a cycle', '2 dep', '1 dep', 'no root'],
  ['a word with no head', '0 root', '_ _', 'no head'],
  ['a word with two heads', '0 root', '0|1 a|b', 'several heads'],
  ['a word that governs itself', '0 root', '2 dep', 'cycle'],
])('a sentence with %s passes through, with a warning that names it', async ([, first, second, reason]) => {
  const odd = (id) => conllu(`# sent_id = ${id}`, `1 a _ X _ _ ${first} _ Iter=Old`, `2 b _ X _ _ ${second}`);
  const result = await annotate(odd('one') + SHORT + odd('two'));
  expect(output(result)).toBe(odd('one') + (await annotated(SHORT)) + odd('two'));
  for (const id of ['one', 'two'])
    expect(result.stderr).toMatch(new RegExp(`warning: .*:\\d+: sentence ${id} .*${reason}`));
  expect(result.stderr).toContain('3 sentences read, 1 changed');
});

test.for(messyFiles)('%s is annotated like the clean file, and once for all', async (name) => {
  const [text, clean] = [output(await grewts('annotate', messy(name))), await annotated(read(messy('clean.conllu')))];
  const key = '(X.form, X.Vicinity, X.CdgType, X.Iter)';
  expect(await clusters(text, key)).toEqual(await clusters(clean, key));
  expect(await annotated(text)).toBe(text);
});

test('JSON is annotated as JSON', async () => {
  const json = await annotated(await rewritten(undefined, read(sample), '-json'));
  expect(JSON.parse(json)).toHaveLength(40);
  const expected = await annotated(read(sample));
  const back = await rewritten(undefined, json);
  for (const name of ANNOTATIONS) expect(valuesOf(back, name)).toEqual(valuesOf(expected, name));
});

test('a chain of 10,000 words is annotated', async () => {
  const chain = conllu(...Array.from({ length: 10_000 }, (_, at) => `${at + 1} w _ X _ _ ${at} d`));
  expect(await clusters(await annotated(chain), 'X.Vicinity')).toEqual({ '[S/d]': 1, '[d/d]': 9998, '[d]': 1 });
});
