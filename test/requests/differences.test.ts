// Where Grew 1.20 gives a wrong answer or none, and grewts gives the right one.
import { describe, expect, test } from 'vitest';
import { clusters, count, refusal, sentence } from './support.js';

const words = (...forms) => forms.map((form) => sentence(form)).join('');
const formsOf = async (tests, corpus) =>
  Object.keys(await clusters(`pattern { N [upos, ${tests}] }`, 'N.form', corpus)).sort();

describe('regular expressions', () => {
  const corpus = words('le', 'les', 'pears', 'pâté', 'aa', 'a\\b', 'x"y', 'Zoé', '42');

  test.each([
    ['/le|les/', ['le', 'les']],
    [String.raw`re"le\|les"`, ['le', 'les']],
    ['/p.*?/', ['pears', 'pâté']],
    ['/p.t./', ['pâté']],
    ['re"p.t."', ['pâté']],
    ['/p[âa]t[ée]/', ['pâté']],
    ['/PÂTÉ/i', ['pâté']],
    [String.raw`/p\b.*/`, []],
    [String.raw`/\bp\w+é\b/`, ['pâté']],
    [String.raw`/a\\b/`, ['a\\b']],
    ['/(?!les)le.*/', ['le']],
    [String.raw`/(.)\1/`, ['aa']],
    ['/(?i)zoÉ/', ['Zoé']],
    [String.raw`/\p{Lu}\p{L}+/`, ['Zoé']],
    ['/x.y/', ['x"y']],
  ])('%s', async (regex, forms) => {
    expect(await formsOf(`form=${regex}`, corpus)).toEqual(forms);
  });

  test('stand beside other tests of their feature', async () => {
    expect(await count('pattern { N [form=/le.*/]; N.form = "les" }', corpus)).toBe(1);
    expect(await count('pattern { N [form=/le.*/]; N [form<>les] }', corpus)).toBe(1);
  });

  test('test labels', async () => {
    const comps = sentence('a', 'b X 1 comp', 'c X 1 xcomp', 'd X 1 comp:obj');
    expect(await clusters('pattern { e: A -[/comp/]-> B }', 'e.label', comps)).toEqual({ comp: 1 });
    expect(await clusters('pattern { e: A -[/x?comp(:.*)?/]-> B }', 'e.label', comps)).toEqual({
      comp: 1,
      xcomp: 1,
      'comp:obj': 1,
    });
  });
});

describe('values', () => {
  test.each([
    ['form="*"', ['*']],
    ['form=007', ['007']],
    ['form=1.50', ['1.50']],
  ])('%s is the text as written', async (tests, forms) => {
    expect(await formsOf(tests, words('*', '007', '7', '1.50', '1.5'))).toEqual(forms);
  });

  const timed = ['90', '100', '110', 'long']
    .map((value) => sentence(`d${value} X 0 root Number=Sing Duration=${value}`))
    .join('');

  test.each([
    ['Number=Sing, Number=Sing, Duration=90', ['d90']],
    ['Number=Sing, Number=Plur', []],
    ['Duration=90|100', ['d100', 'd90']],
    ['Duration<>90|100', ['d110', 'dlong']],
    ['Duration=long', ['dlong']],
  ])('[%s]', async (tests, forms) => {
    expect(await formsOf(tests, timed)).toEqual(forms);
  });

  test('every number that is listed for an edge counts', async () => {
    const edges = [90, 100, 110].map((weight) => ({ src: 'a', label: { 1: 'x', weight: `${weight}` }, tar: 'b' }));
    expect(await count('pattern { A -[weight=90|100]-> B }', JSON.stringify({ nodes: { a: {}, b: {} }, edges }))).toBe(
      2,
    );
  });
});

const TREE = sentence(
  '# year = 2021',
  '# newdoc id = d1',
  '# text[eng] = We eat pies',
  'We PRON 2 nsubj Person=1 Duration=1234567.25',
  'eat VERB 0 root Person=3',
  'pies NOUN 2 obj Case=Acc Gloss=with',
);

