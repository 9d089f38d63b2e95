// What grewts adds to Grew's requests works in rules too.
import { expect, test } from 'vitest';
import { grewts, scratch } from '../support/cli.js';
import { column, conllu, refused, rewritten, transform, valuesOf } from './support.js';

const CORPUS = conllu(
  '1 go go VERB _ _ 0 root',
  '2 here here ADV _ _ 1 obl',
  '3 there there ADV _ _ 1 obl',
  '4 eat eat VERB _ _ 1 conj',
  '5 pie pie NOUN _ _ 4 obj',
  '6 be be AUX _ _ 4 conj',
);
const system = (request, commands = 'X.Hit = y') =>
  `rule r { ${request} without { X [Hit] } commands { ${commands} } } strat main { Onf(r) }`;

test.for([
  ['pattern { R [form=go]; X [upos]; R -[conj]->> X }', '...x.x'],
  ['pattern { R [form=go]; X [upos]; R -[conj|obj]->> X }', '...xxx'],
  ['pattern { X [upos] } with >= 2 { X -[obl]-> D }', 'x.....'],
  ['pattern { X [upos] } with = 2 { X -> D }', '...x..'],
  ['pattern { X [upos=VERB] } optional { X -[obj]-> O }', 'x..x..'],
  ['pattern { X [deprel=obl|obj] }', '.xx.x.'],
  ['pattern { X []; Y []; X.deprel = Y.deprel; X << Y }', '.x.x..'],
  ['pattern { X []; X.upos = VERB|AUX }', 'x..x.x'],
])('%s', async ([request, expected]) => {
  const hits = valuesOf(await rewritten(system(request), CORPUS), 'Hit');
  expect(hits.map((hit) => (hit ? 'x' : '.')).join('')).toBe(expected);
});

test('the ways to extend an optional block give one result', async () => {
  const rules = system('pattern { X [form=go] } optional { X -[obl]-> O }');
  expect(column(await rewritten(rules, CORPUS, '-strat', 'r'), 'MISC')).toEqual(['Hit=y _ _ _ _ _']);
});

test('a shift moves the edges of optional nodes, as it does those of a with', async () => {
  const rules = system(
    'pattern { X [form=go]; Y [form=eat] } optional { X -[obl]-> O }',
    'X.Hit = y; shift_out X ==> Y',
  );
  expect(column(await rewritten(rules, CORPUS), 'HEAD')).toEqual(['0 4 4 1 4 4']);
});

test.for(['O.Hit = y', 'X.Hit = O.form', 'del_edge e'])(
  'the command %s may not use an optional name',
  async (command) => {
    const rules = system('pattern { X [] } optional { e: X -[obj]-> O }', command);
    expect(await refused(rules, '')).toMatch(/rules.grs:1:\d+: .*optional/s);
  },
);

test('commands read deprel as it is now', async () => {
  const rules = system('pattern { e: V -[obj]-> X }', 'X.Hit = X.deprel; e.2 = lvc; X.Hit = X.Hit + ">" + X.deprel');
  expect(valuesOf(await rewritten(rules, CORPUS), 'Hit')[4]).toBe('obj>obj:lvc');
});

test('a system that keeps a feature of its own named deprel works as in Grew', async () => {
  const rules = 'rule r { pattern { e: X -[obj]-> Y; Y [!deprel] } commands { Y.deprel = e.1 } } strat main { Onf(r) }';
  expect(column(await rewritten(rules, CORPUS), 'MISC')).toEqual(['_ _ _ _ deprel=obj _']);
});

test('the new words stay usable as names', async () => {
  const rules = `
    package count { rule optional { pattern { optional [form=pie] } commands { optional.count = deprel } } }
    strat main { count.optional }`;
  expect(valuesOf(await rewritten(rules, CORPUS), 'count')[4]).toBe('deprel');
});

test.for([
  ['pattern { X [upos=NOUNN] }', /rules.grs:1: .*NOUNN.*NOUN\b/s],
  ['pattern { X [UPOS=NOUN] }', /rules.grs:1: .*UPOS.*upos/s],
  ['pattern { X [upos=NOUN] } without { V -[objj]-> X }', /rules.grs:1: .*objj.*\bobj\b/s],
])('a slip in %s gets advice, unless under --quiet', async ([request, advice]) => {
  expect((await transform(system(request), CORPUS)).stderr).toMatch(advice);
  expect((await transform(system(request), CORPUS, '--quiet')).stderr).toBe('');
});

test('advice is about the input, even when the output replaces it', async () => {
  const at = scratch({
    'r.grs': system('pattern { X [upos=NOUN] } without { X [UPOS=ADV] }'),
    'in.conllu': Buffer.from(CORPUS, 'utf16le'),
  });
  const { status, stderr } = await grewts(
    'transform',
    '-grs',
    at('r.grs'),
    at('in.conllu'),
    '--encoding',
    'utf-16le',
    '--in-place',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('Did you mean upos?')]);
});

test('there is no advice on what the rules write themselves, nor on a guard against enhanced edges', async () => {
  const { stderr } = await transform(system('pattern { X [upos=AUX]; X -[!enhanced]-> Y }'), CORPUS);
  expect(stderr).toBe('1 sentence read, 0 changed\n');
});
