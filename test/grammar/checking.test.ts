import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checker } from '../../src/grammar/checking.js';
import { parser } from '../../src/grammar/parser/parser.js';
import { toDsg } from '../../src/grammar/to-dsg.js';
import { grewts, scratch } from '../support/cli.js';
import { analysesOf, cdgTexts, dependenciesOf, dsgTexts } from './oracle.js';
import { read, sentence, shipped, shown, stringsOver } from './support.js';

const ALL = { max: 1000 };

test('whatever parse gives, check accepts: for CDGs, their DSGs and any DSG', () => {
  const met = { trees: 0, structures: 0 };
  const property = fc.property(fc.oneof(cdgTexts, dsgTexts), (text) => {
    const grammar = read(text);
    const kin = grammar.kind === 'cdg' ? [grammar, toDsg(grammar)] : [grammar];
    const checkers = kin.map(checker);
    for (const parse of kin.map(parser)) {
      for (const string of stringsOver('xy', 4)) {
        for (const { tree, others } of parse([...string], ALL).analyses) {
          met[others.length > 0 ? 'structures' : 'trees']++;
          if (checkers.some((check) => check(tree, ['', ...string], others).length > 0))
            throw new Error(`${string} is refused as ${shown(tree)}`);
        }
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(Math.min(met.trees, met.structures)).toBeGreaterThan(50);
});

/** Every labelled tree of some words. */
function treesOver(length, labels) {
  let rows = [{ heads: [-1], labels: [''] }];
  for (let word = 1; word <= length; word++) {
    const arcs = [[0, 'root']];
    for (let head = 1; head <= length; head++) if (head !== word) arcs.push(...labels.map((label) => [head, label]));
    rows = rows.flatMap((row) =>
      arcs.map(([head, label]) => ({ heads: [...row.heads, head], labels: [...row.labels, label] })),
    );
  }
  const rises = (heads, word, steps) => word === 0 || (steps > 0 && rises(heads, heads[word], steps - 1));
  return rows.filter(
    ({ heads }) =>
      heads.indexOf(0) === heads.lastIndexOf(0) && heads.slice(1).every((head) => rises(heads, head, length)),
  );
}

test('of the trees of up to three words, check accepts those that brute force derives', () => {
  const trees = [0, 1, 2, 3].map((length) =>
    treesOver(length, [...'abSd']).map((tree) => [tree, dependenciesOf({ tree, others: [] })]),
  );
  let discontinuous = 0;
  // Few random grammars pair their valencies, so each gets some types that do.
  const pairing = fc.subarray(['x ↦ []^{↙d}', 'y ↦ [S]^{↖d}', 'x ↦ [#(↙d)]^{↙d}', 'y ↦ [a]^{↖d}', 'y ↦ []^{↘d}']);
  const property = fc.property(cdgTexts, pairing, (text, more) => {
    const grammar = read([text, ...more].join('\n'));
    const checkers = [grammar, toDsg(grammar)].map(checker);
    for (const string of stringsOver('xy', 3)) {
      const derived = analysesOf(grammar, [...string]);
      const arcs = new Set([...derived.keys()].flatMap((key) => key.split(' ')));
      for (const [at, [tree, key]] of trees[string.length].entries()) {
        // Most trees are far from any that is derived, so only a sample of those is tried.
        if (at % 40 !== 0 && !key.split(' ').some((arc) => arcs.has(arc))) continue;
        if (derived.has(key) && key.includes(':d')) discontinuous++;
        if (checkers.some((check) => (check(tree, ['', ...string]).length === 0) !== derived.has(key)))
          throw new Error(`${string} as ${shown(tree)} is ${derived.has(key) ? 'refused' : 'accepted'}`);
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
  expect(discontinuous).toBeGreaterThan(30);
});

test('valencies that do not pair as the tree has them derive nothing', () => {
  const check = checker(shipped('anbncn.cdg'));
  const passes = (text) => check(sentence(text).tree, sentence(text).words).length === 0;
  expect(passes('a/4/A a/3/A b/0/root b/6/B c/4/C c/3/C')).toBe(true);
  expect(passes('a/3/A a/4/A b/0/root b/6/B c/4/C c/3/C')).toBe(false);
});

test('the root of a derived tree need not have the axiom', () => {
  const { tree, words } = sentence('a/2/d b/0/root');
  expect(checker(read('a ↦ [S]^{↙d}\nb ↦ []^{↖d}'))(tree, words)).toEqual([]);
});

test.each([
  ['a ↦ [S]^{↙d↙d}\nb ↦ []^{↖d↖d}', 'a b'],
  ['anbncn.cdg', 'a a b b c c'],
  ['mix.cdg', 'c a b b c a a c b '.repeat(4)],
  ['a ↦ [S/x]^{↙d}\nb ↦ [x]^{↖d}', 'a b'],
])('the command accepts the output of parse with %j', async (name, words) => {
  const path = scratch({ 'g.cdg': name, 'in.txt': words });
  const grammar = name.endsWith('.cdg') ? name : path('g.cdg');
  await grewts('grammar', 'parse', grammar, path('in.txt'), '-o', path('out.conllu'));
  expect((await grewts('grammar', 'check', grammar, path('out.conllu'))).stdout).toBe(
    '1 of 1 sentence derived (100.0%)\n',
  );
});
