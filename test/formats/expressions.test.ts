// The names, features and edges that are expected here are those that Grew 1.20 gives.
import { expect, test } from 'vitest';
import { compileRules, parseSentences, toConllu } from '../../src/index.js';
import { clusters, count, file, sentence } from '../requests/support.js';
import { grewts, output } from '../support/cli.js';

const HEADER = '# global.columns = ID FORM HEAD DEPREL PARSEME:MWE FRSEMCOR:NOUN\n';
/** Words a, b, c… under the first, from their two last cells. */
const corpus = (...rows) =>
  `${HEADER}${rows.map((row, at) => `${at + 1} ${'abcd'[at]} ${at ? '1 x' : '0 root'} ${row}\n`.replaceAll(' ', '\t')).join('')}\n`;
const CORPUS = corpus('1:VID;2:LVC.full Act', '1 1:Time', '2 1', '* Z');
const apply = (pattern, commands, text = CORPUS, ...flags) => {
  const rules = file(`rule main { pattern { ${pattern} } commands { ${commands} } }`, 'r.grs');
  return grewts('transform', '--mwe', '-grs', rules, file(text), ...flags);
};
const lastCells = (result) =>
  output(result)
    .match(/\S+\t\S+$/gm)
    .join(', ')
    .replaceAll('\t', ' ');

test('each expression is a node with an edge to each of its words', async () => {
  const text = corpus('1:VID;3:ADV|NE-LOC|IRREG Act', '1 1:Time', '* 1;Z');
  const { nodes, edges } = JSON.parse(output(await grewts('transform', '--mwe', '-json', file(text))));
  expect(Object.entries(nodes).filter(([name]) => name.includes('_'))).toEqual([
    ['FRSEMCOR_1', { frsemcor: 'Time' }],
    ['FRSEMCOR_-1', { frsemcor: 'Z' }],
    ['FRSEMCOR_-2', { frsemcor: 'Act' }],
    ['PARSEME_3', { criterion: 'IRREG', label: 'LOC', mwepos: 'ADV', parseme: 'NE' }],
    ['PARSEME_1', { label: 'VID', mwepos: 'VERB', parseme: 'MWE' }],
  ]);
  expect(nodes[1]).toEqual({ form: 'a', textform: 'a', wordform: 'a' });
  const members = edges.filter(({ src }) => src.includes('_'));
  expect(members.map(({ src, label, tar }) => `${src} ${Object.entries(label)} ${tar}`).sort()).toEqual([
    'FRSEMCOR_-1 frsemcor,head 3',
    'FRSEMCOR_-2 frsemcor,head 1',
    'FRSEMCOR_1 frsemcor,head 2',
    'FRSEMCOR_1 frsemcor,yes 3',
    'PARSEME_1 parseme,MWE 1',
    'PARSEME_1 parseme,MWE 2',
    'PARSEME_3 parseme,NE 1',
  ]);
});

test('they are searched and drawn, and a word keeps its deprel', async () => {
  const request = 'pattern { M -[parseme=MWE]-> W }';
  expect(await clusters(request, 'M.label', CORPUS, '--mwe')).toEqual({ VID: 2, 'LVC.full': 2 });
  expect(await clusters(request, 'W.deprel', CORPUS, '--mwe')).toEqual({ root: 2, x: 2 });
  expect(await count('global { is_tree }', CORPUS, '--mwe')).toBe(0);
  expect(output(await grewts('draw', file(corpus('* *', '1:VID *', '1 *')), '--mwe'))).toMatch(/a +\(VID\) +b +c/);
});

test.each(['pattern { M [label=VID] }', 'pattern { M -[parseme=MWE]-> W }', 'pattern { M [frsemcor] }'])(
  'without --mwe, %s gets a note if the corpus has such a column',
  async (request) => {
    const stderr = async (text, ...flags) => (await grewts('search', '--count', request, file(text), ...flags)).stderr;
    expect(await stderr(CORPUS)).toContain('--mwe');
    expect(await stderr(CORPUS, '--mwe')).toBe('');
    expect(await stderr(sentence('a'))).not.toContain('--mwe');
  },
);

