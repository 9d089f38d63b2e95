// Notes on counts that are right by the language, but not what their author is likely to mean.
import { expect, test } from 'vitest';
import { grewts } from '../support/cli.js';
import { clusters, count, file, sentence } from './support.js';

const ENHANCED = sentence(
  'who PRON 2 nsubj PronType=Int,Rel _ 2:nsubj',
  'sleeps VERB 0 root _ _ 0:root',
  'that PRON 2 obl:arg PronType=Rel _ 2:obl:in',
  'a,b X 2 punct',
);
const said = async (request, ...more) => (await grewts('search', '--count', request, file(ENHANCED), ...more)).stderr;

test.for([
  ['pattern { V -[1=nsubj]-> S }'],
  ['pattern { V -[1=obl]-> S }'],
  ['pattern { V -[^punct]-> S }'],
  ['pattern { V -[nsubj|E:nsubj]-> S }'],
  ['pattern { V -[re".*subj"]-> S }'],
  ['pattern { V -[punct|1=nsubj]-> S }'],
  ['pattern { V [] } with >= 2 { V -[1=nsubj]-> S }'],
  ['pattern { V []; V.__out__ = 3 }'],
  ['pattern { V [] }', '--key', 'count { V -[1=nsubj]-> S }'],
  ['pattern { V -[nsubj]-> S }', '--key', 'V -> S'],
])('%s %s takes twins, and says so unless --basic is given', async (words) => {
  expect(await said(...words)).toContain('--basic');
  expect(await said(...words, '--basic')).not.toContain('--basic');
});

test.for(['nsubj', 'E:nsubj', '1=nsubj, !enhanced', '1=punct', 'nsubj|E:root'])(
  '-[%s]-> takes no twins',
  async (label) => {
    expect(await said(`pattern { V -[${label}]-> S }`)).toBe('');
  },
);

test('the spelling that is advised for subtypes takes no twins', async () => {
  expect(await said('pattern { V -[obl]-> S }')).toContain('write -[1=obl, !enhanced]->');
});

test.for([
  'pattern { X [PronType=Rel] }',
  'pattern { X [PronType=Int] }',
  'pattern { X [PronType<>Rel] }',
  'pattern { X [] } without { X.PronType = Rel }',
])('%s passes over a list, and says so', async (request) => {
  expect(await said(request)).toMatch(/passes over the list "Int,Rel"\. PronType~=/);
});

test.for(['PronType~=Int', 'PronType=Rel|"Int,Rel"', 'PronType'])('[%s] misses no list', async (clause) => {
  expect(await said(`pattern { X [${clause}] }`)).toBe('');
});

test('a form is no list', async () => {
  expect(await said('pattern { X [form=a] }')).not.toContain('passes over');
});

test('~= asks for one item of a list', async () => {
  const counts = ['X [PronType~=Rel]', 'X [PronType~=Int]', 'X []; X.PronType ~= Dem|Int', 'X [PronType~=Re]'];
  expect(await Promise.all(counts.map((clause) => count(`pattern { ${clause} }`, ENHANCED)))).toEqual([2, 1, 1, 0]);
  expect(await said('pattern { X [PronType~=Itn] }')).toContain('has PronType~=Itn. Did you mean Int?');
});

test.for([
  ['root|1=nsubj', 2],
  ['re"obl.*"|root', 2],
  ['1=nsubj|root', 2],
  ['1=nsubj|2=arg', 2],
  ['1=nsubj|re"p.*"', 2],
  ['^root|1=obl', 2],
  ['root|1=obl, 2=other', 1],
])('-[%s]-> chooses between kinds of test', async ([label, expected]) => {
  expect(await count(`pattern { X -[${label}]-> Y }`, ENHANCED, '--basic')).toBe(expected);
});

test('the key X.* counts the features that a node bears', async () => {
  const corpus = sentence('a N 2 x Case=Nom|Number=Sing', 'b N 0 root Number=Plur Note=y');
  expect(await clusters('pattern { X [upos=N] }', 'X.*', corpus)).toEqual({
    ...Object.fromEntries(['form', 'lemma', 'upos', 'textform', 'wordform', 'Number'].map((name) => [name, 2])),
    Case: 1,
    Note: 1,
  });
  expect(await clusters('pattern { X [upos=N] } optional { X -[y]-> D }', 'D.*', corpus)).toEqual({ __undefined__: 2 });
});

test.for(['\r', '\v', '\f', '\x85', '\u2028', '\u2029'])('the line break %j ends a comment', async (end) => {
  expect(await count(`% pronouns${end}pattern { X [upos=PRON]; % of any type${end} X -> * }`, ENHANCED)).toBe(0);
  expect(await count(`% pronouns${end}pattern { X [upos=PRON] }`, ENHANCED)).toBe(2);
});
