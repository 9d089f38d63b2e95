import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseSentences } from '../../src/index.js';
import { built, grewts, output, sample, scratch } from '../support/cli.js';
import { root, treebank } from '../support/treebanks.js';
import { count } from './support.js';

const breton = (context, scheme) => treebank(context, `br_keb-${scheme}-2.9.conllu`);
const textOf = (name) => readFileSync(join(root, 'patterns', name), 'utf8');

describe('the Breton paper', () => {
  test('2rep-cons-r lists 250 matches, from any folder', (context) => {
    const result = built(['search', '2rep-cons-r.pat', breton(context, 'ud')], { cwd: scratch()() });
    expect(output(result).trimEnd().split('\n')).toHaveLength(250);
    expect(result.stderr).toMatch(/^250 matches/);
  });

  test('table gives every cell of Table 2', async (context) => {
    const table = output(await grewts('table', '--format', 'json', breton(context, 'ud'), breton(context, 'sud')));
    expect(JSON.parse(table)).toEqual(JSON.parse(readFileSync(treebank(context, '../table-2.json'), 'utf8')));
  });

  const AS_PRINTED = 'global { is_not_projective }\npattern { e:GOV -> DEP }\nwithout { f:X -> GOV }';

  test.for(['nonprojective.pat', AS_PRINTED])('%s finds 19 and 296 sentences', async (request, context) => {
    expect(output(await grewts('search', '--count', request, breton(context, 'ud')))).toBe('19\n');
    expect(output(await grewts('search', '--count', request, breton(context, 'sud')))).toBe('296\n');
  });
});

/** The labels of each word's dependents, in order: on its left, on its right, and all. */
function dependents(text) {
  return parseSentences(text).flatMap((graph) =>
    graph.mapNodes((node) => {
      const all = graph.mapOutEdges(node, (_, { label }, __, target) => ({
        label: JSON.stringify(label),
        at: Number(target),
      }));
      const side = (keep) =>
        all
          .filter(keep)
          .sort((a, b) => a.at - b.at)
          .map(({ label }) => label);
      return { l: side(({ at }) => at < Number(node)), r: side(({ at }) => at > Number(node)), all: side(() => true) };
    }),
  );
}

function crossings(graph) {
  const spans = graph.mapEdges((_, __, source, target) => [Number(source), Number(target)].sort((a, b) => a - b));
  return spans.flatMap(([a, b]) => spans.filter(([c, d]) => a < c && c < b && b < d)).length;
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
const tallies = (labels) => [...new Set(labels)].map((label) => labels.filter((one) => one === label).length);
const runs = (labels, length, accepts) =>
  labels.filter((_, at) => at + length <= labels.length && accepts(labels.slice(at, at + length))).length;
const BY_KIND = {
  flex: (labels, k) => sum(tallies(labels).map((n) => choose(n, k))),
  cons: (labels, k) => runs(labels, k, (run) => new Set(run).size === 1),
  seq: (labels) => runs(labels, 4, ([a, b, c, d]) => a === c && b === d && a !== b),
};

function byDefinition(name, corpus) {
  if (name === 'crossing-edges.pat') return sum(parseSentences(corpus).map(crossings));
  if (name === 'nonprojective.pat') return parseSentences(corpus).filter(crossings).length;
  const [k, kind, side = 'all'] = name.replace(/rep|\.pat/g, '').split('-');
  const ofWord = k === 'k' ? (labels) => tallies(labels).filter((n) => n >= 2).length : BY_KIND[kind];
  return sum(dependents(corpus).map((word) => ofWord(word[side], Number(k))));
}

test.for(readdirSync(join(root, 'patterns')).filter((name) => name.endsWith('.pat')))(
  '%s counts what its name says',
  async (name, context) => {
    const corpus = [sample, breton(context, 'ud'), breton(context, 'sud')]
      .map((path) => readFileSync(path, 'utf8'))
      .join('');
    expect(textOf(name)).toMatch(/^% .+\n[^%]/);
    expect(await count(name, corpus)).toBe(byDefinition(name, corpus));
    expect(byDefinition(name, corpus)).toBeGreaterThan(0);
  },
);

test.each([3, 4, 5])('krep-flex serves for K = %d', async (k) => {
  const corpus = readFileSync(sample, 'utf8');
  const expected = dependents(corpus).flatMap(({ all }) => tallies(all).filter((n) => n >= k)).length;
  expect(await count(textOf('krep-flex.pat').replace('with >= 1', `with >= ${k - 1}`), corpus)).toBe(expected);
});
