import Graph from 'graphology';
import { describe, expect, test } from 'vitest';
import { annotate, compileRequest, compileRules, GrewtsError, parseSentences, toConllu } from '../../src/index.js';
import { grewts, output, sample, scratch } from '../support/cli.js';
import { conllu, everywhere, messy, messyFiles, once, read, rewritten, SHORT } from './support.js';

const quietly = { onWarning: () => {} };

function byHand() {
  const graph = new Graph({ type: 'directed', multi: true });
  for (const form of ['big', 'old', 'cats', 'sleep']) graph.addNode(form, { form });
  graph.addEdge('cats', 'big', { label: 'amod' });
  graph.addEdge('cats', 'old', { label: 'amod' });
  graph.addEdge('sleep', 'cats', { label: 'nsubj:outer' });
  return graph;
}

describe('compileRules', () => {
  test('gives new graphs, least first, and leaves the given one alone', () => {
    const graph = byHand();
    const before = structuredClone(graph.export());
    const results = compileRules(once('N -[amod]-> A', 'del_node A')).apply(graph);
    expect(results.map((result) => result.nodes())).toEqual([
      ['old', 'cats', 'sleep'],
      ['big', 'cats', 'sleep'],
    ]);
    expect(results[0]).toBeInstanceOf(Graph);
    expect(graph.export()).toEqual(before);
  });

  test('gives no graph if the strategy fails, and a copy if it changes nothing', () => {
    const [text, graph] = [once('X [form=dogs]', ''), byHand()];
    expect(compileRules(text).apply(graph)).toEqual([]);
    const [copy] = compileRules(text, { strategy: 'Try(main)' }).apply(graph);
    copy.setNodeAttribute('big', 'form', 'small');
    expect(graph.getNodeAttribute('big', 'form')).toBe('big');
  });

  test('results can be matched and rewritten again', () => {
    const rules = compileRules(once('X [form=sleep]', 'add_node N :> X; N.form = on; add_edge X -[advmod]-> N'));
    const [twice] = rules.apply(rules.apply(byHand())[0]);
    expect(compileRequest('pattern { X -[advmod]-> N; X << N }').count(twice)).toBe(2);
  });

  test('config says how labels are cut', () => {
    const sentences = parseSentences(conllu('1 a _ X _ _ 0 comp:obj@x'), { config: 'sud' });
    const rules = compileRules(once('e: X -[deep=x]-> Y', 'e.deep = y'), { config: 'sud' });
    expect(toConllu(sentences.flatMap(rules.apply))).toBe(conllu('1 a _ X _ _ 0 comp:obj@y'));
  });

  test('includes and lexicons are sought beside the file', () => {
    const rule = 'rule main (l from "l.lex") { pattern { X [form=l.form] } commands { X.Seen = y } }';
    const at = scratch({ 'more.grs': rule, 'l.lex': 'form\ncats\n' });
    const [result] = compileRules('include "more.grs"', { file: at('top.grs') }).apply(byHand());
    expect(result.getNodeAttribute('cats', 'Seen')).toBe('y');
  });

  test.for([
    ['a syntax error', 'rule {', {}, 'expected'],
    ['safeCommands', once('X [form=cats]', 'del_feat X.Absent'), { safeCommands: true }, 'no feature Absent'],
    ['maxRules', everywhere('X [!Seen]', 'X.Seen = y'), { maxRules: 3 }, 'more than 3'],
  ])('%s gives a located GrewtsError', ([, text, options, reason]) => {
    const run = () => compileRules(text, { ...options, file: 'own.grs' }).apply(byHand());
    expect(run).toThrow(GrewtsError);
    expect(run).toThrow(new RegExp(`^own.grs:1:\\d+: .*${reason}`));
  });

  test('rules still work after one sentence has failed', () => {
    const rules = compileRules(everywhere('X [upos=VERB, !T]', 'X.T = y; X.T = X.Tense'));
    const [bad, good] = parseSentences(conllu('1 go go VERB _ _ 0 root') + SHORT);
    expect(() => rules.apply(bad)).toThrow(GrewtsError);
    expect(rules.apply(good)[0].getNodeAttribute('3', 'T')).toBe('Pres');
  });

  test.for([
    everywhere('X [upos=DET]', 'del_node X'),
    everywhere('X [upos=NOUN]', 'add_node N :< X; N.form = n; add_edge X -[new]-> N', 'without { X -[new]-> M }'),
    everywhere('X [Gloss=old]', 'X.Gloss = new'),
  ])('the library writes what the command writes: %s', async (text) => {
    const corpus = read(sample) + conllu('1 a _ X _ _ 0 root _ raw|Gloss=old');
    expect(toConllu(parseSentences(corpus).flatMap(compileRules(text).apply))).toBe(await rewritten(text, corpus));
  });
});

