import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseSentences, toConllu } from '../../src/index.js';
import { clusters, count, file, sentence } from '../requests/support.js';
import { grewts, output, sample, scratch } from '../support/cli.js';

const rows = (...lines) =>
  `${lines.map((line) => (/^"?#/.test(line) ? line : line.replaceAll(' ', '\t'))).join('\n')}\n\n`;
const warnings = ({ stderr }) => stderr.match(/^warning:.*/gm) ?? [];
const search = (corpus, ...flags) => grewts('search', '--count', '', file(corpus), ...flags);
const apply = (commands, corpus, ...flags) => {
  const rules = file(`rule main { pattern { V -[nsubj]-> S } commands { ${commands} } }`, 'r.grs');
  return grewts('transform', '-grs', rules, file(corpus), ...flags);
};
const CATS = sentence('cats NOUN 2 nsubj', 'sleep VERB');

test('one odd item of MISC hides no other', async () => {
  const corpus = sentence('a X 0 root _ Tags=|SpaceAfter=No', 'b X 1 x _ checked|SpaceAfter=No', 'c X 1 x');
  expect(await count('pattern { X [SpaceAfter=No, __RAW_MISC__] }', corpus)).toBe(2);
  expect(output(await grewts('search', 'pattern { X [form=c] }', file(corpus)))).toContain('ab[X: c]');
});

