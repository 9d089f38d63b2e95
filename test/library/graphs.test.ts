// The library as its users meet it: graphs that have a configuration, that are edited by hand, or that have odd names.
import { MultiDirectedGraph } from 'graphology';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  annotate,
  compileRequest,
  compileRules,
  learnGrammar,
  parseSentences,
  readSentences,
  toConllu,
} from '../../src/index.js';
import { grewts, output, scratch } from '../support/cli.js';

const rows = (...lines) =>
  `${lines.map((line) => (line.startsWith('#') ? line : line.replaceAll(' ', '\t'))).join('\n')}\n\n`;
const count = (request, graph, options?) => compileRequest(request, options).count(graph);
const column = (text, at) =>
  text
    .match(/^\d.*/gm)
    .map((line) => line.split('\t')[at])
    .join(' ');

describe("a graph's own configuration", () => {
  const CONLLU = rows('1 big big ADJ _ _ 2 mod@gen _ _', '2 bus bus NOUN _ _ 0 root _ _');
  const JSON_TEXT =
    '{"nodes": {"a": {}, "b": {}}, "edges": [{"src": "b", "label": {"1": "mod", "deep": "gen"}, "tar": "a"}], "order": ["a", "b"]}';
  // CoNLL-U holds labels as text, and JSON as features. Each request spells its label in the other way.
  const CASES = [
    ['a.conllu', CONLLU, 'pattern { e: X -[1=mod]-> Y }'],
    ['a.json', JSON_TEXT, 'pattern { e: X -[mod@gen]-> Y }'],
  ];

  test.each(CASES)('serves a request and a rule system, unless they are given one: %s', (_, text, pattern) => {
    const [[sud], [ud]] = [parseSentences(text, { config: 'sud' }), parseSentences(text)];
    const request = compileRequest(pattern, { keys: ['e.deep'] });
    expect([sud, ud, sud].map((graph) => request.count(graph))).toEqual([1, 0, 1]);
    expect(request.match(sud)[0].keys).toEqual(['gen']);
    expect([count(pattern, sud, { config: 'ud' }), count(pattern, ud, { config: 'sud' })]).toEqual([0, 1]);

    const rules = compileRules(`rule main { ${pattern} commands { e.1 = subj } }`);
    const [result] = rules.apply(sud);
    expect(rules.apply(ud)).toEqual([]);
    expect(count('pattern { X -[1=subj, deep=gen]-> Y }', result)).toBe(1);
    expect(toConllu([result])).toContain('\tsubj@gen\t');
  });

  test.each(CASES)('comes with the graphs of %s, and may be given to countIn', async (name, text, pattern) => {
    const file = scratch({ [name]: text })(name);
    const counts = [];
    for await (const graph of readSentences(file, { config: 'sud' })) counts.push(count(pattern, graph));
    expect(counts).toEqual([1]);
    expect(await compileRequest(pattern).countIn(file, { config: 'sud' })).toBe(1);
    expect(await compileRequest(pattern, { config: 'sud' }).countIn(file)).toBe(1);
  });
});

