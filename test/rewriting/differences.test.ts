// Where grewts departs from Grew 1.20 on purpose.
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { column, conllu, everywhere, graphs, once, refused, rewritten, SHORT, transform } from './support.js';

const MARKS = `
  rule noun { pattern { X [upos=NOUN, !N] } commands { X.N = y } }
  rule verb { pattern { X [upos=VERB, !V] } commands { X.V = y } }
  rule after_subject { pattern { X [form=boats, N]; Y [upos=ADJ, !A] } commands { Y.A = y } }
  rule never { pattern { X [upos=SYM] } commands { X.S = y } }
  rule silent { pattern { X [upos=VERB] } commands { } }
  rule ineffective { pattern { X [upos=VERB] } commands { del_feat X.Absent } }`;
const marks = async (strategy) => column(await rewritten(MARKS, SHORT, '-strat', strategy), 'MISC');

describe('strategies', () => {
  test.for([
    ['Onf(If(verb, verb, never))', '_ _ V=y _'],
    ['Onf(If(never, verb, noun))', '_ N=y _ N=y'],
    ['Onf(Try(noun))', '_ N=y _ N=y'],
    ['Onf(Seq(Try(never), noun))', '_ N=y _ N=y'],
    ['Onf(Seq(Iter(never), verb))', '_ _ V=y _'],
    ['Onf(Seq(Onf(never), verb))', '_ _ V=y _'],
    ['Onf(Seq(Onf(noun), verb))', '_ N=y V=y N=y'],
    ['Onf(Seq(Iter(noun), verb))', '_ N=y V=y N=y'],
    ['Onf(Seq(noun, after_subject))', 'A=y N=y _ _'],
  ])('every combinator keeps its meaning inside Onf: %s', async ([strategy, expected]) => {
    expect(await marks(strategy)).toEqual([expected]);
    expect(await marks(strategy.replace('Onf', 'Iter'))).toContain(expected);
  });

  test.for([
    ['silent', true],
    ['ineffective', true],
    ['Onf(never)', true],
    ['If(noun, noun, never)', true],
    ['If(noun, never, noun)', false],
    ['If(never, never, noun)', true],
  ])('the test of If succeeds when it has a result: %s', async ([condition, holds]) => {
    expect(await marks(`If(${condition}, verb, Empty)`)).toEqual([holds ? '_ _ V=y _' : '_ _ _ _']);
  });

  test.for([
    ['Onf(silent)', /rule silent .*without changing anything/],
    ['Onf(ineffective)', /rule ineffective .*without changing anything/],
    ['Onf(Empty)', /Onf\(Empty\)/],
  ])('%s stops at once, and names what changes nothing', async ([strategy, message]) => {
    expect(await refused(MARKS, SHORT, '-strat', strategy, '-max_rules', '1000000000')).toMatch(message);
  });

  test('equal results merge, whatever the order and the names of their new nodes', async () => {
    const child = (name, node, site) => `rule ${name} {
      pattern { X [upos=NOUN] } without { X -[new]-> C } commands { add_node ${node} ${site}; add_edge X -[new]-> ${node} } }`;
    for (const site of [':> X', '']) {
      const rules = `package p { ${child('a', 'A', site)} ${child('b', 'B', site)} }`;
      expect(await graphs(rules, SHORT, '-strat', 'p')).toHaveLength(2);
      expect(await graphs(rules, SHORT, '-strat', 'Iter(p)')).toHaveLength(1);
    }
  });

  test('rules that add nodes have the one limit of -max_rules', async () => {
    const rules = everywhere('X [upos=VERB]', 'add_node N :> X; add_edge X -[new]-> N', 'with < 400 { X -[new]-> C }');
    expect(column(await rewritten(rules), 'ID')[0].split(' ')).toHaveLength(404);
    expect(await refused(rules, SHORT, '-max_rules', '399')).toContain('more than 399 rule applications');
  });
});

