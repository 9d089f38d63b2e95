// The commands of the protocol, in this process. Where order or spelling is checked, it is that of Grew's own backend.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answer } from '../../src/grewpy/commands.js';
import { Session } from '../../src/grewpy/session.js';
import { grewts, output, sample, scratch } from '../support/cli.js';

const lines = (text) => text.replace(/^\d.*/gm, (line) => line.replaceAll(' ', '\t'));
const TINY = lines(`# first comment
# sent_id = a
# second comment
1 x x X _ _ 0 root _ Zed=1|Alpha=2
2-3 yz _ _ _ Typo=Yes _ _ _ Gloss=both|SpaceAfter=No
2 y y X _ _ 1 obl:arg _ _
3 z z X _ _ 1 dep _ raw|Note=n

1 w&< w Y _ _ 0 root _ _

`);

/** A new session, in which corpus 1 is a text. `call` gives the data of a reply, and `raw` the reply as it is sent. */
async function open(text = TINY, config = 'ud') {
  const warnings = [];
  const session = new Session((message) => warnings.push(message));
  const raw = (command, fields) =>
    answer(Buffer.from(JSON.stringify({ command, corpus_index: 1, grs_index: 1, ...fields })), session);
  const call = async (command, fields = {}) => {
    const reply = JSON.parse(await raw(command, fields));
    if (reply.status === 'ERROR') throw new Error(reply.message);
    return reply.data;
  };
  await call('set_config', { config });
  await call('corpus_load', { directory: scratch({ 'tiny.conllu': text })(), files: ['tiny.conllu'] });
  const query = (command, clauses, clustering_keys = [], more = {}) =>
    call(command, { request: [{ pattern: [clauses] }], clustering_keys, ...more });
  const count = (...rest) => query('corpus_count', ...rest);
  return { call, raw, warnings, count, search: (...rest) => query('corpus_search', ...rest) };
}

describe('corpora', () => {
  test('are known by numbers that are never used again', async () => {
    const { call } = await open();
    expect(await call('corpus_sent_ids')).toEqual(['a', 'tiny.conllu_00002']);
    expect(await call('corpus_columns')).toBe('ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC');
    expect(await call('corpus_clean')).toBeNull();
    expect(await call('corpus_clean', { corpus_index: 9 })).toBeNull();
    await expect(call('corpus_length')).rejects.toThrow('no corpus with the index 1');
    expect(await call('corpus_from_dict', { graphs: {} })).toEqual({ index: 2, length: 0 });
    expect(await call('corpus_columns', { corpus_index: 2 })).toBeNull();
  });

  test("give graphs with Grew's metadata and order of edges", async () => {
    const { call, raw } = await open();
    const graph = await call('corpus_get', { sent_id: 'a' });
    expect(await call('corpus_get', { position: 0 })).toEqual(graph);
    expect((await call('corpus_get_all')).a).toEqual(graph);
    expect(graph.meta).toEqual({
      '##MWT_MISC##': '2::3::Typo=Yes|SpaceAfter=No|Gloss=both',
      __RAW_META__: '# second comment',
      sent_id: 'a',
      _filename: 'tiny.conllu',
    });
    expect(await raw('corpus_get', { position: 0 })).toContain('"__RAW_META__": "# first comment"');
    expect(graph.nodes[3]).toEqual({
      form: 'z',
      lemma: 'z',
      upos: 'X',
      textform: '_',
      wordform: 'z',
      __RAW_MISC__: 'raw|Note=n',
    });
    expect(graph.edges).toEqual([
      { src: '1', label: 'dep', tar: '3' },
      { src: '1', label: { 1: 'obl', 2: 'arg' }, tar: '2' },
      { src: '0', label: 'root', tar: '1' },
    ]);
  });

  test('keep the order of ids and nodes that look like numbers', async () => {
    const session = new Session(() => {});
    const send = (text) => answer(Buffer.from(text), session);
    await send('{"command": "corpus_from_dict", "graphs": {"2": {"nodes": {"9": "a", "1": "b"}}, "1": {}}}');
    const reply = await send('{"command": "corpus_get_all", "corpus_index": 1}');
    expect(reply.replace(/\s/g, '')).toContain('{"2":{"nodes":{"9":"a","1":"b"}},"1":{}}');
  });

  test('are written with MISC sorted, and lose nothing, even by way of Python', async () => {
    const { call } = await open();
    const sorted = TINY.replace('Zed=1|Alpha=2', 'Alpha=2|Zed=1');
    expect(await call('corpus_to_conll')).toBe(sorted);
    const graph = await call('corpus_get', { position: 0 });
    const words = sorted.slice(sorted.indexOf('1\tx'), sorted.indexOf('\n\n') + 1);
    expect(await call('graph_to_conll', { graph })).toBe(`# second comment\n# sent_id = a\n${words}`);
    expect(
      await call('graph_to_conllup', { graph: { ...graph, meta: { _note: 'private' } }, columns: 'ID FORM HEAD' }),
    ).toBe(lines('1 x 0\n2-3 yz _\n2 y 1\n3 z 1\n'));
  });

  test('have expressions as nodes, which go back into their column', async () => {
    const columns = 'ID FORM HEAD DEPREL PARSEME:MWE';
    const sentence = lines('# source_sent_id = . . s1\n1 give 0 root 1:VPC.full\n2 up 1 prt 1\n');
    const { call, count } = await open(`# global.columns = ${columns}\n${sentence}`);
    expect(await count('E [label="VPC.full"]; E -> W')).toBe(2);
    const graph = await call('corpus_get', { sent_id: 's1' });
    expect(await call('graph_to_conllup', { graph, columns })).toBe(sentence);
    expect(await call('corpus_to_conll')).toContain(lines('1 give _ _ _ _ 0 root _ _\n'));
  });

  test('are updated whole or not at all', async () => {
    const { call, count } = await open();
    const graph = { nodes: { n: { upos: 'X', New: 'Yes' } } };
    expect(await count('N [New]')).toBe(0);
    await expect(call('corpus_update', { graphs: { a: graph, none: graph } })).rejects.toThrow('the id none');
    expect(await count('N [upos=X]')).toBe(3);
    await call('corpus_update', { graphs: { a: graph } });
    expect([await count('N [upos=X]'), await count('N [New]'), await call('corpus_length')]).toEqual([1, 1, 2]);
  });

  test('keep their labels as the configuration split them at loading', async () => {
    const { call, count } = await open(lines('1 a a X _ _ 0 comp:aux@pass _ _\n'), 'sud');
    await call('set_config', { config: 'ud' });
    expect([await count('X -[deep=pass]-> Y'), await count('X -[comp:aux@pass]-> Y')]).toEqual([1, 0]);
    await call('set_config', { config: 'sud' });
    expect(await count('e: X -> Y', ['e.label'])).toEqual({ 'comp:aux@pass': 1 });
  });

  test('count the values of features, but not those of the anchor', async () => {
    const { call } = await open();
    expect(await call('corpus_count_feature_values', { include: ['upos', 'None'] })).toEqual({ upos: { X: 3, Y: 1 } });
    const others = await call('corpus_count_feature_values', { include: null, exclude: ['upos'] });
    expect([others.upos, others.form]).toEqual([undefined, { 'w&<': 1, x: 1, y: 1, z: 1 }]);
  });
});

