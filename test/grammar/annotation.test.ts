import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { annotator } from '../../src/grammar/annotation.js';
import { hostsOf } from '../../src/grammar/lifting.js';
import { treebank } from '../support/treebanks.js';
import { sentence, sentencesOf, treeOf, trees, upTo } from './support.js';

const annotate = (tree, options = {}) => annotator({ k: 2, j: 2, iteration: 'consecutive', ...options })(tree);

/** The type of a root whose dependents have these labels, given in written order. */
function typeOf(left, right, options) {
  const labels = ['', ...left.toReversed(), 'root', ...right.toReversed()];
  const root = left.length + 1;
  const heads = labels.map((_, word) => (word === 0 ? -1 : word === root ? 0 : root));
  return annotate({ heads, labels }, options).types[root];
}

describe('generalisation', () => {
  test.each([
    ['consecutive', {}, 'd', 'maam', '[d\\S/m/a*/m]'],
    ['consecutive', {}, 'a', 'a', '[a\\S/a]'],
    ['consecutive', { k: 3 }, 'aa', 'aaa', '[a\\a\\S/a*]'],
    ['consecutive', { k: 1 }, 'ab', 'aa', '[a*\\b*\\S/a*]'],
    ['consecutive', { k: Infinity }, '', 'aaa', '[S/a/a/a]'],
    ['sequence', {}, 'abababa', '', '[(b•a)*\\a\\S]'],
    ['sequence', {}, '', 'abababa', '[S/(b•a)*/a]'],
    ['sequence', {}, '', 'aaaaa', '[S/a*]'],
    ['sequence', {}, 'aaabababbb', '', '[a*\\(a•b)*\\b*\\S]'],
    ['sequence', {}, '', 'abcabc', '[S/a/b/c/a/b/c]'],
    ['sequence', { j: 3 }, '', 'abcabc', '[S/(c•b•a)*]'],
    ['global', {}, 'a', 'aba', '[a\\S/a*/b/a*]'],
    ['global', {}, '', 'aaba', '[S/a*/b/a*]'],
    ['dispersed', {}, '', 'aba', '[S/b/{a*}]'],
    ['dispersed', {}, 'cabac', '', '[{a*,c*}\\b\\S]'],
    ['choice', {}, '', 'ababca', '[S/(a;b)*/c/a*]'],
  ])('%s %j: left %s, right %s', (iteration, options, left, right, expected) => {
    expect(typeOf([...left], [...right], { iteration, ...options })).toBe(expected);
  });

  test.each(['consecutive', 'sequence', 'global', 'dispersed', 'choice'])('%s never stars an anchor', (iteration) => {
    const { tree } = sentence('x/4/d y/4/d v/0/root w/3/e');
    expect(annotate(tree, { iteration }).types[3]).toBe('[#(↙d)\\#(↙d)\\S/e]');
  });

  test('bad options are refused', () => {
    expect(() => annotator({ k: 0, j: 2, iteration: 'choice' })).toThrow('k must be a whole number');
    expect(() => annotator({ k: 2, j: 1.5, iteration: 'choice' })).toThrow('j must be a whole number');
    expect(() => annotator({ k: 2, j: 2, iteration: 'choise' })).toThrow('Did you mean choice?');
  });
});