describe('a parsed graph stays usable', () => {
  const TEXT = rows(
    '# sent_id = s',
    '1 Big big ADJ _ _ 2 amod 2:amod _',
    "2-3 cats'll _ _ _ _ _ _ _ _",
    '2 cats cat NOUN _ Number=Plur 4 nsubj 4:nsubj _',
    "3 'll will AUX _ _ 4 aux 4:aux _",
    '4 sleep sleep VERB _ _ 0 root 0:root SpaceAfter=No',
    '5 . . PUNCT _ _ 4 punct 4:punct _',
  );
  const mark = compileRules('rule r { pattern { X [upos, !Seen] } commands { X.Seen = Yes } } strat main { Onf(r) }');
  const add = (graph, key) => {
    graph.addNode(key, { form: 'well', upos: 'ADV' });
    graph.addEdge('4', key, { label: 'advmod' });
  };

  test.each([
    ['its first word is dropped', (graph) => graph.dropNode('1'), "cats 'll sleep .", '3 3 0 3'],
    ['its last word is dropped', (graph) => graph.dropNode('5'), "Big cats 'll sleep", '2 4 4 0'],
    ['a part of a token is dropped', (graph) => graph.dropNode('3'), 'Big cats sleep .', '2 3 0 3'],
    ['a word is added', (graph) => add(graph, 'new'), "Big cats 'll sleep . well", '2 4 4 0 4 4'],
    ['a word is added under a number', (graph) => add(graph, 17), "Big cats 'll sleep . well", '2 4 4 0 4 4'],
    ['a word is added as __proto__', (graph) => add(graph, '__proto__'), "Big cats 'll sleep . well", '2 4 4 0 4 4'],
    [
      'a word is dropped, and another takes its key',
      (graph) => graph.dropNode('5') ?? add(graph, '5'),
      "Big cats 'll sleep well",
      '2 4 4 0 4',
    ],
    [
      'a word is added and given a place',
      (graph) => add(graph, 'new') ?? graph.getAttribute('order').splice(5, 0, 'new'),
      "Big cats 'll sleep well .",
      '2 4 4 0 4 4',
    ],
  ])('when %s', async (_, edit, forms, heads) => {
    const [graph] = parseSentences(TEXT);
    edit(graph);
    const words = forms.split(' ');
    const found = compileRequest('pattern { X [upos] }', { keys: ['X.form'] }).match(graph);
    expect(found.map(({ keys }) => keys[0])).toEqual(words);
    expect(count('pattern { X [upos]; Y [upos]; X < Y }', graph)).toBe(words.length - 1);
    const [result] = mark.apply(graph);
    annotate(result);
    expect((await learnGrammar([graph])).check(result)).toEqual([]);
    for (const own of [graph, result]) {
      const written = toConllu(parseSentences(toConllu([own]), { strict: true })).replace(/^\d+-.*\n/gm, '');
      expect([column(written, 1), column(written, 6)]).toEqual([forms, heads]);
    }
    expect(toConllu([result]).match(/Seen=Yes.*Vicinity=/g)).toHaveLength(words.length);
  });
});

