import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSentences, toConllu } from '../../src/index.js';
import { canonicalGraphs } from '../conformance/canonical.mjs';
import { grewts, output } from '../support/cli.js';
import { corpora, fileOf, newWord } from './corpora.js';
import { column, conllu, everywhere, graphs, messy, messyFiles, once, read, rewritten, transform } from './support.js';

const forAll = (check, numRuns = 40) =>
  fc.assert(fc.asyncProperty(corpora, check), { seed: 1, numRuns, unbiased: true });

const onHits = (change) => (row) => (row.UPOS === 'HIT' ? change(row) : {});
const items = (cell) => (cell === '_' ? [] : cell.split('|'));
const dropping = (cell, name) =>
  items(cell)
    .filter((item) => !item.startsWith(`${name}=`))
    .join('|') || '_';

function adding(cell, item) {
  const sorted = (list) => list.toSorted((a, b) => a.split('=')[0].localeCompare(b.split('=')[0], 'en'));
  const all = [...items(cell), item];
  return (String(sorted(items(cell))) === String(items(cell)) ? sorted(all) : all).join('|');
}

/** Every number of a row goes up by one, and a new word opens the sentence. */
function renumbered(row, at) {
  const raised = (cell) => String(cell).replace(/(?<![.\d])[1-9]\d*/g, (id) => Number(id) + 1);
  const moved = { ID: raised(row.ID), HEAD: raised(row.HEAD), DEPS: raised(row.DEPS) };
  return at === 0 ? [newWord({ ID: 1, FORM: 'new' }), moved] : moved;
}

describe('only the intended cells change', () => {
  const undone = `
    rule on { pattern { X [upos=HIT] } commands { X.upos = MISS; X.Note = n; add_node N :> X; add_edge X -[new]-> N } }
    rule off { pattern { X -[new]-> N } commands { X.upos = HIT; del_feat X.Note; del_node N } }
    strat main { Seq(Onf(on), Onf(off)) }`;

  test.for([
    ['no rule', undefined, undefined],
    ['rules that undo each other', undone, undefined],
    ['a note of the rules', everywhere('X [upos=HIT, !_seen]', 'X._seen = y'), undefined],
    ['a tag', everywhere('X [upos=HIT]', 'X.upos = NEW'), onHits(() => ({ UPOS: 'NEW' }))],
    ['a lemma', everywhere('X [upos=HIT, lemma]', 'del_feat X.lemma'), onHits(() => ({ LEMMA: '_' }))],
    [
      'a new item of MISC',
      everywhere('X [upos=HIT, !Mark]', 'X.Mark = y'),
      onHits((row) => ({ MISC: adding(row.MISC, 'Mark=y') })),
    ],
    [
      'a new item of FEATS',
      everywhere('X [upos=HIT, !Mood]', 'X.Mood = Ind'),
      onHits((row) => ({ FEATS: adding(row.FEATS, 'Mood=Ind') })),
    ],
    [
      'a value',
      everywhere('X [upos=HIT, Gloss<>new]', 'X.Gloss = new'),
      onHits((row) => ({ MISC: row.MISC.replace(/Gloss=[^|]*/, 'Gloss=new') })),
    ],
    [
      'a deleted item',
      everywhere('X [upos=HIT, Case]', 'del_feat X.Case'),
      onHits((row) => ({ FEATS: dropping(row.FEATS, 'Case') })),
    ],
    [
      'a label',
      everywhere('e: X -[old]-> Y', 'e.2 = sub'),
      (row) => (row.DEPREL === 'old' ? { DEPREL: 'old:sub' } : {}),
    ],
    [
      'a head',
      everywhere('A [form="__0__"]; e: X -[old]-> Y', 'del_edge e; add_edge A -[old]-> Y'),
      (row) => (row.DEPREL === 'old' ? { HEAD: 0 } : {}),
    ],
    [
      'enhanced edges',
      everywhere('e: X -[enhanced=yes]-> Y; Y [upos=HIT]', 'del_edge e'),
      onHits(() => ({ DEPS: '_' })),
    ],
    [
      'a new word',
      everywhere('A [form="__0__"]', 'add_node N :> A; N.form = new', 'without { W [form=new] }'),
      renumbered,
    ],
  ])('%s', ([, rules, edit]) =>
    forAll(async (corpus) => {
      expect(await rewritten(rules, fileOf(corpus))).toBe(fileOf(corpus, edit));
    }),
  );

  test('through the library', () =>
    forAll(async (corpus) => {
      const sentences = parseSentences(fileOf(corpus), { onWarning: () => {} });
      expect(toConllu(sentences)).toBe(fileOf(corpus));
      for (const graph of sentences)
        for (const node of graph.filterNodes((_, { upos }) => upos === 'HIT'))
          graph.setNodeAttribute(node, 'upos', 'NEW');
      expect(toConllu(sentences)).toBe(
        fileOf(
          corpus,
          onHits(() => ({ UPOS: 'NEW' })),
        ),
      );
    }, 200));
});

