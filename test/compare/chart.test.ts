import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { drawChart } from '../../src/render/chart/chart.js';
import { CHART_KINDS, fittedToChart, usualChart } from '../../src/render/chart/kinds.js';
import { sample } from '../support/cli.js';
import { printed } from './support.js';

/** Corpus `at` has the counts that `countsOf(at)` gives, by column. */
function comparisonOf(corpora, columns, countsOf) {
  const rows = corpora.map((corpus, at) => {
    const counts = countsOf(at);
    const total = counts.reduce((sum, count) => sum + count, 0);
    return { corpus, sentences: 10, words: 100, total, counts: new Map(columns.map((own, x) => [own, counts[x]])) };
  });
  return { requests: ['request'], key: 'key', columns, rows };
}

const elements = (svg, name) => parseXmlDocument(svg).getElementsByTagName(name);
const texts = (svg) => elements(svg, 'text').map(({ textContent }) => textContent);
const numbers = (element, ...names) => names.map((name) => Number(element.getAttribute(name)));
const numbered = (length, prefix) => Array.from({ length }, (_, at) => `${prefix}${at}`);

test.each([
  [2, 'dots'],
  [3, 'bars'],
  [7, 'bars'],
  [8, 'heat'],
])('%i values make %s', (length, kind) => {
  expect(
    usualChart(
      comparisonOf(['a'], numbered(length, 'v'), () => Array(length).fill(1)),
      'percent',
    ),
  ).toBe(kind);
});

test('dots stand at their percentages, on their intervals, from the greatest down', () => {
  const given = comparisonOf(['half', 'most'], ['x', 'y'], (at) => (at === 0 ? [50, 50] : [9, 1]));
  const svg = drawChart(fittedToChart(given, 'percent', 'dots'), 'percent', 'dots');
  expect(texts(svg).filter((text) => ['half', 'most', 'x', 'y'].includes(text))).toEqual(['x', 'most', 'half']);
  const [most, half] = elements(svg, 'circle').map((dot) => numbers(dot, 'cx')[0]);
  const percentAt = (x) => 50 + (40 * (x - half)) / (most - half);
  const rules = elements(svg, 'g').find((group) => group.getAttribute('aria-label') === 'rule');
  const interval = numbers(rules.getElementsByTagName('line')[0], 'x1', 'x2').map(percentAt);
  expect(interval).toEqual([expect.closeTo(59.585, 2), expect.closeTo(98.212, 2)]);
});

test('the parts of a bar are as long as their counts', () => {
  const svg = drawChart(
    comparisonOf(['a'], ['x', 'y', 'z'], () => [6, 3, 1]),
    'percent',
    'bars',
  );
  const bar = elements(svg, 'g').find((group) => group.getAttribute('aria-label') === 'bar');
  const widths = bar.getElementsByTagName('rect').map((part) => numbers(part, 'width')[0]);
  expect(widths.map((width) => width / widths[2])).toEqual([6, 3, 1].map((ratio) => expect.closeTo(ratio, 6)));
});

test('a heat map prints its figures, leaves zero blank, and darkens with size', () => {
  const svg = drawChart(
    comparisonOf(['a'], ['w', 'x', 'y', 'z'], () => [700, 40, 0, 2]),
    'count',
    'heat',
  );
  const cells = elements(svg, 'g').find((group) => group.getAttribute('aria-label') === 'cell');
  const reds = cells
    .getElementsByTagName('rect')
    .map((cell) => Number.parseInt(cell.getAttribute('fill').slice(1, 3), 16));
  expect(new Set(reds).size).toBe(3);
  expect(reds).toEqual(reds.toSorted((a, b) => a - b));
  expect(texts(svg)).toEqual(expect.arrayContaining(['700', '40', '2', '742']));
});

test.each(CHART_KINDS)('%s of 300 corpora name each once, in the shape of a page', (kind) => {
  const corpora = numbered(300, 'UD_Language-Treebank');
  const columns = numbered({ dots: 1, bars: 6, heat: 30 }[kind], 'v');
  const svg = drawChart(
    comparisonOf(corpora, columns, (at) => columns.map((_, x) => Number((at + x) % 5 === 0))),
    'percent',
    kind,
  );
  const document = parseXmlDocument(svg);
  const shown = document.getElementsByTagName('text').map(({ textContent }) => textContent);
  expect(shown.filter((text) => text.startsWith('UD_'))).toEqual(corpora);
  const [width, height] = numbers(document.documentElement, 'width', 'height');
  expect(height / width).toBeLessThan(2);
  expect(width / height).toBeLessThan(2);
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
});

test.each(CHART_KINDS)("users' text stays text in %s", (kind) => {
  const hostile = ['<script>"&𐌰', ']]>\u0001\ud800'];
  const svg = drawChart({ ...comparisonOf(hostile, hostile, () => [1, 2]), requests: hostile }, 'count', kind);
  expect(texts(svg).filter((text) => text === hostile[0])).toHaveLength(2);
  expect([...elements(svg, 'script'), ...elements(svg, 'style')]).toEqual([]);
});

test('only the marks that grewts gives are spelt for a reader', () => {
  const svg = drawChart(
    comparisonOf(['a'], ['__init__', '__undefined__'], () => [1, 2]),
    'count',
    'heat',
  );
  expect(texts(svg)).toEqual(expect.arrayContaining(['__init__', '(undefined)']));
});

test.each([[[]], [['--min', '1']], [['--chart', 'bars']]])('no match still gives an image, with %j', async (flags) => {
  const svg = await printed(
    'compare',
    'pattern { X [upos=NONE] }',
    sample,
    '--key',
    'X.lemma',
    '--format',
    'svg',
    ...flags,
  );
  expect(texts(svg)[0]).toBe('pattern { X [upos=NONE] }, by X.lemma');
  expect(svg).not.toMatch(/NaN|Infinity/);
});