test.each([
  ['pattern { N []; N.__out__ = 2 }', 1],
  ['pattern { N [form=pies]; N.__id__ = 3 }', 1],
  ['pattern { e: A -> B; !e.label }', 0],
  ['pattern { e: A -> B; e.length }', 3],
  ['pattern { N []; N.Duration }', 1],
  ['pattern { N []; N.Person > 1 }', 1],
  ['pattern { N [upos=VERB]; meta.year > 2020 }', 1],
  ['pattern { N [upos=VERB]; meta.year > 2021 }', 0],
  ['pattern { N []; N.ExtPos/upos = VERB }', 1],
  ['pattern { N [Person=3/Case=Acc] }', 2],
  ['pattern { N []; N.upos = VERB|NOUN }', 2],
  ['global { year <> /19.*/ }', 1],
  ['pattern { N [Gloss=with] }', 1],
  ['global { "newdoc id" = d1 }', 1],
  ['global { "text[eng]" = /We.*/ }', 1],
])('%s gives %d', async (request, expected) => {
  expect(await count(request, TREE)).toBe(expected);
});

test('naming an edge never changes a count', async () => {
  const parallel = sentence('a', 'b X 1 obj _ _ 1:obj');
  for (const name of ['', 'e:']) expect(await count(`pattern { A [upos]; ${name} A -> B; A < B }`, parallel)).toBe(2);
});

describe('sizes', () => {
  const graph = (edges, order) =>
    JSON.stringify({
      nodes: Object.fromEntries([...'abcd'].map((name) => [name, { form: name }])),
      edges: edges.map(([src, tar]) => ({ src, label: 'dep', tar })),
      order: [...order],
    });
  const ofFirst = (key, corpus) => clusters('pattern { N [form=a] }', key, corpus);

  test('a shared descendant counts once', async () => {
    expect(await ofFirst('proj_size(N)', graph(['ab', 'ac', 'bd', 'cd'], 'abcd'))).toEqual({ 4: 1 });
  });

  test('they are undefined where there is no answer', async () => {
    expect(await ofFirst('height(N)', graph(['ab', 'ba'], 'abcd'))).toEqual({ __undefined__: 1 });
    expect(await ofFirst('cont_proj_size(N)', graph(['ab'], 'bcd'))).toEqual({ __undefined__: 1 });
  });

  test('punctuation may have a split subtree', async () => {
    const split = sentence('a', ', PUNCT 1 punct', 'b X 1 dep', ') PUNCT 2 punct');
    expect(await ofFirst('cont_proj_size(N)', split)).toEqual({ 1: 1 });
  });
});

test.each([
  ['B.Duration[gap=0.5]', { '[1234567, 1234567.5[': 1, __undefined__: 1 }],
  ['e.label[sep=":", index=1]', { __undefined__: 2 }],
  ['B.Duration - e.length', { 1234566.25: 1, __undefined__: 1 }],
  ['A->B', { nsubj: 1, obj: 1 }],
  ['C$.upos', { VERB: 2 }],
  ['height(A)-height(B)', { 1: 2 }],
])('the key %s', async (key, expected) => {
  expect(await clusters('pattern { A [upos]; e: A -> B; C$ [form=eat] }', key, TREE)).toEqual(expected);
});

test.each([
  ['pattern { A [upos=NONE] }', ['--key', 'Z.upos'], 'Z'],
  ['pattern { e: A -[none]-> B; e >< f }', [], 'f'],
  ['pattern { e: A -[none]-> B; e <> f }', [], 'f'],
  ['pattern { A [upos=NONE]; global.is_pretty }', [], 'is_pretty'],
])('an unknown name is refused before the corpus is read: %s %s', async (request, more, name) => {
  expect((await refusal(request, ...more)).split('\n')[0]).toContain(name);
});