describe('requests', () => {
  test.each([
    ['e: V -[1=obj|nsubj]-> O', ['e.label', 'O.upos']],
    ['A -> B; A -> C; B << C', ['{ B < C }']],
    ['X [upos=NOUN]; * -[^root]-> X', ['X.Number']],
    ['X [form=re".*e"]; global.is_projective', ['meta.sent_id']],
  ])('%s counts as on the command line, and lists as many', async (clauses, keys) => {
    const { count, search } = await open(readFileSync(sample));
    const flags = keys.flatMap((key) => ['-key', key]);
    const printed = output(await grewts('count', '-request', `pattern { ${clauses} }`, ...flags, '-i', sample));
    expect(await count(clauses, keys)).toEqual(Object.values(JSON.parse(printed))[0]);
    expect(await count(clauses)).toBeGreaterThan(0);
    expect(await search(clauses)).toHaveLength(await count(clauses));
  });

  test('list hits from the last sentence, and a bound takes them from the first', async () => {
    const { search, warnings } = await open();
    const hits = async (more) =>
      (await search('W [upos]', [], more)).map((hit) => `${hit.sent_id} ${hit.matching.nodes.W}`);
    expect(await hits({ bound: null, timeout: 60 })).toEqual(['tiny.conllu_00002 1', 'a 1', 'a 2', 'a 3']);
    expect(await hits({ bound: 2 })).toEqual(['a 2', 'a 3']);
    expect([await hits({ bound: 0 }), warnings]).toEqual([[], []]);
    expect([await hits({ timeout: 0 }), warnings]).toEqual([[], [expect.stringContaining('ran out of time')]]);
  });

  test('a timeout breaks into an endless search, and the session goes on', async () => {
    const { search, count } = await open(lines(`1 ${'a'.repeat(60)} a X _ _ 0 root _ _\n`));
    expect(await search('X [form=/(a+)+b/]', [], { timeout: 0.05 })).toEqual([]);
    expect(await count('X [form=/a+/]')).toBe(1);
  });

  test('name clusters and nodes by decreasing order, and labels as JSON in a search', async () => {
    const { count, search } = await open();
    expect(Object.keys(await count('e: X -> Y', ['e.label']))).toEqual(['root', 'obl:arg', 'dep']);
    const clusters = await search('e: A -> B; A [upos]', ['(e.label, B.Absent)']);
    expect(Object.keys(clusters)).toEqual(['({"1":"obl","2":"arg"},__undefined__)', '("dep",__undefined__)']);
    expect(JSON.stringify(Object.values(clusters)[1])).toBe(
      '[{"sent_id":"a","matching":{"nodes":{"B":"3","A":"1"},"edges":{"e":{"source":"1","label":"dep","target":"3"}}}}]',
    );
    expect([await count('X [None]', ['X.a', 'X.b']), await search('X [None]', ['X.a', 'X.b'])]).toEqual([0, []]);
  });

  test('may be parsed once, or be empty', async () => {
    const { call } = await open();
    const request = await call('request_parse', { request: 'pattern { e: A -> B; B [form=y] } without { f: B -> C }' });
    expect(await call('request_named_entities', { request })).toEqual({ nodes: ['B', 'A'], edges: ['e'] });
    expect(await call('corpus_count', { request, clustering_keys: [] })).toBe(1);
    expect(await call('corpus_count', { request: [], clustering_keys: [] })).toBe(2);
  });

  test('highlight their words in a sentence and in a tree', async () => {
    const { call, search } = await open();
    const [{ deco }] = await search('X -[dep]-> Y', [], { build_deco: true });
    const [graph, other] = Object.values(await call('corpus_get_all'));
    expect(await call('graph_to_sentence', { graph, deco })).toBe(
      '<span class="highlight">x</span> <span class="highlight">yz</span> ',
    );
    expect(await call('graph_to_sentence', { graph: other })).toBe('w&&lt; ');
    const svg = await call('graph_to_svg', { graph, deco, draw_root: true });
    const plain = await call('graph_to_svg', { graph, draw_root: false, exclude: ['Zed'] });
    for (const text of ['>root<', 'Zed=1', 'class="names"'])
      expect([svg.includes(text), plain.includes(text)], text).toEqual([true, false]);
    expect(await call('graph_to_dot', { graph })).toMatch(/^digraph.*obl:arg/s);
  });
});

