import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { grewts, output, sample, scratch } from '../support/cli.js';
import {
  COLUMNS,
  conllu,
  everywhere,
  graphs,
  once,
  read,
  refusal,
  refused,
  rewritten,
  SHORT,
  transform,
} from './support.js';

const WORD = conllu('# sent_id = w', '1 a b X _ Case=Nom 0 root 0:root Note=n');

describe('-json', () => {
  test('one result is an object, and any other number a list', async () => {
    const parsed = async (corpus) => JSON.parse(await rewritten(undefined, corpus, '-json'));
    expect(await parsed(WORD)).toEqual({
      meta: { sent_id: 'w', _filename: expect.stringContaining('in.conllu') },
      nodes: {
        0: { form: '__0__' },
        1: { form: 'a', lemma: 'b', upos: 'X', Case: 'Nom', Note: 'n', textform: 'a', wordform: 'a' },
      },
      edges: [
        { src: '0', label: 'root', tar: '1' },
        { src: '0', label: { 1: 'root', enhanced: 'yes' }, tar: '1' },
      ],
      order: ['0', '1'],
    });
    expect(await parsed(WORD + WORD)).toHaveLength(2);
    expect(await parsed('')).toEqual([]);
  });

  test('nodes keep their names, and a new one is named by its rank', async () => {
    const [{ order }] = await graphs(once('X [form=old]', 'add_node N :> X; del_node X'));
    expect(order).toEqual(['0', '_5_', '2', '3', '4']);
  });

  test('a new node does not take a name that an earlier run gave', async () => {
    const first = await rewritten(once('X [form=old]', 'add_node N :> X; N.form = one; del_node X'), SHORT, '-json');
    const [{ order, nodes }] = await graphs(once('X [form=sand]', 'add_node N :> X; N.form = two'), first);
    expect(order.map((name) => nodes[name].form)).toEqual(['__0__', 'one', 'boats', 'carry', 'sand', 'two']);
  });

  test('the sample comes back from JSON byte for byte', async () => {
    expect(await rewritten(undefined, await rewritten(undefined, read(sample), '-json'))).toBe(read(sample));
  });

  test('__proto__ is a feature like any other', async () => {
    const rules = once('X [upos]', 'X.__proto__ = y; X.constructor = X.__proto__');
    const [{ nodes }] = await graphs(rules, WORD);
    expect(Object.entries(nodes[1])).toEqual(
      expect.arrayContaining([
        ['__proto__', 'y'],
        ['constructor', 'y'],
      ]),
    );
  });
});

describe('-multi_json', () => {
  test('writes a numbered file for each graph', async () => {
    const at = scratch();
    output(await transform(undefined, WORD + SHORT, '-multi_json', '-o', at('out.json')));
    const ids = readdirSync(at()).map((name) => [name, JSON.parse(read(at(name))).meta.sent_id]);
    expect(ids).toEqual([
      ['out__0.json', 'w'],
      ['out__1.json', 'short'],
    ]);
  });

  test.for([[[]], [['-o', '-']]])('needs a file name: %j', async ([flags]) => {
    expect(await refused(undefined, WORD, '-multi_json', ...flags)).toContain('needs -o');
  });
});

test('-dot gives a graph for each result, with text kept as text', async () => {
  const odd = conllu('# sent_id = "q"', '1 "];x\\ _ X _ _ 0 a"b 0:root');
  const dot = await rewritten(undefined, odd + SHORT, '-dot');
  const skeleton = dot.replace(/"(\\.|[^"\\])*"/g, 'TEXT').replace(/\s+/g, ' ');
  expect(skeleton).toMatch(
    /^(digraph TEXT \{ node \[shape=box\];( n\d( -> n\d)? \[label=TEXT(, style=dashed)?\];)+ \} ){2}$/,
  );
  expect(skeleton.match(/->/g)).toHaveLength(2 + 4);
  expect(dot).toContain('n3 -> n4 [label="obj"]');
});