test.each([
  ['M [label=VID]', 'M.label = IRV', '1:IRV;2:LVC.full Act, 1 1:Time, 2 1, * Z'],
  ['M [label=VID]', 'del_node M', '1:LVC.full Act, * 1:Time, 1 1, * Z'],
  ['M [label=VID]', 'M.mwepos = ADV', '1:ADV|MWE-VID|_;2:LVC.full Act, 1 1:Time, 2 1, * Z'],
  ['W [form=b]', 'del_node W', '1:VID;2:LVC.full Act, 2 Time, * Z'],
  ['W [form=d]', 'add_node N :> W; N.form = n', '1:VID;2:LVC.full Act, 1 1:Time, 2 1, * Z, * *'],
  ['M [frsemcor=Z]; W [form=c]', 'add_edge M -[frsemcor=yes]-> W', '1:VID;2:LVC.full Act, 1 1:Time, 2 1;2, * 2:Z'],
  [
    'W [form=d]',
    'add_node M; M.parseme = MWE; M.mwepos = VERB; M.label = IAV; add_edge M -[parseme=MWE]-> W',
    '1:VID;2:LVC.full Act, 1 1:Time, 2 1, 3:IAV Z',
  ],
])('%s: %s is written back', async (pattern, commands, cells) => {
  expect(lastCells(await apply(pattern, commands))).toBe(cells);
});

test('a column whose expressions have not changed stays as it was', async () => {
  const text = corpus('7 B;A', '7:VERB|MWE-VID|_ _', '_ *');
  expect(
    output(await apply('W [form=c]', 'W.upos = X', text, '-columns', 'ID FORM UPOS PARSEME:MWE FRSEMCOR:NOUN')),
  ).toContain('\t7\tB;A\n');
  expect(output(await apply('e: V -> W; W [form=c]', 'e.1 = y', text))).toBe(text.replace('c\t1\tx', 'c\t1\ty'));
  expect(toConllu(parseSentences(text, { mwe: true }))).toBe(text);
});

test('what no cell can hold is told, and a missing column is asked for', async () => {
  expect((await apply('M [label=VID]', 'M.seen = yes')).stderr).toContain('the feature seen of PARSEME_1');
  const create = ['W [form=a]', 'add_node M; M.parseme = NE; add_edge M -[parseme=NE]-> W', sentence('a')];
  expect(await apply(...create)).toMatchObject({ status: 1, stderr: expect.stringContaining('PARSEME:MWE"') });
  expect(output(await apply(...create, '-cupt'))).toContain('\t_\t1:_|NE|_\n');
});

test('they come back from JSON, and go through the library and annotate', async () => {
  const json = output(await grewts('transform', '--mwe', '-json', file(CORPUS)));
  expect(lastCells(await grewts('transform', '-semcor', file(json)))).toBe('1:VID;2:LVC.full Act, 1 1:Time, 2 1, * Z');
  const rules = compileRules('rule main { pattern { M [label=VID] } commands { M.label = IRV } }');
  expect(toConllu(rules.apply(parseSentences(CORPUS, { mwe: true })[0]))).toBe(CORPUS.replace('VID', 'IRV'));
  expect(output(await grewts('annotate', '--mwe', file(CORPUS)))).toBe(output(await grewts('annotate', file(CORPUS))));
});

test.each([
  ['VID *', 'PARSEME:MWE holds "VID"'],
  ['2 *', 'no word gives a category to the expression 2'],
])('the cells %s make no node, with a warning at their line', async (cells, reason) => {
  const result = await grewts('search', '--count', 'pattern { X [!form] }', '--mwe', file(corpus('* *', cells)));
  expect(result).toMatchObject({ stdout: '0\n', stderr: expect.stringContaining(`:3: ${reason}`) });
});

test('an index does not hide them', async () => {
  const path = file(CORPUS);
  output(await grewts('index', path));
  expect(output(await grewts('search', '--count', 'pattern { M [label] }', path, '--mwe'))).toBe('2\n');
});