describe('rules', () => {
  const RULES = `
    rule tag { pattern { W [upos=X] } commands { W.upos = Z } }
    rule add { pattern { W [form=x, !Done] } commands { add_node N :< W; N.form = n; W.Done = Yes } }
    rule forget { pattern { W [Note] } commands { del_feat W.Note } }`;
  const tags = ({ nodes }) =>
    Object.values(nodes)
      .map(({ upos = '' }) => upos)
      .join('');

  test('are loaded once, and run with the strategy of each call', async () => {
    const { call } = await open();
    await call('load_grs', { str: RULES });
    const graph = JSON.stringify(await call('corpus_get', { position: 0 }));
    expect((await call('grs_run_graph', { graph, strat: 'tag' })).map(tags)).toEqual(['ZXX', 'XZX', 'XXZ']);
    expect(tags(await call('grs_apply_graph', { graph, strat: 'Onf(tag)' }))).toBe('ZZZ');
    expect((await call('grs_apply_graph', { graph, strat: 'add' })).order).toEqual(['0', '_4_', '1', '2', '3']);
    await expect(call('grs_apply_graph', { graph, strat: 'tag' })).rejects.toThrow('3 results');
    await expect(call('grs_run_graph', { graph, strat: 'main' })).rejects.toThrow('no strategy named main');
    const results = await call('grs_run_corpus', { strat: 'Pick(tag)' });
    expect(Object.values(results).map((graphs) => graphs.map(tags))).toEqual([['ZXX'], []]);
  });

  test('change a corpus in place, where tokens keep their items and a raw MISC loses one', async () => {
    const { call } = await open();
    await call('load_grs', { str: RULES });
    await call('grs_apply_corpus', { strat: 'Seq(Onf(add), Onf(forget))' });
    const text = await call('corpus_to_conll');
    expect(text).toContain(lines('3-4 yz _ _ _ Typo=Yes _ _ _ Gloss=both|SpaceAfter=No\n'));
    expect(text).toContain(lines('4 z z X _ _ 2 dep _ raw\n'));
    expect(text).toMatch(/^# first comment\n# sent_id = a\n# second comment\n/);
    await expect(call('grs_apply_corpus', { strat: 'Pick(tag)' })).rejects.toThrow('in sentence tiny.conllu_00002');
  });

  test('leave each of two sentences with one id in its own place', async () => {
    const twins = lines('# sent_id = s\n1 a a X _ _ 0 root _ _\n\n# sent_id = s\n1 b b X _ _ 0 root _ _\n\n');
    const { call } = await open(twins);
    await call('load_grs', { str: RULES });
    await call('grs_apply_corpus', { strat: 'tag' });
    expect(await call('corpus_to_conll')).toBe(twins.replaceAll('X', 'Z'));
    expect((await call('corpus_get', { sent_id: 's' })).nodes[1].form).toBe('a');
  });

  test('may repeat a name if they come as a string, with a warning', async () => {
    const rule = (name) => `rule r { pattern { W [upos=Y, !${name}] } commands { W.${name} = Yes } }`;
    const str = `package p { ${rule('A')} ${rule('B')} }`;
    const { call, warnings } = await open();
    await expect(call('load_grs', { file: scratch({ 'p.grs': str })('p.grs') })).rejects.toThrow('declared twice');
    await call('load_grs', { str });
    expect(warnings).toEqual([expect.stringContaining('declared twice')]);
    const graph = JSON.stringify(await call('corpus_get', { position: 1 }));
    const word = async (strat) => (await call('grs_apply_graph', { graph, strat })).nodes[1];
    expect([await word('Onf(p)'), (await word('p.r')).A]).toMatchObject([{ A: 'Yes', B: 'Yes' }, 'Yes']);
    expect((await call('json_grs')).decls.p.decls.r.commands).toEqual(['W.B="Yes"']);
  });

  test('come back from JSON with their files, lexicons and commands that read features', async () => {
    const path = scratch({
      'main.grs': 'import "parts.grs"\nstrat main { Seq(Onf(parts), % a comment\n Onf(parts.inner)) }',
      'parts.grs': `rule gloss (words from "words.lex") {
          pattern { X [lemma=words.en] } without { X [Gloss] } global { sent_id = a } pattern { X [form=/x|y|  ;/] }
          commands { X.Gloss = words.fr + "\\";\\\\" + X.form[:1]; X.Number[psor] = 1.50 }
        }
        package inner { rule r { pattern { e: X -[dep]-> Y } with >= 2 { X -> Z$ } commands { del_edge e; shift Y ==> X } } }`,
      'words.lex': 'en\tfr\nx\tiks\n\\%\tpour cent\ny\t\n',
    });
    const { call } = await open();
    await call('load_grs', { file: path('main.grs') });
    const draft = await call('json_grs');
    const { request, commands } = draft.decls.parts.decls.gloss;
    expect(draft.filename).toBe(path('main.grs'));
    expect(request.flatMap(Object.keys)).toEqual(['global', 'pattern', 'without', 'lexicon words']);
    expect(request[1].pattern).toEqual(['X [lemma=words.en]', 'X [form=/x|y|  ;/]']);
    expect(commands[1]).toBe('X.Number__psor="1.5"');
    await call('load_grs', { json: draft });
    expect(await call('json_grs', { grs_index: 2 })).toEqual({ decls: draft.decls });
    const results = await call('grs_run_corpus', { strat: 'main' });
    expect(await call('grs_run_corpus', { grs_index: 2, strat: 'main' })).toEqual(results);
    expect([results.a[0].nodes[1].Gloss, results.a[0].edges.length]).toEqual(['iks";\\x', 2]);
  });
});

test('a file with one sentence is a graph', async () => {
  const path = scratch({ 'one.conll': TINY.split('\n\n')[1], 'two.conll': TINY });
  const { call } = await open();
  expect((await call('graph_load', { file: path('one.conll') })).order).toEqual(['0', '1']);
  await expect(call('graph_load', { file: path('two.conll') })).rejects.toThrow('2 sentences');
});

test.each([
  ['constructor', {}, 'there is no command'],
  ['set_config', { config: 'none' }, 'no configuration none'],
  ['corpus_load', { files: ['none.conllu'] }, 'none.conllu'],
  ['corpus_load', { files: ['-'] }, 'no such file'],
  ['corpus_load', { files: ['.'] }, 'folder'],
  ['corpus_load', { files: 'a' }, 'must be a list of strings'],
  ['corpus_get', { position: -1 }, 'no position -1'],
  ['corpus_get', { position: 'first' }, 'must be a number'],
  ['corpus_get', {}, '"position" is missing'],
  ['corpus_count', { request: [{ pattern: ['X [upos='] }] }, 'request:'],
  ['corpus_count', { request: [{ pattern: ['X []'] }], clustering_keys: ['Y.upos'] }, 'key:1:1'],
  ['corpus_from_dict', { graphs: { a: { edges: [{ src: 'a', label: 'x', tar: 'b' }] } } }, 'not a node'],
  ['graph_to_conll', { graph: { nodes: { a: 'b' } } }, 'has no position'],
  ['graph_to_sentence', { graph: {}, deco: 1 }, 'no deco'],
  ['load_grs', { json: { decls: { a: {} } } }, 'neither'],
  ['json_grs', {}, 'no rule system'],
])('%s %j is a plain error', async (command, fields, reason) => {
  const { call } = await open();
  const message = await call(command, fields).catch((error) => error.message);
  expect(message).toContain(reason);
  expect(message).not.toContain('bug in grewts');
});