describe.each(['__proto__', 'constructor', 'toString'])('%s is a plain name', (name) => {
  const TEXT = rows(
    `# ${name} = meta`,
    `1 ${name} a X _ ${name}=feats 2 ${name} _ _`,
    `2 b b X _ _ 3 dep _ ${name}=misc`,
    '3 c c X _ _ 0 root _ _',
  );
  const own = (value) => Object.fromEntries([[name, value]]);
  const watchPrototypes = () => {
    const state = () => [Object.prototype, Object, Object.prototype.toString].map((one) => Reflect.ownKeys(one));
    const before = state();
    onTestFinished(() => expect(state()).toEqual(before));
  };

  test('of a feature, of metadata and of a label', () => {
    watchPrototypes();
    const [graph] = parseSentences(TEXT);
    const keysOf = (request, key, where = graph) =>
      compileRequest(request, { keys: [key] })
        .match(where)
        .map(({ keys }) => keys[0]);
    expect(keysOf('pattern { X [upos] }', `X.${name}`)).toEqual(['feats', 'misc', '__undefined__']);
    expect(keysOf('', `meta.${name}`)).toEqual(['meta']);
    expect(keysOf(`pattern { e: X -[${name}]-> Y }`, `e.${name}`)).toEqual(['__undefined__']);
    expect(toConllu([graph])).toBe(TEXT);

    const commands = `X.${name} = new; e.${name} = on; del_feat Y.${name}`;
    const [result] = compileRules(`rule main { pattern { e: X -[dep]-> Y } commands { ${commands} } }`).apply(graph);
    expect(keysOf('pattern { X [upos] }', `X.${name}`, result)).toEqual(['feats', '__undefined__', 'new']);
    expect(count(`pattern { X -[${name}=on]-> Y }`, result)).toBe(1);
    expect(Object.entries(result.getAttribute('meta'))).toContainEqual([name, 'meta']);
  });

  test('of a node and of an edge in a request', () => {
    const [graph] = parseSentences(TEXT);
    const entries = (request, part) => Object.entries(compileRequest(request).match(graph)[0][part]);
    expect(entries(`pattern { ${name} [lemma=b] }`, 'nodes')).toEqual([[name, '2']]);
    expect(entries(`pattern { ${name}: X -[dep]-> Y }`, 'edges')).toEqual([[name, graph.edges('3', '2')[0]]]);
  });

  test('of the keys of a graph, in JSON and by hand', () => {
    watchPrototypes();
    const json = {
      meta: own('meta'),
      nodes: { ...own(own('v')), a: { form: 'a' } },
      edges: [{ src: 'a', label: own('l'), tar: name }],
      order: ['a', name],
    };
    const [parsed] = parseSentences(JSON.stringify(json));
    const byHand = new MultiDirectedGraph();
    byHand.addNode('a', { form: 'a' });
    byHand.addNode('b', own('v'));
    byHand.addEdgeWithKey(name, 'a', 'b', { label: own('l') });
    const rules = compileRules('rule main { pattern { X -> Y } commands { add_edge Y -[back]-> X } }');
    for (const [graph, key] of [
      [parsed, name],
      [byHand, 'b'],
    ]) {
      const [result] = rules.apply(graph);
      const request = compileRequest(`pattern { X -[${name}=l]-> Y; Y -[back]-> X; Y [${name}=v]; X [!${name}] }`);
      expect(request.match(result).map(({ nodes }) => nodes)).toEqual([{ X: 'a', Y: key }]);
    }
  });

  test('in the commands', async () => {
    watchPrototypes();
    const path = scratch({
      [`${name}.conllu`]: TEXT,
      [`${name}.req`]: `pattern { ${name} [upos] }`,
      'r.grs': `package ${name} { rule ${name} { pattern { X [lemma=c] } commands { X.${name} = new } } }`,
    });
    const [corpus, request] = [path(`${name}.conllu`), path(`${name}.req`)];
    const json = async (...words) => JSON.parse(output(await grewts(...words)));
    const text = JSON.stringify;
    const forms = { ...own(1), b: 1, c: 1 };
    expect(
      (await json('table', corpus, '--request', request, '--key', `${name}.form`, '--format', 'json'))[name][name],
    ).toEqual(forms);
    expect(text((await json('grep', '-request', request, corpus))[0].matching.nodes)).toBe(text(own('1')));
    const written = output(
      await grewts('transform', '-grs', path('r.grs'), '-strat', `${name}.${name}`, corpus, '-json'),
    );
    const [graph] = parseSentences(written);
    expect(count(`global { ${name} = meta } pattern { X [${name}] }`, graph)).toBe(3);
  });
});

test('rules keep the keys of edges, and all attributes that they do not touch', () => {
  const graph = new MultiDirectedGraph();
  graph.replaceAttributes({ source: { page: 3 } });
  graph.addNode('a', { form: 'a', weight: 1.5, tags: ['x'], isNew: false });
  graph.addNode('b', { form: 'b', rank: 2 });
  graph.addEdgeWithKey('ab', 'a', 'b', { label: 'dep', score: 0.5 });
  const [result] = compileRules(
    'rule main { pattern { e: X -[dep]-> Y } commands { e.label = obj; Y.form = c } }',
  ).apply(graph);
  expect(result.export()).toMatchObject({
    attributes: { source: { page: 3 } },
    nodes: [
      { key: 'a', attributes: graph.getNodeAttributes('a') },
      { key: 'b', attributes: { form: 'c', rank: 2 } },
    ],
    edges: [{ key: 'ab', attributes: { label: 'obj', score: 0.5 } }],
  });
  expect(graph.getEdgeAttribute('ab', 'label')).toBe('dep');
});
