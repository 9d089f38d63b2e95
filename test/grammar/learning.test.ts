import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checker } from '../../src/grammar/checking.js';
import { printRule, writeGrammar } from '../../src/grammar/file/write.js';
import { ITERATIONS } from '../../src/grammar/generalisation.js';
import { cdgOf } from '../../src/grammar/grammar.js';
import { Census, CensusTaker, learntEntries } from '../../src/grammar/learning.js';
import { hostsOf } from '../../src/grammar/lifting.js';
import { productionsOf, ReversibleLearner, rulesOf } from '../../src/grammar/reversible.js';
import { statisticsOf } from '../../src/grammar/statistics.js';
import { treebank } from '../support/treebanks.js';
import { censusOf, learn, read, sentence, sentences, sentencesOf, shipped, treeOf, upTo } from './support.js';

function derived(grammar, all, by = 'words') {
  const check = checker(grammar);
  return all.filter((one) => check(one.tree, one[by]).length === 0).length;
}

const chain = { tree: treeOf(upTo(10_000), (at) => at - 1), words: new Array(10_001).fill('w') };
const star = { ...chain, tree: treeOf(upTo(10_000), () => 0) };

describe('TGE', () => {
  test('a lexicon has the generalised types of each word, the most frequent first', () => {
    const all = ['v/0/root a/1/x a/1/x', 'v/0/root a/1/x a/1/x a/1/x', 'a/2/y v/0/root'].map(sentence);
    expect(writeGrammar(learn(all))).toBe('@version 1\n@by form\na ↦ [x] 5\na ↦ [y] 1\nv ↦ [S/x*] 2\nv ↦ [y\\S] 1\n');
  });

  test('the result derives its trees, and depends neither on their order nor on how they are shared out', () => {
    const property = fc.property(
      fc.array(sentences(12)),
      fc.nat(),
      fc.constantFrom(...ITERATIONS),
      fc.integer({ min: 1, max: 3 }),
      (all, cut, iteration, k) => {
        const options = { iteration, k, j: 3 };
        const [census, takers] = [new Census(), [new CensusTaker('one'), new CensusTaker('other')]];
        for (const [at, { tree, words }] of all.toReversed().entries()) {
          const taker = takers[(cut >> at) & 1];
          taker.add(tree, words);
          census.merge(structuredClone(taker.take()));
        }
        const grammar = cdgOf('form', learntEntries(census, options));
        expect(writeGrammar(grammar)).toBe(writeGrammar(learn(all, options)));
        expect(derived(grammar, all)).toBe(all.length);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('a check names each word and the vicinity that it lacks', () => {
    const { tree, words } = sentence('a/2/x v/0/root b/2/x a/2/x');
    expect(checker(read('a ↦ [x]\nv ↦ [S/x*], [x\\S/x*]^{↗d}, [x\\y/x*]'))(tree, words)).toEqual([
      { position: 2, word: 'v', vicinity: '[x\\S/x/x]' },
      { position: 3, word: 'b', vicinity: '[x]' },
    ]);
  });

  test('a chain and a star of 10,000 words are learnt, written, read and derived', () => {
    expect(derived(read(writeGrammar(learn([chain, star], { k: Infinity }))), [chain, star])).toBe(2);
  });

  test('on each treebank, each mode derives all its training trees', (context) => {
    const names = readdirSync(treebank(context, '.')).filter((name) => name.endsWith('.conllu'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const all = sentencesOf(context, name.replace('.conllu', ''));
      const census = censusOf(all, 'upos');
      for (const iteration of ITERATIONS) {
        const grammar = cdgOf('upos', learntEntries(census, { k: 2, j: 2, iteration }));
        expect(derived(grammar, all, 'upos'), `${name}, ${iteration}`).toBe(all.length);
      }
    }
  });

  test.for([
    ['cy_ccg-ud', 262, 241, 241],
    ['fr_sequoia-ud', 168, 162, 161],
  ])('coverage of unseen trees of %s', ([name, ...expected], context) => {
    const [training, unseen] = ['train', 'test'].map((part) => sentencesOf(context, `${name}-${part}`));
    expect([2, 3, Infinity].map((k) => derived(learn(training, { k }, 'upos'), unseen, 'upos'))).toEqual(expected);
  });
});

test('statistics count words, governors, starred types and sequences', () => {
  const all = ['v/0/root a/1/x b/1/y a/1/x b/1/y', 'a/3/x a/3/x v/0/root', 'a/4/x a/4/x a/4/x v/0/root b/4/y b/5/y'];
  const { iterations, ...totals } = statisticsOf(censusOf(all.map(sentence)), 2, 1);
  expect(totals).toEqual({ sentences: 3, words: 14, governors: 4, vicinities: 6 });
  expect(iterations.map(Object.values)).toEqual([
    [1, 6, 2, 2, [{ type: '[x*\\S/y]', words: 1 }], [{ sequence: 'x*', left: 2, right: 0 }]],
    [2, 6, 3, 3, [{ type: '[S/(x•y)*]', words: 1 }], [{ sequence: '(x•y)*', left: 0, right: 1 }]],
    [3, 6, 3, 3, [], []],
  ]);
});

describe('reversible grammars', () => {
  function productions(all, by = 'words') {
    const learner = new ReversibleLearner();
    for (const one of all) learner.add(one.tree, one[by]);
    return learner.productions();
  }
  const dsgOf = (all) => ({ kind: 'dsg', by: 'form', rules: rulesOf(all) });
  const projective = sentences(6, ['x', 'y'], ['_']).map(({ tree, words }) => ({
    words,
    tree: { ...tree, heads: hostsOf(tree.heads) },
  }));

  test('the three trees of the rabbit give the seven productions', () => {
    const all = [
      'the/2/_ rabbit/3/_ is/0/_ very/5/_ fast/3/_',
      'the/2/_ rabbit/3/_ is/0/_ fast/3/_',
      'the/2/_ rabbit/3/_ is/0/_ very/6/_ very/4/_ fast/3/_',
    ];
    const rules = rulesOf(productions(all.map(sentence))).map(printRule);
    expect(rules).toEqual([
      'S → X1 _is_ X2',
      'X1 → X3 _rabbit_',
      'X2 → fast',
      'X2 → X4 _fast_',
      'X3 → the',
      'X4 → very',
      'X4 → _very_ X4',
    ]);
    expect(rules).toEqual(shipped('rabbit.dsg').rules.map(printRule));
  });

  /** The paper's algorithm: a nonterminal for each word, then one merge at a time until none applies. */
  function merged(all) {
    let rules = all.flatMap(({ tree: { heads }, words }, number) =>
      upTo(heads.length - 1).map((word) => {
        const below = [...heads.keys()].filter((other) => heads[other] === word);
        const slots = [word, ...below].map((one) => (heads[one] === 0 ? 'S' : `${number}.${one}`));
        return { shape: `${words[word]} ${below.map((other) => other < word)}`, slots };
      }),
    );
    for (;;) {
      const differences = (a, b) => a.slots.flatMap((slot, at) => (slot === b.slots[at] ? [] : [[slot, b.slots[at]]]));
      const found = rules
        .flatMap((a) => rules.filter((b) => a.shape === b.shape).map((b) => differences(a, b)))
        .find((list) => list.length === 1);
      if (found === undefined)
        return [
          new Set(rules.map((rule) => JSON.stringify(rule))).size,
          new Set(rules.map(({ slots }) => slots[0])).size,
        ];
      rules = rules.map(({ shape, slots }) => ({
        shape,
        slots: slots.map((slot) => (slot === found[0][0] ? found[0][1] : slot)),
      }));
    }
  }

  test("the learner makes the paper's merges, whatever the order and the sharing of the trees", () => {
    const property = fc.property(fc.array(projective, { maxLength: 7 }), fc.nat(6), (all, cut) => {
      const grammar = dsgOf(productions(all));
      expect([grammar.rules.length, new Set(grammar.rules.map(({ name }) => name)).size]).toEqual(merged(all));
      expect(grammar.rules.reduce((sum, { count }) => sum + count, 0)).toBe(
        all.flatMap(({ words }) => words.slice(1)).length,
      );
      expect(derived(grammar, all)).toBe(all.length);
      const learner = new ReversibleLearner();
      learner.merge(productionsOf(read(writeGrammar(dsgOf(productions(all.slice(cut)))), 'g.dsg').rules));
      learner.merge(structuredClone(productions(all.slice(0, cut).reverse())));
      expect(dsgOf(learner.productions())).toEqual(grammar);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });

  test('labels are learnt and checked, and the lowest word that fails is named', () => {
    const check = checker(dsgOf(productions([sentence('the/2/det cat/3/subj sleeps/0/root')])));
    const { tree, words } = sentence('the/2/mod cat/3/subj sleeps/0/root');
    expect(check(tree, words)).toEqual([{ position: 2, word: 'cat', vicinity: '[mod\\subj]' }]);
  });

  test('a non-projective tree is refused, and so is a rule that is not lexical', () => {
    const { tree, words } = sentence('a/3/x v/0/root b/2/y');
    expect(new ReversibleLearner().add(tree, words)).toBe(false);
    expect(() => productionsOf(shipped('anbncn.dsg').rules)).toThrow('cannot extend the rule S → a[↙a] _S_');
  });

  test.each([
    ['chain', chain],
    ['star', star],
  ])('a %s of 10,000 words is learnt and derived', (_, one) => {
    expect(derived(dsgOf(productions([one])), [one])).toBe(1);
  });

  test('the grammar of a treebank derives exactly its projective trees', (context) => {
    const all = sentencesOf(context, 'br_keb-sud-2.9');
    for (const by of ['words', 'upos']) expect(derived(dsgOf(productions(all, by)), all, by)).toBe(888 - 296);
  });
});