describe('vicinities', () => {
  test('characters of the notation and of MISC are encoded in labels, and so is the label S', () => {
    expect(typeOf(['mod/m', 'S', 'a|b=c d'], ['%~2', '↙', 'comp:obj@x', '__proto__'])).toBe(
      '[mod%2Fm\\%53\\a%7Cb%3Dc%20d\\S/%25%7E2/%E2%86%99/comp:obj@x/__proto__]',
    );
  });

  test('a discontinuous dependency gives an anchor and two valencies', () => {
    const { tree } = sentence('brought/0/root more/3/compar problems/1/obj than/2/conj profits/4/th');
    expect(annotate(tree).vicinities).toEqual([
      '',
      '[S/obj]',
      '[compar]^{↗conj}',
      '[compar\\obj/#(↘conj)]',
      '[#(↘conj)/th]^{↘conj}',
      '[th]',
    ]);
  });

  test('arcs of one label that cross take different names', () => {
    const { tree } = sentence('a/4/d b/5/d v/0/root x/3/e y/3/e');
    expect(annotate(tree).vicinities.slice(1)).toEqual([
      '[#(↙d)]^{↙d}',
      '[#(↙d~2)]^{↙d~2}',
      '[#(↙d~2)\\#(↙d)\\S/e/e]',
      '[e]^{↖d}',
      '[e]^{↖d~2}',
    ]);
  });

  test('lifting follows its definition step by step', () => {
    function lifted(heads) {
      const hosts = [...heads];
      const isBelow = (word, top) => word === top || (word > 0 && isBelow(hosts[word], top));
      for (;;) {
        const [arc] = upTo(hosts.length - 1)
          .map((word) => ({ word, left: Math.min(word, hosts[word]), length: Math.abs(word - hosts[word]) }))
          .filter(({ word, left, length }) => upTo(length - 1).some((step) => !isBelow(left + step, hosts[word])))
          .sort((a, b) => a.length - b.length || a.left - b.left);
        if (arc === undefined) return hosts;
        hosts[arc.word] = hosts[hosts[arc.word]];
      }
    }
    const property = fc.property(fc.oneof(trees(6), trees(24)), ({ heads }) => {
      const hosts = lifted(heads);
      expect(hostsOf(heads)).toEqual(hosts);
      expect(hostsOf(hosts)).toBe(hosts);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('a scrambled chain of 10,000 words has balanced valencies', () => {
    const order = upTo(10_000).map((at) => (at * 7919) % 10_000 || 10_000);
    const text = annotate(treeOf(order, (at) => at - 1))
      .vicinities.map((vicinity) => vicinity.split('^')[1] ?? '')
      .join('');
    const count = (arrow) => text.split(arrow).length - 1;
    expect(count('↙') + count('↘')).toBeGreaterThan(9000);
    expect([count('↖'), count('↗')]).toEqual([count('↙'), count('↘')]);
  });

  test('answers stay right after the memory of types has been dropped', () => {
    const annotate = annotator({ k: 2, j: 2, iteration: 'consecutive' });
    const types = upTo(40_000).map((at) => annotate({ heads: [-1, 2, 0], labels: ['', `d${at}`, 'root'] }).types[2]);
    expect(types).toEqual(upTo(40_000).map((at) => `[d${at}\\S]`));
  });
});

test('marks: a run stays on one side, and counts arcs before lifting', () => {
  const { tree } = sentence('a/3/x b/3/y v/0/root c/3/y d/3/x e/3/x f/1/x');
  expect(annotate(tree).marks).toEqual([undefined, 'Flex', 'Flex', undefined, 'Flex', 'Cons', 'Cons', undefined]);
  expect(annotate(tree, { k: 3 }).marks.map((mark) => mark?.[0] ?? '-')).toEqual([...'-F---FF-']);
});

describe('real treebanks', () => {
  test.for(['br_keb-ud-2.9', 'br_keb-sud-2.9'])('%s equals the reference, word for word', (name, context) => {
    const rows = sentencesOf(context, name).flatMap(({ id, tree }) => {
      const { vicinities, types, marks } = annotate(tree);
      const sequences = annotate(tree, { iteration: 'sequence' }).types;
      return upTo(types.length - 1).map((word) =>
        [id, word, vicinities[word], types[word], sequences[word], marks[word] ?? '_'].join('\t'),
      );
    });
    const expected = readFileSync(treebank(context, `../cdg/expected-${name}.tsv`), 'utf8');
    expect(rows).toEqual(expected.trimEnd().split('\n'));
  });

  test.for([
    ['br_keb-ud-2.9', 1436, 1429, 739, 484, 19, 19],
    ['br_keb-sud-2.9', 1201, 1196, 344, 412, 413, 296],
    ['fr_sequoia-ud-train', 4654, 4585, 3055, 3246, 63, 59],
  ])('%s has the reference counts', ([name, ...expected], context) => {
    const all = sentencesOf(context, name).map(({ tree }) => annotate(tree));
    const column = (field) => all.flatMap((annotation) => annotation[field].slice(1));
    const isLifted = (vicinity) => /\^.*[↙↘]/.test(vicinity);
    expect([
      new Set(column('vicinities')).size,
      new Set(column('types')).size,
      column('marks').filter((mark) => mark === 'Cons').length,
      column('marks').filter((mark) => mark === 'Flex').length,
      column('vicinities').filter(isLifted).length,
      all.filter(({ vicinities }) => vicinities.some(isLifted)).length,
    ]).toEqual(expected);
  });
});
