import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forDot } from '../../src/formats/dot/format.js';
import { directionOf, heldInPlace } from '../../src/render/direction.js';
import { csvRow, forHtml, forLatex, forMarkdown, forTerminal, tsvRow } from '../../src/render/escape.js';
import { displayWidth } from '../../src/render/width.js';
import { hostileText, UNSAFE, unescapeHtml } from './hostile.js';

const check = (holds) => fc.assert(fc.property(hostileText, holds), { seed: 1, numRuns: 500 });

test.each([
  ['forTerminal', forTerminal],
  ['forHtml', forHtml],
  ['forLatex', forLatex],
  ['forMarkdown', forMarkdown],
  ['forDot', forDot],
  ['csvRow', (text) => csvRow([text])],
  ['tsvRow', (text) => tsvRow([text])],
])('%s lets no control character through, and leaves the words of any script alone', (_, escaped) => {
  check((text) => !UNSAFE.test(escaped(text)));
  for (const word of ['c’hresk', 'nmod:gen', 'mod@gen', 'می\u200cروم', '𐌰𐌱', '字', '10\u202f000']) {
    expect(escaped(word).trimEnd()).toBe(word);
  }
});

test('forTerminal spells out what it replaces', () => {
  expect(forTerminal('a\tb\r\n\u001b[2J\u007f\u009b\u202e\u2066')).toBe(
    'a\\tb\\r\\n\\u001b[2J\\u007f\\u009b\\u202e\\u2066',
  );
});

test('forHtml leaves no markup, and keeps lines', () => {
  check((text) => {
    const html = forHtml(forTerminal(text));
    return !/[<>"']/.test(html) && unescapeHtml(html) === forTerminal(text);
  });
  expect(forHtml('a\r\n\tb\0')).toBe('a\n\tb\\u0000');
});

test('forLatex leaves no command, option or ligature of the text', () => {
  expect(forLatex('\\input{a_b} 5% & [x] --- ^^5c')).toBe(
    '\\textbackslash{}input\\{a\\_b\\} 5\\% \\& {[}x{]} -{}-{}- \\textasciicircum{}\\textasciicircum{}5c',
  );
  const ours = /\\text[a-z]+\{\}|\\texttt\{\\symbol\{34\}\}|\\[{}$&#%_]|\{[[\]*]?\}/g;
  check((text) => !/[\\{}$&#%_^~[\]<>|"`]/.test(forLatex(text).replace(ours, '')));
});

test('forMarkdown leaves no markup and no end of cell', () => {
  expect(forMarkdown('br_keb _a_ @b <b> a|b [c](d) &amp;')).toBe(
    'br_keb \\_a\\_ \\@b &lt;b&gt; a\\|b \\[c\\](d) &amp;amp;',
  );
  check((text) => !/[\\|*`<[\]\n]/.test(forMarkdown(text).replace(/\\./g, '')));
});

test('forDot cannot end its string', () => {
  expect(forDot('"\\N\n& &lt;')).toBe('\\"\\\\N\\n& &amp;lt;');
  check((text) => /^([^"\\\n]|\\["\\n])*$/.test(forDot(text)));
});

describe.each([
  ['csv', csvRow, ','],
  ['tsv', tsvRow, '\t'],
])('a row of %s', (_, row, separator) => {
  const read = (line) =>
    [...line.matchAll(new RegExp(`(?:"((?:[^"]|"")*)"|([^"\n${separator}]*))[\n${separator}]`, 'gy'))].map(
      ([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"'),
    );

  test.each(['=SUM(A1)', '+A1', '-2+3', '@cmd', ' =1', '＝1+1', '-t-il', '=1,"2"'])('disarms %s', (formula) => {
    expect(read(row([formula]))).toEqual([`'${formula}`]);
  });

  test.each(['-3', '+3.5', '-0,5', '-1e-7', '-', '=', 'a=b', '"', '"a" b', '', -3])('keeps %j', (cell) => {
    expect(read(row([cell, 'next']))).toEqual([String(cell), 'next']);
  });

  test('never loses or gains a cell', () => {
    check((text) => {
      expect(read(row(['a', text, 'z']))).toEqual(['a', expect.not.stringMatching(/^\s*[=+@]./), 'z']);
    });
  });
});

test('a line break stays in a cell of CSV, and never splits a line of TSV', () => {
  expect(csvRow(['a\nb', 1])).toBe('"a\nb",1\n');
  expect(tsvRow(['a\nb\tc', 1])).toBe('a\\nb\\tc\t1\n');
});

test.each([
  ['', 0],
  ['kanañ', 5],
  ['kanan\u0303', 5],
  ['日本語', 6],
  ['한'.normalize('NFD'), 2],
  ['שָׁלוֹם', 4],
  ['𐌰', 1],
  ['😀', 2],
  [heldInPlace('שלום'), 4],
])('%s takes %i columns', (text, width) => {
  expect(displayWidth(text)).toBe(width);
});

test('a text has the direction of its first letter', () => {
  expect(['"שלום', 'كتاب', '𞤀', 'aש', '字', '12.', '،'].map(directionOf)).toEqual([
    ...['rtl', 'rtl', 'rtl', 'ltr', 'ltr'],
    ...[undefined, undefined],
  ]);
});