describe('CoNLL-U Plus', () => {
  const header = (...names) => `# global.columns = ${names.join(' ')}\n`;
  const CUPT = header(...COLUMNS, 'PARSEME:MWE') + conllu('1 a a X _ _ 0 root _ _ 1:VID', '2 b b Y _ _ 1 dep _ _ *');

  test('-columns chooses and orders the columns, under one header', async () => {
    const expected = `${header('ID', 'DEPREL', 'FORM', 'Note')}${'# sent_id = w\n1\troot\ta\tn\n\n'.repeat(2)}`;
    expect(await rewritten(undefined, WORD + WORD, '-columns', 'ID DEPREL FORM Note')).toBe(expected);
  });

  test('-cupt and -semcor add columns of stars', async () => {
    const starred = (stars) => WORD.replace('Note=n', `Note=n${stars}`);
    expect(await rewritten(undefined, WORD, '-cupt')).toBe(header(...COLUMNS, 'PARSEME:MWE') + starred('\t*'));
    expect(await rewritten(undefined, WORD, '-semcor')).toBe(
      header(...COLUMNS, 'PARSEME:MWE', 'FRSEMCOR:NOUN') + starred('\t*\t*'),
    );
  });

  test('an extra column is kept, and rules read and write it', async () => {
    expect(await rewritten(undefined, CUPT, '-cupt')).toBe(CUPT);
    const rules = once('X [upos=X]; Y [upos=Y]', 'Y."PARSEME:MWE" = X."PARSEME:MWE"[:1]');
    expect(await rewritten(rules, CUPT)).toBe(CUPT.replace('*', '1'));
  });

  test('a value with no column is an error whose hint works', async () => {
    const [rules, corpus] = [everywhere('X [form=a, !upos]', 'X.upos = N'), `${header('ID', 'FORM')}1\ta\n\n`];
    const [, columns] = /-columns "(.*)"/.exec(await refused(rules, corpus));
    expect(await rewritten(rules, corpus, '-columns', columns)).toBe(`${header('ID', 'FORM', 'UPOS')}1\ta\tN\n\n`);
  });

  test('the header outlives a first sentence that is dropped, and is not repeated with its results', async () => {
    const corpus = `${header('ID', 'FORM')}# sent_id = 1\n1\ta\n\n# sent_id = 2\n1\tb\n\n`;
    expect(await rewritten(once('X [form=b]', ''), corpus)).toBe(`${header('ID', 'FORM')}# sent_id = 2\n1\tb\n\n`);
    const twice = await rewritten(
      once('X [form=a|b]', 'del_feat X.form'),
      corpus,
      '-strat',
      'Alt(main, Empty)',
      '-columns',
      'ID FORM',
    );
    expect(twice.match(/^#.*/gm)).toEqual([
      header('ID', 'FORM').trim(),
      ...['1_0', '1_1', '2_0', '2_1'].map((id) => `# sent_id = ${id}`),
    ]);
  });

  test.for([
    [['-columns', 'ID FORM FORM'], 'FORM'],
    [['-columns', 'FORM UPOS'], 'ID'],
    [['-json', '-dot'], '-json'],
  ])('%j is refused', async ([flags, message]) => {
    expect(await refused(undefined, WORD, ...flags)).toContain(message);
  });
});

test('--out-dir gives files the extension of their new format, and --in-place refuses to change it', async () => {
  const at = scratch({ 'a.conllu': SHORT });
  for (const flag of ['-json', '-dot', '-cupt'])
    output(await grewts('transform', at('a.conllu'), flag, '--out-dir', at('out')));
  expect(readdirSync(at('out'))).toEqual(['a.conllu', 'a.dot', 'a.json']);
  expect(refusal(await grewts('transform', at('a.conllu'), '-json', '--in-place'))).toContain('--out-dir');
  expect(read(at('a.conllu'))).toBe(SHORT);
});

test('--basic drops DEPS and empty nodes before the rules see them', async () => {
  const corpus = conllu('1 a _ X _ _ 0 root 0:root', '1.1 gap _ X _ _ _ _ 1:dep');
  expect(await rewritten(once('X [upos=X]', 'X.upos = Y'), corpus, '--basic')).toBe(conllu('1 a _ Y _ _ 0 root'));
});