describe('annotate', () => {
  test('works on a graph with no anchor, and again with other options', () => {
    const graph = byHand();
    annotate(graph);
    expect(graph.getNodeAttributes('cats')).toEqual({
      form: 'cats',
      Vicinity: '[amod\\amod\\nsubj:outer]',
      CdgType: '[amod*\\nsubj:outer]',
    });
    expect(graph.mapNodes((_, { Iter }) => Iter)).toEqual(['Cons', 'Cons', undefined, undefined]);
    annotate(graph, { k: 3 });
    expect(graph.hasNodeAttribute('big', 'Iter')).toBe(false);
  });

  test('throws, and changes nothing, if the graph is not one tree', () => {
    const graph = byHand();
    graph.addEdge('sleep', 'big', { label: 'dep' });
    expect(() => annotate(graph)).toThrow(GrewtsError);
    expect(graph.getNodeAttributes('cats')).toEqual({ form: 'cats' });
  });

  test('writes what the command writes', async () => {
    const stale = conllu('1 a _ X _ _ 0 root _ raw|Iter=Cons|Vicinity=old');
    const at = scratch({ 'in.conllu': read(sample) + stale });
    const sentences = parseSentences(read(at('in.conllu')));
    for (const graph of sentences) annotate(graph, { iteration: 'sequence', j: 3 });
    expect(toConllu(sentences)).toBe(
      output(await grewts('annotate', at('in.conllu'), '--iteration', 'sequence', '--j', '3')),
    );
  });
});

describe('parseSentences and toConllu', () => {
  test.for(messyFiles.filter((name) => !/gzip|utf-16|1252|no-blank-line/.test(name)))('%s comes back', (name) => {
    expect(toConllu(parseSentences(read(messy(name)), quietly))).toBe(read(messy(name)));
  });

  test.for(['no-final-newline', 'no-blank-line-between-sentences', 'conllu-plus-reordered', 'bom'])(
    'the sentences of %s can be written in another order',
    (name) => {
      const forms = (all) => all.map((graph) => graph.mapNodes((_, { form, upos }) => `${form}/${upos}`));
      const reversed = parseSentences(read(messy(`${name}.conllu`)), quietly).reverse();
      expect(forms(parseSentences(toConllu(reversed), { strict: true }))).toEqual(forms(reversed));
    },
  );

  test('sentences with other columns are not written under one header', () => {
    const mixed = [...parseSentences(SHORT), ...parseSentences('# global.columns = ID UPOS FORM\n1\tX\ta\n\n')];
    for (const all of [mixed, mixed.toReversed()]) expect(() => toConllu(all)).toThrow(GrewtsError);
  });

  test('changed metadata is written where it stood, and new metadata after it', () => {
    const [graph] = parseSentences(conllu('#a=1', '#  b = 2', '# c = 3', '1 w'));
    graph.setAttribute('meta', { a: 'one', b: '2', d: '4' });
    expect(toConllu([graph])).toBe(conllu('# a = one', '#  b = 2', '# d = 4', '1 w'));
  });

  test('a graph built by hand is written in the order of its nodes', () => {
    expect(toConllu([byHand()])).toBe(
      conllu('1 big _ _ _ _ 3 amod', '2 old _ _ _ _ 3 amod', '3 cats _ _ _ _ 4 nsubj:outer', '4 sleep'),
    );
  });

  test('a malformed line is a located error', () => {
    expect(() => parseSentences(`${SHORT}1\tcut\n`)).toThrow(/^text:7: .*2 columns/);
  });
});
