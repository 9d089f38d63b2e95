// Which edge a command acts on, and what an edge keeps through rewriting.
import { MultiDirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import { compileRequest, compileRules, parseSentences, toConllu } from '../../src/index.js';
import { column, conllu, graphs, once, refused, rewritten, SHORT } from './support.js';

const TWO = conllu('1 one one A _ _ 2 dep', '2 two two B _ _ 0 root');

test('edges that share their target and label are told apart after an undo', async () => {
  const corpus = conllu(
    '1 Cats _ NOUN _ _ 2 nsubj 2:nsubj|3:nsubj',
    '2 eat _ VERB _ _ 0 root 0:root',
    '3 play _ VERB _ _ 2 conj 2:conj',
    '4 dogs _ NOUN _ _ 5 nsubj 5:nsubj',
    '5 bark _ VERB _ _ 2 conj 2:conj',
  );
  const rules =
    'rule r { pattern { e: V -[E:nsubj]-> S } commands { del_edge e; V.Lost = Yes } } strat main { Iter(r) }';
  expect(column(await rewritten(rules, corpus), 'MISC')).toEqual(['_ Lost=Yes Lost=Yes _ Lost=Yes']);
});

test('Pick counts a node that was made and then deleted', async () => {
  const rules = `
    rule add { pattern { X [upos=B] } commands { add_node N :> X; N.form = new; N.upos = C } }
    rule drop { pattern { X [upos=A|C] } commands { del_node X } }
    strat main { Seq(add, Pick(drop)) }`;
  expect(column(await rewritten(rules, TWO), 'FORM')).toEqual(['two new']);
});

test('an edge that was deleted under another name can be read, but not changed', async () => {
  const turn = once('e: X -[dep]-> Y', 'del_edge X -[dep]-> Y; add_edge f: Y -> X; f.label = e.label; X.Was = e.1');
  expect(await rewritten(turn, TWO)).toContain('0|1\troot|dep\t_\tWas=dep');
  expect(await refused(once('e: X -[dep]-> Y', 'del_edge X -[dep]-> Y; e.2 = x'), TWO)).toContain('has been deleted');
});

test.for([
  ['-[1=a,]->', 'a'],
  ['-[]->', {}],
  ['-[_]->', '_'],
])('add_edge takes %s', async ([arrow, label]) => {
  const [{ edges }] = await graphs(once('X [upos=A]; Y [upos=B]', `add_edge X ${arrow} Y`), TWO);
  expect(edges).toContainEqual({ src: '1', label, tar: '2' });
});

test('the label _ is found and deleted, whether a rule or the file gave it', async () => {
  const rules = `
    rule add { pattern { X [upos=A]; Y [upos=B] } without { X -[_]-> Y } commands { add_edge X -[_]-> Y } }
    rule drop { pattern { X -[_]-> Y } commands { del_edge X -[_]-> Y } }
    strat main { Seq(Onf(add), Onf(drop)) }`;
  expect(column(await rewritten(rules, TWO.replace('dep', '_')), 'HEAD')).toEqual(['_ 0']);
});

const each = (pattern, commands, strategy = 'Each(r)') =>
  `rule r { pattern { ${pattern} } commands { ${commands} } } strat main { ${strategy} }`;

test.for([
  ['needs no guard', each('V -> S; V [upos=VERB]', 'S.Role = Arg'), 'MISC', '_ Role=Arg _ Role=Arg'],
  ['keeps a sentence with no matching', each('X [upos=AUX]', 'del_node X'), 'FORM', 'old boats carry sand'],
  [
    'leaves new matchings alone',
    each('X [upos=NOUN]', 'add_node N :> X; N.form = n; N.upos = NOUN'),
    'FORM',
    'old boats n carry sand n',
  ],
  ['skips a matching whose node is gone', each('X [upos]; Y [upos]; X < Y', 'del_node X'), 'FORM', 'boats sand'],
  [
    'skips one that no longer holds',
    each('V [lemma=carry]; V -> S', 'V.lemma = S.form'),
    'LEMMA',
    'old boat sand sand',
  ],
  [
    'is still a name',
    'rule Each { pattern { X [upos=ADJ] } commands { del_node X } } strat main { Each(Each) }',
    'FORM',
    'boats carry sand',
  ],
])('Each %s', async ([, rules, name, expected]) => {
  expect(column(await rewritten(rules, SHORT), name)).toEqual([expected]);
});

test('Each takes no other strategy, and the hint for a loop points to it', async () => {
  expect(await refused(each('X []', 'X.F = y', 'Each(Onf(r))'))).toContain('Each takes a rule or a package');
  expect(await refused(each('X [upos]', 'X.F = y', 'Onf(r)'))).toContain('Each(r)');
});

test('rules.apply keeps the keys of edges, and each attribute that no rule touched, with its type', () => {
  const graph = new MultiDirectedGraph();
  graph.replaceAttributes({ title: ['any'], meta: { year: 2022 } });
  graph.addNode('v', { upos: 'VERB', x: 1.5, seen: true, tags: ['a'] });
  for (const name of ['a', 'b']) {
    graph.addNode(name, { upos: 'NOUN', x: 2 });
    graph.addEdgeWithKey(`to ${name}`, 'v', name, { label: { 1: 'obj' }, weight: 0.5 });
  }
  const before = structuredClone(graph.export());
  const results = compileRules(once('e: V -[obj]-> O', 'e.label = iobj; O.x = far')).apply(graph);
  expect(results).toHaveLength(2);
  for (const [result, changed, other] of [
    [results[0], 'a', 'b'],
    [results[1], 'b', 'a'],
  ]) {
    expect(result.getEdgeAttributes(`to ${changed}`)).toEqual({ label: 'iobj', weight: 0.5 });
    expect(result.getEdgeAttributes(`to ${other}`)).toEqual({ label: { 1: 'obj' }, weight: 0.5 });
    expect(['v', changed, other].map((node) => result.getNodeAttributes(node))).toEqual([
      { upos: 'VERB', x: 1.5, seen: true, tags: ['a'] },
      { upos: 'NOUN', x: 'far' },
      { upos: 'NOUN', x: 2 },
    ]);
    expect(result.getAttributes()).toMatchObject({ title: ['any'], meta: { year: 2022 } });
  }
  expect(graph.export()).toEqual(before);
  const [shifted] = compileRules(once('V [upos=VERB]', 'add_node N :> V; shift V ==> N')).apply(graph);
  expect([shifted.source('to a'), shifted.getEdgeAttribute('to a', 'weight')]).toEqual(['_3_', 0.5]);
});

test('a parsed graph loses and gains words by dropNode and addNode', () => {
  const [graph] = parseSentences(SHORT);
  graph.dropNode('1');
  graph.addNode('now', { form: 'now' });
  graph.addEdge('3', 'now', { label: 'advmod' });
  expect(compileRequest('pattern { X [form=sand]; Y [form=now]; X < Y }').count(graph)).toBe(1);
  expect(['FORM', 'HEAD'].flatMap((name) => column(toConllu([graph]), name))).toEqual([
    'boats carry sand now',
    '2 0 2 2',
  ]);
  const [loose] = compileRules(once('X [form=now]', 'unorder X')).apply(graph);
  expect(() => toConllu([loose])).toThrow('no position');
});

test.for(['__proto__', 'constructor', 'toString'])('a node may be named %s', (name) => {
  const text = `{"nodes": {"a": {"form": "a"}, "${name}": {"form": "b"}}, "edges": [{"src": "a", "label": "x", "tar": "${name}"}]}`;
  const [result] = compileRules(once('e: X -[x]-> Y', 'del_edge e; add_edge Y -[y]-> X')).apply(
    parseSentences(text)[0],
  );
  expect(result.mapEdges((_, { label }, source, target) => [source, label, target])).toEqual([[name, 'y', 'a']]);
  expect([Object.keys(Object.prototype), Object.keys(Object), Object.keys(Object.prototype.toString)]).toEqual([
    [],
    [],
    [],
  ]);
});

test('a long chain whose edges come in reverse is searched', () => {
  const graph = new MultiDirectedGraph();
  for (let node = 0; node < 40_000; node++) graph.addNode(node);
  for (let node = 39_999; node > 0; node--) graph.addEdge(node - 1, node, { label: 'next' });
  expect(compileRequest('pattern { X -[next]-> Y; X < Y }').count(graph)).toBe(39_999);
});
