import fc from 'fast-check';
import { expect, test } from 'vitest';
import { occurrenceTable } from '../../src/render/occurrences.js';
import { renderTables, TABLE_FORMATS } from '../../src/render/table.js';
import { displayWidth } from '../../src/render/width.js';
import { hostileText, UNSAFE } from './hostile.js';

const column = (name, ...counts) => ({ name, counts: new Map<string, number>(counts) });
const table = occurrenceTable('my_corpus', 'e.label', [
  column('two', ['obl', 9], ['aux', 268]),
  column('three', ['aux', 35]),
]);

test('occurrences go by each column in turn, then by code point, with blanks for zero', () => {
  const first = column('a', ['𐌰', 1], ['ｚ', 1], ['__proto__', 1], ['x', 10], ['never', 0]);
  expect(occurrenceTable('c', 'key', [first, column('b', ['late', 99], ['__proto__', 2]), column('none')])).toEqual({
    title: 'c',
    header: ['key', 'a', 'b', 'none'],
    rows: [
      ['x', 10, undefined, undefined],
      ['__proto__', 1, 2, undefined],
      ['ｚ', 1, undefined, undefined],
      ['𐌰', 1, undefined, undefined],
      ['late', undefined, 99, undefined],
    ],
    total: ['total', 13, 101, 0],
  });
});

test('text', () => {
  expect(renderTables([table], 'text')).toBe(`my_corpus
e.label  two  three
-------  ---  -----
aux      268     35
obl        9
-------  ---  -----
total    277     35
`);
});

test('markdown', () => {
  expect(renderTables([table], 'markdown')).toBe(`### my_corpus

| e.label | two | three |
| ------- | --: | ----: |
| aux     | 268 |    35 |
| obl     |   9 |       |
| total   | 277 |    35 |
`);
});

test('latex', () => {
  expect(renderTables([table], 'latex')).toBe(String.raw`\begin{tabular}{lrr}
\multicolumn{3}{l}{\textbf{my\_corpus}} \\
\hline
e.label & two & three \\
\hline
aux     & 268 &    35 \\
obl     &   9 &       \\
\hline
total   & 277 &    35 \\
\hline
\end{tabular}
`);
});

test('html is a page that can load nothing', () => {
  const page = renderTables([table], 'html');
  expect(page).toMatch(/^<!doctype html>.*default-src 'none'.*<caption>my_corpus<.*<\/html>\n$/s);
  expect(page).toContain('<tr><td>obl</td><td class="right">9</td><td class="right"></td></tr>');
});

test('tables with equal headers become one rectangle', () => {
  const untitled = { header: ['k', 'n'], rows: [['short']] };
  const other = { title: 'other', header: table.header, rows: [['det', undefined, 1]] };
  expect(renderTables([table, untitled, other], 'csv')).toBe(`corpus,e.label,two,three
my_corpus,aux,268,35
my_corpus,obl,9,
my_corpus,total,277,35
other,det,,1

k,n
short,
`);
  expect(renderTables([other], 'tsv', { titleHeader: 'mode' })).toBe('mode\te.label\ttwo\tthree\nother\tdet\t\t1\n');
});

test('rounded figures align as numbers, and a column of words stays left', () => {
  const rows = [
    ['3.5', '9.50%'],
    ['of', '100.00%'],
    ['the', undefined],
  ];
  expect(renderTables([{ header: ['form', 'share'], rows }], 'text')).toContain('3.5     9.50%\nof    100.00%\n');
});

test('a right-to-left value does not carry the counts along', () => {
  expect(renderTables([{ header: ['k', 'n'], rows: [['של', 1]] }], 'text')).toContain('\u200eשל\u200e  1');
});

test('a table of 200,000 rows does not overflow the stack', () => {
  const rows = Array.from({ length: 200_000 }, (_, at) => [at]);
  for (const format of TABLE_FORMATS) expect(renderTables([{ header: ['n'], rows }], format)).toContain('199999');
});

test("users' text changes the shape of no table", () => {
  const shapes = {
    markdown: (text) => text.replace(/\\./g, '').replace(/[^|\n]/g, ''),
    latex: (text) => text.replace(/\\[&%]/g, '').match(/&|%|\\\\|\n/g),
    html: (text) => text.match(/<[^>]*>/g),
    tsv: (text) => text.replace(/[^\t\n]/g, ''),
  };
  const holding = (text) => [{ title: text, header: [text, 'n'], rows: [[text, 1]], total: ['total', 1] }];
  const property = fc.property(hostileText, (text) => {
    for (const format of TABLE_FORMATS) expect(renderTables(holding(text), format)).not.toMatch(UNSAFE);
    for (const [format, shape] of Object.entries(shapes)) {
      expect(shape(renderTables(holding(text), format))).toEqual(shape(renderTables(holding('plain'), format)));
    }
    const lines = renderTables(holding(text), 'text').split('\n').slice(1, -1);
    expect(new Set(lines.map(displayWidth)).size).toBe(1);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