describe('what is written reads back as the result', () => {
  /** The reader supplies these from the lines, and commands do not keep them in step. */
  const DERIVED = /^(textform|wordform|__TOKEN_\w+|__RAW_MISC__)$/;
  const essence = (graph) =>
    canonicalGraphs(JSON.stringify(graph, (key, value) => (DERIVED.test(key) ? undefined : value)));

  test.for([
    'X.form = "x y"; X.lemma = Y.form + "é"; X.Number__psor = Plur; X.__MISC__Case = Y.upos',
    'del_edge e; add_edge Y -[E:obl:in]-> X; add_edge X -[b]-> Y; add_edge X -[a]-> Y; add_edge Y -[a]-> Y',
    'e.own = 1; shift X ==> Y',
    'shift Y ==> X; del_node Y',
    'add_node N :< Y; N.form = n; add_edge N -[E:x]-> Y; add_edge X -[y]-> N',
    'unorder Y; insert Y :> X',
    'add_node N :> Y; N.form = n; N.textform = "_"; N.wordform = __EMPTY__; add_edge N -[E:x]-> X',
    'append_feats "+" X ==> Y',
  ])('%s', (commands) => {
    const rules = `rule r { pattern { e: X -[old|dep]-> Y } commands { ${commands} } } strat main { Try(Pick(r)) }`;
    const plain = (row) => ({ MISC: dropping(row.MISC, 'Duration') });
    return forAll(async (corpus) => {
      const file = fileOf(corpus, plain);
      const back = await graphs(undefined, await rewritten(rules, file));
      expect(back.map(essence)).toEqual((await graphs(rules, file)).map(essence));
    }, 25);
  });
});

describe('files as people save them', () => {
  const retag = everywhere('X [upos=VERB]', 'X.upos = NEW');
  const recoded = (name) => /gzip|utf-16|1252/.test(name);
  const untidy = (name) => /spaces|tab\.|empty-cells|conll-x/.test(name);

  test.for(messyFiles.filter((name) => !recoded(name)))('%s comes back as it is', async (name) => {
    expect(output(await grewts('transform', messy(name)))).toBe(read(messy(name)));
  });

  test.for(messyFiles.filter((name) => !recoded(name) && !untidy(name) && !name.startsWith('no-blank')))(
    '%s changes in one cell',
    async (name) => {
      const text = read(messy(name));
      expect(await rewritten(retag, text)).toBe(text.replaceAll('\tVERB\t', '\tNEW\t'));
    },
  );

  test.for(messyFiles.filter(untidy))('%s changes in the lines that the rule changes', async (name) => {
    const text = read(messy(name));
    expect((await rewritten(retag, text)).replace(/^.*NEW.*$/gm, 'verb')).toBe(text.replace(/^.*VERB.*$/gm, 'verb'));
  });

  test.for(messyFiles)('%s is rewritten like the clean file', async (name) => {
    const words = async (file) => {
      const all = await graphs(undefined, await rewritten(retag, readFileSync(messy(file))));
      return all.map(({ nodes, edges }) => [
        Object.values(nodes).map(({ form, lemma, upos }) => [form, lemma, upos]),
        edges,
      ]);
    };
    expect(await words(name)).toEqual(await words('clean.conllu'));
  });

  test('each line keeps its own line end', async () => {
    const text = '# note\r\n1\ta\t_\tX\t_\t_\t2\tdep\t_\t_\n2\tb\t_\tVERB\t_\t_\t0\troot\t_\t_\r\n\n';
    expect(await rewritten(retag, text)).toBe(text.replace('VERB', 'NEW'));
  });
});

describe('items', () => {
  const pair = (first, second) => conllu(`1 a _ X _ _ 2 dep _ ${first}`, `2 b _ X _ _ 0 root _ ${second}`);

  test.for([
    ['foo|z=1', 'q=2', ['foo', 'q=2', 'z=1']],
    ['foo|z=1', 'bar|z=2', ['bar', 'foo', 'z=21']],
    ['z=1', 'bar|q=2', ['bar', 'q=2', 'z=1']],
  ])('append_feats from the MISC %s onto %s loses nothing', async ([source, target, expected]) => {
    const text = await rewritten(once('Y -[dep]-> X', 'append_feats X ==> Y'), pair(source, target));
    expect(column(text, 'MISC')[0].split(' ')[1].split('|').sort()).toEqual(expected);
  });

  test.for([
    ['Gloss__de', 'Gloss[de]'],
    ['Take__2', 'Take[2]'],
    ['A__b__c', 'A__b[c]'],
    ['Exponence__Gender', 'Exponence__Gender'],
    ['P__a_b', 'P__a_b'],
  ])('a new feature %s is written %s, as Grew writes it', async ([name, written]) => {
    expect(await rewritten(once('X [form=a]', `X.${name} = y`), pair('_', '_'))).toBe(pair(`${written}=y`, '_'));
  });
});

describe('-text_from_tokens', () => {
  const corpus = conllu('# text = stale', '1-2 ab', '1 a _ X _ _ 0 root', '2 b _ X _ _ 1 dep', '3 c _ X _ _ 1 dep');

  test.for([
    ['X [form=c]', 'X.lemma = c', 'ab c'],
    ['X [form=b]', 'X.SpaceAfter = No', 'abc'],
    ['X [form=b]', 'del_node X', 'a c'],
    ['X [form=a]', 'del_node X', 'b c'],
  ])('spells the tokens that are written: %s, %s', async ([pattern, commands, text]) => {
    expect(await rewritten(once(pattern, commands), corpus, '-text_from_tokens')).toContain(`# text = ${text}\n`);
  });

  test('counts a sentence as changed only if its text was wrong', async () => {
    const right = corpus.replace('stale', 'ab c');
    const { stdout, stderr } = await transform(undefined, corpus + right, '-text_from_tokens');
    expect([stdout, stderr]).toEqual([right + right, '2 sentences read, 1 changed\n']);
  });
});
