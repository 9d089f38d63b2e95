// What grewts adds to Grew's language. The property test in agreement.test.ts covers their combinations.
import { describe, expect, test } from 'vitest';
import { grewts, output } from '../support/cli.js';
import { clusters, count, file, sentence } from './support.js';

const CORPUS =
  sentence(
    'Ann PROPN 2 nsubj',
    'sells VERB 0 root',
    'figs NOUN 2 obj',
    'pears NOUN 3 conj',
    'Comices PROPN 4 appos',
    'ripe ADJ 5 amod',
    'Monday NOUN 2 obl:mod',
    'Friday NOUN 2 obl:mod',
  ) + sentence('is AUX 2 aux', 'raining VERB 0 root _ deprel=own');

describe('no silent zero', () => {
  const said = async (request, corpus = CORPUS, ...more) =>
    (await grewts('search', '--count', request, file(corpus), ...more)).stderr;
  const deep = sentence('a', 'b X 1 mod@gen', 'c X 1 mod');

  test.each([
    ['pattern { N [upos=NOUNN] }', /upos=NOUNN\. Did you mean NOUN\?/],
    ['pattern { N [UPOS=NOUN] }', /feature UPOS\. Did you mean upos\?/],
    ['pattern { V -[subj]-> S }', /label subj\. Did you mean nsubj\?/],
    ['pattern { V -[obl]-> S }', /It has obl:mod; .* -\[1=obl\]->/],
    ['pattern { N [form=re"figs|pears"] }', /literal bar/],
    ['pattern { V [upos=VERB] } without { V -[ojb]-> O }', /label ojb\. Did you mean obj\?/],
    ['pattern { V [upos=VERB] } optional { V -> O; O.lemma = "figz" }', /lemma=figz\. Did you mean figs\?/],
    ['pattern { V [upos=VERB]; O []; V -[cnj]->> O }', /label cnj\. Did you mean conj\?/],
    ['pattern { N [deprel=ojb] }', /deprel=ojb\. Did you mean obj\?/],
  ])('%s', async (request, advice) => {
    expect(await said(request)).toMatch(advice);
    expect(await said(request, CORPUS, '--quiet')).toBe('');
  });

  test.each(['deep=gen', '1=mod'])('%s on labels with @ asks for --config sud', async (tests) => {
    expect(await said(`pattern { A -[${tests}]-> B }`, deep)).toContain('--config sud');
    expect(await said(`pattern { A -[${tests}]-> B }`, deep, '--config', 'sud')).toBe('');
  });

  test('a true zero gets no warning', async () => {
    expect(await said('pattern { V [upos=AUX]; V -[obj]-> O }')).toBe('');
  });

  test.each([
    ['table', '--request'],
    ['count', '-request'],
    ['grep', '-request'],
  ])('%s warns too', async (command, flag) => {
    expect((await grewts(command, flag, 'pattern { e: V -[ojb]-> O }', '-i', file(CORPUS))).stderr).toContain(
      'Did you mean obj?',
    );
  });
});

test('a labelled path has one edge or more, and all pass the test', async () => {
  const request = 'pattern { X [form=figs]; Y$ []; X -[conj|appos]->> Y$ }';
  expect(await clusters(request, 'Y$.form', CORPUS)).toEqual({ pears: 1, Comices: 1 });
});

test.each([
  ['>= 2', 1],
  ['> 2', 0],
  ['= 0', 1],
  ['<> 1', 2],
  ['< 2', 1],
  ['<= 2', 2],
])('with %s', async (comparison, expected) => {
  expect(await count(`pattern { V [upos=VERB] } with ${comparison} { V -[1=obl]-> D }`, CORPUS)).toBe(expected);
});

test('the key count clusters by the number of ways to extend', async () => {
  expect(await clusters('pattern { V [upos=VERB] }', 'count { V -[1=obl]-> D }', CORPUS)).toEqual({ 0: 1, 2: 1 });
});

test('optional gives a matching for each way to extend, or one with its names unbound', async () => {
  const request = 'pattern { V [upos=VERB] } optional { V -[1=obl]-> D }';
  expect(await clusters(request, 'D.form', CORPUS)).toEqual({ Monday: 1, Friday: 1, __undefined__: 1 });
});

test('deprel is the label of the basic edge, unless the word has such a feature', async () => {
  expect(await clusters('pattern { V []; V.upos = VERB|AUX }', 'V.deprel', CORPUS)).toEqual({
    root: 1,
    aux: 1,
    own: 1,
  });
  expect(await count('pattern { N [deprel="obl:mod"] }', CORPUS)).toBe(2);
  expect(await count('pattern { N [deprel=obj] }', sentence('a', 'b X 1 nsubj _ _ 1:obj'))).toBe(0);
});

test('the new words stay usable as names', async () => {
  const request = 'pattern { optional [upos=VERB]; count: optional -[obj]-> deprel }';
  expect(await clusters(request, '(count.label, deprel.form)', CORPUS)).toEqual({ '(obj,figs)': 1 });
});

test('--explain names each node and clause, and reads no corpus', async () => {
  const plan = output(
    await grewts(
      'search',
      '--explain',
      'pattern { V -> O; O [lemma=figs]; V << O } without { O -[det]-> D }',
      file('broken'),
    ),
  );
  const places = ['O [lemma=figs]', 'V -> O', 'V << O', 'O -[det]-> D'].map((clause) => plan.indexOf(clause));
  expect(Math.min(...places)).toBeGreaterThan(0);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
});
