import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AS_GREW } from '../../src/cli/command.js';
import { grewts, output, sample, scratch } from '../support/cli.js';

const grew = (...words) => grewts(AS_GREW, ...words);
const tabbed = (text) => text.replace(/^\d.*/gm, (line) => line.replaceAll(' ', '\t'));
const TEN = '# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC';
const ONE = tabbed('# sent_id = s\n1 =a "b X _ Case=Nom|Mood=Ind 0 obl:arg _ Gender=Fem|Z=1\n\n');
const CUPT = tabbed(
  `${TEN} PARSEME:MWE\n# sent_id = c\n1 give _ V _ _ 0 root _ _ 1:VPC.full\n2 up _ P _ _ 1 prt _ _ 1\n\n`,
);
const WORDS = ['-request', 'pattern { X [upos] }'];
const total = (result) => Object.values(JSON.parse(output(result)))[0];

describe('subcommands', () => {
  test('version, libraries and help answer as scripts expect', async () => {
    for (const word of ['version', '--version']) expect(output(await grew(word))).toBe('1.20.0\n');
    expect(output(await grew('libraries'))).toBe(` - grewts: ${output(await grewts('version'))}`);
    expect(output(await grew('help'))).toMatch(/^Usage: grew <subcommand>.*standing in.*transform.*clean/s);
    for (const words of [
      ['help', 'grep'],
      ['grep', 'help'],
    ])
      expect(output(await grew(...words))).toContain('--dep-dir');
  });

  test.each([
    ...['status', 'build', 'search', 'show', 'validate', 'compile', 'clean'].map((name) => [[name], 'no corpus bank']),
    [['compile', 'UD_French'], 'no corpus bank'],
    [['gui'], 'grewts serve'],
    [['transfrom'], 'transform'],
    [[], 'name a subcommand'],
    [['count', '-i'], '-i needs a value'],
    [['count', '-nonsense'], 'no flag'],
    [['transform', '-tsv', '-i', sample], 'no flag'],
  ])('%j is a plain error', async (words, reason) => {
    expect(await grew(...words)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(reason) });
  });

  test('a Makefile that compiles its corpus bank is told, and goes on', async () => {
    const result = await grew('compile', '-CORPUSBANK', '.');
    expect(result).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('no corpus bank') });
  });

  test('compile and clean make and delete the index of a list of corpora', async () => {
    const path = scratch({ 'c/a.conllu': ONE, 'list.json': '[{"id": "c", "directory": "c"}]' });
    expect((await grew('compile', '-force', '-i', path('list.json'))).stderr).toContain('indexed 1 file');
    writeFileSync(path('c/a.conllu'), ONE + ONE);
    // Only a command that means to use an index can tell that it is out of date.
    expect((await grew('count', ...WORDS, '-i', path('list.json'))).stderr).toContain('index');
    expect((await grew('clean', '-i', path('list.json'))).stderr).toContain('removed 1 index');
  });
});