describe('cells that a spreadsheet has quoted', () => {
  const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;
  const saved = (text, needs) => text.replace(/[^\t\n]+/g, (cell) => (needs.test(cell) ? quote(cell) : cell));
  const clean =
    readFileSync(sample, 'utf8') +
    sentence('# text = who, "then"', 'who PRON 0 root Case=Nom|PronType=Int,Rel', ', PUNCT 1 p', '"then" X 1 p') +
    sentence('" PUNCT') +
    sentence('# text = ;', '; PUNCT');
  const json = async (text) => output(await grewts('transform', '-json', file(text)));

  test.each([
    ['where they need it', /[",;]/],
    ['wherever they are text', /\D/],
    ['everywhere', /./],
  ])('%s are read as the clean file, with one warning', async (_, needs) => {
    const text = saved(clean, needs);
    expect(await json(text)).toBe(await json(clean));
    expect(warnings(await search(text))).toEqual([expect.stringContaining('spreadsheet')]);
    expect((await search(text, '--strict')).status).toBe(1);
    expect(output(await grewts('transform', file(text)))).toBe(text);
    expect(toConllu(parseSentences(text, { onWarning() {} }))).toBe(text);
  });

  test.each([
    [['" PUNCT', '"" PUNCT 1 p', '""" PUNCT 1 p', '"a X 1 p', '! PUNCT 1 p']],
    [['"Titanic" PROPN']],
    [['# text = "1,5"', '"1,5" NUM']],
    [['"," SYM', '" PUNCT 1 p']],
  ])('real quotation marks stay: %s', async (lines) => {
    const forms = lines.filter((line) => line[0] !== '#').map((line) => [line.split(' ')[0], 1]);
    expect(await clusters('pattern { X [upos] }', 'X.form', sentence(...lines))).toEqual(Object.fromEntries(forms));
    expect(warnings(await search(sentence(...lines)))).toEqual([]);
  });

  test('a sentence that a rule changes is written clean', async () => {
    const text = sentence('" NOUN 2 nsubj', 'sleep VERB', '" PUNCT 2 p');
    expect(output(await apply('S.upos = X', saved(text, /"/)))).toBe(text.replace('NOUN', 'X'));
  });
});

test.each([
  ['lemma\tkind\ncats \t Animal\n', 'Animal', 1],
  ['lemma\tkind\ncats\t"Pet,""Animal"""\n', 'Pet,"Animal"', 1],
  ['"lemma"\t"kind"\n"cats"\t"Animal"\n', 'Animal', 1],
  ['lemma\tkind\ncats\t"Animal"\n"\tMark\n', '"Animal"', 0],
])('the lexicon %j gives %s', async (lexicon, kind, warned) => {
  const rules = 'rule main (l from "l.lex") { pattern { X [lemma=l.lemma] } commands { X.Kind = l.kind } }';
  const result = await grewts('transform', '-grs', scratch({ 'r.grs': rules, 'l.lex': lexicon })('r.grs'), file(CATS));
  expect(output(result)).toContain(`\tKind=${kind}\n`);
  expect(warnings(result).filter((line) => line.includes('l.lex:'))).toHaveLength(warned);
});

test.each(['# source_sent_id = . . w7', '# sent_id w7', '# sent_id: w7'])('%s names its sentence', async (comment) => {
  expect(await clusters('', 'meta.sent_id', `${comment}\n${CATS}`)).toEqual({ w7: 1 });
  expect(output(await apply('S.upos = X', `${comment}\n${CATS}`))).toBe(`${comment}\n${CATS.replace('NOUN', 'X')}`);
});

test('notes in DEPS are refused, with a hint, unless only the basic tree is wanted', async () => {
  const corpus = sentence('rain NOUN 2 nsubj _ _ Norm=Rain', 'falls VERB');
  expect((await search(corpus)).stderr).toContain('--basic');
  expect(await count('pattern { V -[nsubj]-> S }', corpus, '--basic')).toBe(1);
  expect(output(await apply('S.upos = X', corpus, '--basic'))).toBe(corpus.replace('NOUN', 'X'));
  expect(toConllu(parseSentences(corpus, { basic: true }))).toBe(corpus);
});

describe('--input-columns', () => {
  const COLUMNS = ['--input-columns', 'ID FORM XPOS HEAD DEPREL PRED ...'];
  const corpus = rows('1 Rain NN 2 nsubj _ A1 _', '2 falls VBZ 0 ROOT fall.01 _ A0') + rows('1 Oh UH 0 ROOT _');

  test('is suggested, and opens a file with any number of last columns, between tabs or spaces', async () => {
    expect((await search(corpus)).stderr).toContain('--input-columns');
    for (const text of [corpus, corpus.replaceAll('\t', '  '), corpus.replaceAll('\n', '\r\n')])
      expect(await count('pattern { V [PRED="fall.01"]; V -[nsubj]-> S }', text, ...COLUMNS)).toBe(1);
    expect((await search(rows('1 Oh UH 0 ROOT'), ...COLUMNS)).stderr).toContain('5 columns, not 6');
  });

  test('loses nothing when the file is written back', async () => {
    const run = async (commands) => output(await apply(commands, corpus, ...COLUMNS, '-strat', 'Try(main)'));
    expect(await run('S.xpos = X')).toBe(corpus.replace('NN', 'X'));
    expect(await run('add_node N :> V; N.form = n')).toBe(corpus.replace('A0\n', 'A0\n3\tn\t_\t_\t_\t_\t_\t_\n'));
    expect(output(await grewts('search', '', file(corpus), '--format', 'conllu', ...COLUMNS))).toBe(corpus);
    expect(toConllu(parseSentences(corpus, { columns: COLUMNS[1].split(' ') }))).toBe(corpus);
    const annotated = output(await grewts('annotate', file(corpus), ...COLUMNS));
    expect(annotated).toMatch(/^# global.columns = ID FORM XPOS HEAD DEPREL PRED MISC \.{3}\n.*\tA1\t_\n/);
    expect(await count('pattern { X [CdgType] }', annotated)).toBe(3);
  });

  test('keeps the further columns last when a parser adds its own', async () => {
    const grammar = file('Rain ↦ [subj]\nfalls ↦ [subj\\S]\nOh ↦ [S]\n', 'g.cdg');
    const parsed = output(await grewts('grammar', 'parse', grammar, file(corpus), ...COLUMNS));
    expect(parsed).toContain('# global.columns = ID FORM XPOS HEAD DEPREL PRED DEPS ...\n');
    expect(parsed).toContain('1\tRain\tNN\t2\tsubj\t_\t_\tA1\t_\n');
  });

  test('gives way to a header, and is checked', async () => {
    expect(await count('pattern { X [form=a] }', rows('# global.columns = FORM ID', 'a 1'), ...COLUMNS)).toBe(1);
    expect((await search(corpus, '--input-columns', 'ID ... HEAD')).stderr).toContain('can only come last');
  });
});

test.each(['sleep', '2 sleep', '<<<<<<< ours'])(
  'a sentence with the stray line "%s" is skipped whole',
  async (line) => {
    const corpus = `# speaker = kim\n# text = cats\n${line}\n${CATS}# speaker = ann\n${CATS}`;
    expect(await clusters('', 'meta.speaker', corpus, '--skip-invalid')).toEqual({ ann: 1 });
  },
);

test('a folder names what it passes over', async () => {
  const others = { 'b.conllu.xz': 'x', 'g.jsonl': '{"nodes": {}}', 'more/c.conllu': CATS };
  const harmless = { 'a.conllu.xz': 'x', 'README.md': 'x', 'stats.json': '{}', 'not-to-release/d.conllu': CATS };
  const result = await grewts('search', '--count', '', scratch({ 'a.conllu': CATS, ...others, ...harmless })());
  expect(warnings(result)).toEqual([expect.stringContaining('passing over b.conllu.xz, g.jsonl, more;')]);
  expect((await grewts('search', '', scratch({ 'b.conllu.bz2': 'x' })())).stderr).toContain('over b.conllu.bz2');
});

test.each(['cf', 'czf'])('an archive from tar %s is named', async (flags) => {
  const path = scratch({ 'd/a.conllu': CATS });
  execFileSync('tar', [flags, path('ud'), '-C', path('d'), '.']);
  expect((await grewts('search', '', path('ud'))).stderr).toContain('tar archive');
});

test.each([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), 0],
  ['gzip', gzipSync, 0],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1'), 3],
])('a request, a list of corpora and shared metadata in %s are read', async (_, save, warned) => {
  const path = scratch({
    'r.req': save('global { town = "Orléans" }'),
    'list.json': save('[{"id": "é", "directory": "d"}]'),
    'd/metadata.json': save('{"speaker": {"ann": {"town": "Orléans"}}}'),
    'd/a.conllu': `# speaker = ann\n${CATS}`,
  });
  const result = await grewts('search', '--count', path('r.req'), path('list.json'));
  expect([output(result), warnings(result).length]).toEqual(['1\n', warned]);
});

test('--encoding also holds for a side file that is not UTF-8', async () => {
  const request = file(Buffer.from('pattern { X [form="\xe8aj"] }', 'latin1'), 'r.req');
  expect(await count(request, Buffer.from(sentence('\xe8aj'), 'latin1'), '--encoding', 'iso-8859-2')).toBe(1);
});

test('shards that were read otherwise do not merge', async () => {
  const path = scratch({ 'd/a.conllu': CATS.repeat(4) });
  const merged = async (...runs) => {
    for (const [index, [age, ...flags]] of runs.entries()) {
      writeFileSync(path('d/metadata.json'), `{"speaker": {"ann": {"age": "${age}"}}}`);
      const words = ['count', '-request', 'pattern { X [] }', '-i', path('d'), '--shard', `${index}/2`, ...flags];
      writeFileSync(path(`${index}.json`), output(await grewts(...words)));
    }
    return (await grewts('merge', path('0.json'), path('1.json'))).status;
  };
  expect([await merged([30], [30]), await merged([30], [31]), await merged([30], [30, '--documents'])]).toEqual([
    0, 1, 1,
  ]);
});

test('a warning for each sentence, or each file, comes a few times and then as a total', async () => {
  const annotated = warnings(await grewts('annotate', file(sentence('a X _ _').repeat(50))));
  expect([annotated.length, annotated[5]]).toEqual([6, expect.stringContaining('44 more like it: 50 in all')]);
  const skipped = warnings(await search('1\tbroken\n\n'.repeat(50) + CATS, '--skip-invalid'));
  expect([skipped.length, skipped[6]]).toEqual([7, 'warning: skipped 50 invalid sentences']);
  const files = Array.from({ length: 9 }, (_, at) => [`${at}.conllu`, CATS.replaceAll('\t', ' ').repeat(2)]);
  const guessed = warnings(await grewts('search', '--count', '', scratch(Object.fromEntries(files))()));
  expect([guessed.length, guessed[5]]).toEqual([6, expect.stringContaining('9 files in all')]);
});

test.each([
  ['S.Case = ""', 'word 1 has an empty value for Case'],
  ['S.upos = "A B"', 'word 1 has a space in UPOS'],
  ['S.lemma = "a "', 'word 1 has a space around its LEMMA'],
  ['add_edge S -[x]-> V', 'word 2 has several heads'],
])('%s is written, with a warning that names the sentence', async (commands, fault) => {
  const result = await apply(commands, `# sent_id = s1\n${CATS}`);
  expect([result.status, warnings(result)]).toEqual([0, [expect.stringContaining(`sentence s1: ${fault}`)]]);
});

test('what the input already had draws no such warning', async () => {
  const corpus = sentence('cats NOUN 2 nsubj _ Tags=', 'sleep VERB');
  expect(warnings(await apply('S.Gloss = "a b"', corpus))).toEqual([]);
});

test('joined files have one header, and a byte-order mark only at the start', async () => {
  const [header, words] = ['\ufeff# global.columns = ID FORM\n', '# sent_id = a\n1\tGo\n\n'];
  const joined = await grewts('transform', file(header + words), file(header + words));
  expect(output(joined)).toBe(header + words + words);
});

test('JSON lines stay lines, and a file that is named for them gets them', async () => {
  const path = scratch({ 'a.conllu': CATS + CATS });
  const lines = (name) => readFileSync(path(name), 'utf8').trimEnd().split('\n').map(JSON.parse);
  output(await grewts('transform', '-json', path('a.conllu'), '-o', path('g.jsonl')));
  expect(lines('g.jsonl')).toEqual(JSON.parse(output(await grewts('transform', '-json', path('a.conllu')))));
  writeFileSync(path('g.json'), readFileSync(path('g.jsonl')));
  for (const name of ['g.jsonl', 'g.json']) {
    output(await grewts('annotate', path(name), '--in-place'));
    expect(lines(name).map(({ nodes }) => nodes[1].CdgType)).toEqual(['[nsubj]', '[nsubj]']);
  }
});