describe('commands and lexicons', () => {
  const lexicon = (...rows) => `\n#BEGIN lex\n${rows.join('\n')}\n#END\n`;

  test('the fields that commands read come from one row', async () => {
    const rules = once('X [lemma=lex.lemma]', 'X.A = lex.a; X.B = lex.b');
    const text = await rewritten(rules + lexicon('lemma\ta\tb', 'old\t1\t2', 'old\t2\t1'));
    expect(column(text, 'MISC')).toEqual(['A=1|B=2 _ _ _', 'A=2|B=1 _ _ _']);
  });

  test('equal edges merge only when the commands end', async () => {
    const copy = 'add_edge f: X -> Y; f.label = e.label';
    const twin = await rewritten(once('e: X -[obj]-> Y', `${copy}; f.enhanced = yes`));
    expect(twin).toBe(SHORT.replace('3\tobj\t_', '3\tobj\t3:obj'));
    expect(await rewritten(once('e: X -[obj]-> Y', copy))).toBe(SHORT);
  });

  test.for([
    ['e.label is read', 'Y.Was = e.label + "!"', 'MISC', '_ _ _ Was=obj!'],
    [
      'a new label reads a node',
      'del_edge e; add_edge X -[1=obl, 2=Y.lemma]-> Y',
      'DEPREL',
      'amod nsubj root obl:sand',
    ],
    ['a new label reads a lexicon', 'del_edge e; add_edge X -[1=lex.rel]-> Y', 'DEPREL', 'amod nsubj root iobj'],
    ['a new label holds a dot', 'del_edge e; add_edge X -[1="e.1"]-> Y', 'DEPREL', 'amod nsubj root e.1'],
    ['a shift filter is a regular expression', 'shift_out X =[re"n.*"]=> Y', 'HEAD', '2 4 0 3'],
    ['a shift filter that matches nothing', 'shift_out X =[/a.*/]=> Y', 'HEAD', '2 3 0 3'],
    ['a string is sliced', 'Y.Cut = "éclair"[:2]', 'MISC', '_ _ _ Cut=éc'],
  ])('%s', async ([, commands, name, expected]) => {
    const text = await rewritten(once('e: X -[obj]-> Y', commands) + lexicon('rel', 'iobj'));
    expect(column(text, name)).toEqual([expected]);
  });

  test('a file imported from a folder is a package under its own name', async () => {
    const files = { 'rules.grs': 'import "dir/f.grs"\nstrat main { f.verb }', 'dir/f.grs': MARKS };
    expect(column(await rewritten(files), 'MISC')).toEqual(['_ _ V=y _']);
  });

  test.for([
    ['CRLF', 'a\tform\tz\r\n1\told\t2\r\n', 'old', 'Seen=<1,2>'],
    ['an empty first field', 'a\tform\tz\n\told\t2\n', 'old', 'Seen=<,2>'],
    ['an empty last field', 'a\tform\tz\n1\told\t\n', 'old', 'Seen=<1,>'],
    ['a quote', 'a\tform\tz\n1\t"\t2\n', '"', 'Seen=<1,2>'],
  ])('a lexicon with %s is read and matched', async ([, text, form, expected]) => {
    const rule = `rule main (lex from "l.lex") { pattern { X [form=lex.form] } commands { X.Seen = "<" + lex.a + "," + lex.z + ">" } }`;
    const result = await rewritten({ 'rules.grs': rule, 'l.lex': text }, conllu(`1 ${form} _ X _ _ 0 root`));
    expect(column(result, 'MISC')).toEqual([expected]);
  });
});

describe('errors', () => {
  test('an unknown strategy is refused even if no sentence would reach it', async () => {
    expect(await refused('strat main {\n  If(Empty, Empty, missing) }', '')).toMatch(/rules.grs:2:20: .*missing/);
  });

  test('a circular include is located', async () => {
    const files = { 'rules.grs': 'include "a.grs"', 'a.grs': '\ninclude "rules.grs"' };
    expect(await refused(files)).toMatch(/a.grs:2:9: rules.grs includes itself/);
  });

  test.for([
    ['X [form=old]; Y$ [form=old]', 'del_node X;\nY$.A = b', /rules.grs:2:1: rule main: the node Y\$ has been deleted/],
    ['e: X -[obj]-> Y; f: X -> Y', 'del_edge e;\nf.2 = b', /rules.grs:2:1: rule main: the edge f has been deleted/],
    ['e: X -[obj]-> Y', 'del_edge X -[obj]-> Y;\ne.2 = b', /rules.grs:2:1: .*\be\b/],
  ])('what was deleted under another name is a located error: %s', async ([pattern, commands, message]) => {
    expect(await refused(once(pattern, commands))).toMatch(message);
  });

  test('a run-time error names the sentence, the rule and its line, and leaves no output file', async () => {
    const rules = `package p {\nrule copy { pattern { X [upos=VERB, !T] }\ncommands { X.T = X.Tense } } }\nstrat main { Onf(p) }`;
    const at = scratch();
    const corpus = SHORT + conllu('# sent_id = bare', '1 go go VERB _ _ 0 root');
    const message = await refused(rules, corpus, '-o', at('out.conllu'));
    expect(message).toMatch(/rules.grs:3:12: rule p.copy: X has no feature Tense.* sentence bare \(in.conllu:7\)/);
    expect(existsSync(at('out.conllu'))).toBe(false);
  });

  test('sentences with no result are counted, even under -quiet', async () => {
    const other = conllu('1 yes yes INTJ _ _ 0 root');
    const { stdout, stderr } = await transform(once('X [upos=VERB]', ''), other + SHORT + other, '-quiet');
    expect(stdout).toBe(SHORT);
    expect(stderr).toContain('dropped 2 sentences');
  });
});