describe('flags', () => {
  test('one -i may name several files, unless a file has that whole name', async () => {
    const path = scratch({ a: ONE, b: ONE, 'c d': ONE });
    expect(total(await grew('count', ...WORDS, '-i', `${path('a')} ${path('b')}`, '-i', path('c d')))).toBe(3);
    expect((await grewts('count', ...WORDS, '-i', `${path('a')} ${path('b')}`)).status).toBe(1);
  });

  test('those that Grew ignores are ignored, and the last of a kind wins', async () => {
    const path = scratch({ a: ONE });
    const ignored = '-debug -verbose -track_rules -force -UDTOOLS x -grs none -strat -tsv -html -cupt'.split(' ');
    const repeated = '-config ud -config orfeo -tsv -json -key e.1'.split(' ');
    const result = await grew('count', '-request', 'pattern { e: X -> Y }', ...ignored, ...repeated, '-i', path('a'));
    expect([total(result), result.stderr]).toEqual([{ 'obl:arg': 1 }, '']);
    const { stdout, stderr } = await grew('count', ...WORDS, '-o', path('out'), '-i', path('a'), '--jobs', '1');
    expect([stdout, stderr]).toEqual([expect.stringContaining(': 1'), expect.stringContaining('only transform')]);
  });

  test("-tsv is Grew's to the byte", async () => {
    const path = scratch({ a: ONE });
    const table = async (request) =>
      output(await grew('count', '-request', request, '-key', 'X.form', '-tsv', '-i', path('a')));
    expect(await table('pattern{X[upos="X"]}')).toBe('Request\t=a\npattern{X[upos="X"]}\t1\n');
    expect(await table('pattern{X[upos=Y]}')).toBe('Request\t\npattern{X[upos=Y]}\t\n');
  });

  test('-tsv keeps the order of a list of corpora, and puts missing values first', async () => {
    const list = JSON.stringify(['z', 'a'].map((id) => ({ id, directory: id })));
    const path = scratch({ 'z/z.conllu': ONE, 'a/a.conllu': ONE.replace('Case=Nom|', ''), 'list.json': list });
    const words = ['count', ...WORDS, '-key', 'X.Case', '-tsv', '-i', path('list.json')];
    expect(output(await grew(...words))).toBe('Corpus\t__undefined__\tNom\nz\t0\t1\na\t1\t0\n');
    expect(output(await grewts(...words))).toBe('Corpus\tNom\t__undefined__\na\t0\t1\nz\t1\t0\n');
  });

  test('transform writes ten columns unless it is asked for more', async () => {
    const path = scratch({ 'a.cupt': CUPT, 'b.conllu': ONE });
    const ten = CUPT.replace(/( PARSEME:MWE|\t1(:VPC.full)?)$/gm, '');
    expect(output(await grew('transform', '-i', path('a.cupt')))).toBe(ten);
    expect(output(await grew('transform', '-i', path('a.cupt'), '-json', '-cupt'))).toBe(CUPT);
    expect(output(await grewts('transform', '-i', path('a.cupt')))).toBe(CUPT);
    expect(output(await grew('transform', '-i', path('b.conllu')))).toBe(ONE);
    output(await grew('transform', '-i', path('a.cupt'), '-o', path('a.cupt')));
    expect(['a.cupt', 'a.cupt.orig'].map((name) => readFileSync(path(name), 'utf8'))).toEqual([ten, CUPT]);
  });

  test('expressions are nodes, even in a file that has an index', async () => {
    const words = ['count', '-request', 'pattern { E [label="VPC.full"]; E -> W }', '-i', scratch({ a: CUPT })('a')];
    output(await grew('compile', ...words.slice(-2)));
    expect([total(await grew(...words)), total(await grewts(...words))]).toEqual([2, 0]);
  });

  test('-multi_json gives the number 0 to the last graph', async () => {
    const path = scratch({ a: ONE + ONE.replace('= s', '= last') });
    output(await grew('transform', '-i', path('a'), '-multi_json', '-o', path('g.json')));
    const ids = ['g__0.json', 'g__1.json'].map((name) => JSON.parse(readFileSync(path(name), 'utf8')).meta.sent_id);
    expect(ids).toEqual(['last', 's']);
  });

  test('-rff reads a feature from MISC under its plain name, and writes it there', async () => {
    const rules = 'rule r { pattern { X [Gender=Fem] } commands { X.Tense = Past; X.Number = Sing } } strat main { r }';
    const path = scratch({ a: ONE, rules });
    const count = async (...flags) =>
      total(await grew('count', '-request', 'pattern { X [Gender] }', '-i', path('a'), ...flags));
    expect([await count(), await count('-rff', 'Gender')]).toEqual([0, 1]);
    const cells = async (...flags) =>
      output(await grew('transform', '-i', path('a'), ...flags))
        .trim()
        .split('\t');
    const moved = await cells('-rff', 'Case');
    expect([moved[5], moved[9]]).toEqual(['Mood=Ind', 'Case=Nom|Gender=Fem|Z=1']);
    const set = await cells('-rff', 'Gender', '-rff', 'Tense', '-grs', path('rules'));
    expect([set[5], set[9]]).toEqual(['Case=Nom|Mood=Ind|Number=Sing', 'Gender=Fem|Tense=Past|Z=1']);
  });

  test('-dep_dir writes a file for each matching, in which text stays text', async () => {
    const path = scratch({ a: ONE.replace('=a', 'a#"b') + ONE });
    const words = ['-request', 'pattern { X -> Y }', '-key', 'Y.upos', '-dep_dir', path('new/dep'), '-i', path('a')];
    const { X: hits } = JSON.parse(output(await grew('grep', ...words)));
    expect(hits.map((hit) => hit.dep_file)).toEqual([path('new/dep/g_00001.dep'), path('new/dep/g_00002.dep')]);
    expect(readdirSync(path('new/dep'))).toHaveLength(2);
    const text = readFileSync(hits[0].dep_file, 'utf8');
    expect(text).toContain('N_1 {  word="[Y]:B:#8bf56e#a__SHARP__\\"b"; subword="upos=X#lemma=\\"b#Case=Nom#');
    expect(text).toContain('N_0 -> N_1 { label = "obl:arg"; bgcolor=#8bf56e }');
  });
});