describe('writing', () => {
  const touch = everywhere('X [upos=VERB, lemma<>new]', 'X.lemma = new');

  test.for(['ud', 'sud', 'basic', 'sequoia'])('nothing is normalised under -config %s', async (config) => {
    const corpus = conllu(
      '#sent_id=odd',
      '#   text   =   a  b ',
      '1 a a NOUN _ Unlisted=1|Case=Nom 2 obj _ Z=1|Duration=long|A=2',
      '2 b old VERB _ _ 0 _ _ weight=12.50|AlignBegin=0.12345678901234567',
    );
    expect(await rewritten(undefined, corpus, '-config', config)).toBe(corpus);
    expect(await rewritten(touch, corpus, '-config', config)).toBe(corpus.replace('old', 'new'));
  });

  test('the list of FEATS names places new features only', async () => {
    const corpus = conllu('1 a a X _ Unlisted=1 0 root _ Case=Old');
    const rules = once('X [upos]', 'X.Unlisted = 2; X.__MISC__Case = New; X.Mood = Ind; X.Note = n');
    expect(await rewritten(rules, corpus)).toBe(conllu('1 a a X _ Mood=Ind|Unlisted=2 0 root _ Case=New|Note=n'));
  });

  test('odd comments, the form __0__ and names that differ in case are kept', async () => {
    const lines = (misc) => [
      '# document_id = d',
      '# a>b = c',
      '# _own = e',
      `1 __0__ _ VERB _ Tense=Past 0 root _ ${misc}`,
    ];
    expect(await rewritten(once('X [upos]', 'X.tense = low'), conllu(...lines('_')))).toBe(
      conllu(...lines('tense=low')),
    );
  });

  const TOKEN = conllu(
    '# first note',
    '# second note',
    '1 so _ ADV _ _ 0 root',
    '2-4 abc _ _ _ Typo=Yes _ _ _ SpaceAfter=No',
    '2 a _ X _ _ 1 dep',
    '3 b _ X _ _ 1 dep',
    '4 c _ X _ _ 1 dep',
  );

  test('FEATS and MISC of a range line follow the token', async () => {
    const text = await rewritten(once('X [form=so]', 'add_node N :< X; N.form = oh'), TOKEN);
    expect(text).toContain('\n3-5\tabc\t_\t_\t_\tTypo=Yes\t_\t_\t_\tSpaceAfter=No\n');
  });

  test('they and plain comments survive JSON, where no key stands twice', async () => {
    const json = await rewritten(undefined, TOKEN, '-json');
    expect(json).not.toContain('##MWT');
    expect(json.match(/__RAW_META__/g)).toHaveLength(1);
    expect(await rewritten(undefined, json)).toBe(TOKEN);
  });

  test.for([
    ['X [form=a]', 'del_node X', '1 2-3 2 3', 'so abc b c'],
    ['X [form=b]', 'del_node X', '1 2-3 2 3', 'so abc a c'],
    ['X [form=a]; Y [form=b]', 'del_node X; del_node Y', '1 2', 'so c'],
    ['X [form=a]', 'add_node N :> X; N.form = n', '1 2-5 2 3 4 5', 'so abc a n b c'],
    ['X [form=c]', 'add_node N :> X; N.form = n', '1 2-4 2 3 4 5', 'so abc a b c n'],
  ])('a token shrinks or grows: %s, %s', async ([pattern, commands, ids, forms]) => {
    const text = await rewritten(once(pattern, commands), TOKEN);
    expect([column(text, 'ID'), column(text, 'FORM')]).toEqual([[ids], [forms]]);
  });

  test('an item without = does not hide the rest of MISC from rules', async () => {
    const word = (misc) => conllu(`1 a a X _ _ 0 root _ ${misc}`);
    expect(await rewritten(once('X [Gloss=old]', 'X.Gloss = new'), word('odd|Gloss=old'))).toBe(word('odd|Gloss=new'));
    expect(await rewritten(once('X [Gloss]', 'del_feat X.Gloss'), word('Gloss=old|odd'))).toBe(word('odd'));
  });

  test('a missing or empty column is written as _', async () => {
    const rules = once('X [upos]', 'add_node N :> X; X.lemma = ""; X.upos = ""');
    expect(await rewritten(rules, conllu('1 a a X _ _ 0 root'))).toBe(conllu('1 a _ _ _ _ 0 root', '2'));
  });

  test.for([
    ['an unordered node', 'add_node N'],
    ['a word taken out of the order', 'unorder X'],
    ['a node before the anchor', 'add_node N :< A'],
    ['an edge into the anchor', 'add_edge X -[up]-> A'],
    ['a tab in a lemma', 'X.lemma = X.tab'],
    ['a line break in a form', 'X.form = X.break'],
    ['a bar in FEATS', 'X.Case = "a|b"'],
    ['a bar in MISC', 'X.Note = "a|b"'],
  ])('%s is an error that suggests -json', async ([, commands]) => {
    const nodes = { 0: { form: '__0__' }, 1: { form: 'a', upos: 'X', tab: 'a\tb', break: 'a\nb' } };
    const corpus = JSON.stringify({ meta: { sent_id: 'odd' }, nodes, order: ['0', '1'] });
    const rules = (own) => once('A [form="__0__"]; X [upos]', `${own}; del_feat X.tab; del_feat X.break`);
    expect(await rewritten(rules('X.lemma = a'), corpus)).toContain('1\ta\ta\tX');
    expect(await refused(rules(commands), corpus)).toMatch(/sentence odd.*\n.*-json/);
    expect(await graphs(rules(commands), corpus)).toHaveLength(1);
  });
});
