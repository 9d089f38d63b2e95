import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GrewtsError } from '../../src/error.js';
import { writeGrammar } from '../../src/grammar/file/write.js';
import { ITERATIONS } from '../../src/grammar/generalisation.js';
import { toCdg } from '../../src/grammar/to-cdg.js';
import { toDsg } from '../../src/grammar/to-dsg.js';
import { root } from '../support/treebanks.js';
import { cdgTexts, dsgTexts } from './oracle.js';
import { learn, read, sentences, shipped } from './support.js';

const rewritten = (text) => writeGrammar(read(text)).split('\n').slice(2, -1);

function expectRoundTrip(grammar) {
  expect(read(writeGrammar(grammar), `g.${grammar.kind}`)).toEqual(grammar);
}

describe('notation', () => {
  test.each([
    ['a |-> [#(</d)\\S/#(\\>e)]^{/>f </d \\>e <\\g}', ['a ↦ [#(↙d)\\S/#(↘e)]^{↖g↘e↙d↗f}']],
    ['a ↦ [(c,d)*\\S/(d;c)*/{d*, c*}]^{}', ['a ↦ [(c•d)*\\S/(c|d)*/{c*,d*}]']],
    ['a ↦ [ (c•d) \\ S / (c•d) ]', ['a ↦ [d\\c\\S/d/c]']],
    ['a ↦ [%53\\mod%2fm/%61] 2 %20 is a comment', ['a ↦ [%53\\mod%2Fm/a] 2']],
    ['\ufeffb ↦ [x] 1, [y] 2\r\n\r\n. ↦ []\rb ↦ [x] 2', ['"." ↦ []', 'b ↦ [x] 3', 'b ↦ [y] 2']],
    ['"a \\"b\\" %" ↦ [x]\n__proto__ ↦ [constructor]', ['"__proto__" ↦ [constructor]', '"a \\"b\\" %" ↦ [x]']],
    ['S -> A:comp:obj is (A) #3 | "S"\nA → a', ['S → A:comp:obj _is_ (A) #3', 'S → "S"', 'A → a']],
    ['S → a[</d] _VP_mod_ 1\nVP_mod → _l\'a_[<\\d] ","', ['S → a[↙d] _VP_mod_ 1', 'VP_mod → _"l\'a"_[↖d] ","']],
  ])('%j', (text, lines) => {
    expect(rewritten(text)).toEqual(lines);
  });

  test('a written grammar states its version and its kind of words', () => {
    expect(writeGrammar(read('@by upos\nNOUN ↦ [S]'))).toBe('@version 1\n@by upos\nNOUN ↦ [S]\n');
  });

  test.each(readdirSync(join(root, 'patterns/grammars')))('%s reads back equal', (name) => {
    expectRoundTrip(shipped(name));
  });

  test('any grammar reads back equal', () => {
    fc.assert(
      fc.property(fc.oneof(cdgTexts, dsgTexts), (text) => expectRoundTrip(read(text))),
      { seed: 1 },
    );
  });

  test('grammars learnt from any words and labels read back equal, and so do their conversions', () => {
    const odd = [
      'S',
      'X1',
      'É',
      '_',
      '%',
      '%53',
      'a~2',
      '"',
      '\\',
      '@by',
      '↦',
      '→',
      '|->',
      '->',
      '#1',
      '12',
      'a b',
      'a=b|c',
      '😀',
      '\u2028',
      '↙',
      '<',
      '[',
      '•',
      '_a_',
      "A'",
    ];
    const property = fc.property(fc.array(sentences(6, odd, odd)), fc.constantFrom(...ITERATIONS), (all, iteration) => {
      const grammar = learn(all, { iteration });
      for (const one of [grammar, toDsg(grammar), toCdg(toDsg(grammar))]) expectRoundTrip(one);
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });
});

describe('errors', () => {
  test.each([
    ['a ↦ [S]\n\nb ↦ [x\\S', '3:9: expected'],
    ['a ↦ [S] 1\nb ↦ [S] x', '2:9: expected'],
    ['% one\u2028a ↦ [S]', '1:6: there is an invisible character (U+2028)'],
    ['a ↦ [S],, [x]', '1:9: expected'],
    ['a [S]', '1:3: expected'],
    ['a ↦ [(b|c)\\S]', '1:11: expected "*"'],
    ['a ↦ [S]^{d}', '1:10: expected'],
    ['a ↦ [#(↖d)]', '1:6: expected'],
    ['a ↦ [%FF]', '1:6: the percent-encoded bytes of %FF are not UTF-8'],
    ['"\\x" ↦ [S]', '1:1: this is not a JSON string'],
    ['a ↦ [S] 99999999999999999999', '1:9: this count is too great'],
    ['@by colour', '1:1: @by takes form or lemma or upos or xpos'],
    ['@by upos\n@by form', '2:1: an earlier line says @by upos'],
    ['@verison 1', '1:1: there is no directive @verison'],
    ['@version 2\nnew syntax', '1:1: this grammar is in version 2 of the format'],
    ['a ↦ [S]\nS → a', '2:1: a file cannot hold both'],
    ['a → b', '1:1: a cannot be a nonterminal'],
    ['S → a b', '1:5: this rule has no head'],
    ['S → (a)', '1:5: this rule has no head'],
    ['S → _a_ _b_', '1:9: a rule has only one head'],
    ['S → a S[↙d]', '1:8: only a word can have valencies'],
    ['S → a\nS → _visit_ Paris', '2:13: the nonterminal Paris has no rule'],
    ['A → a', '1:1: the axiom S has no rule'],
    ['S → _b_ a[↙d↘e]', '1:9: condition c1 fails'],
    ['S → a[↙d]:x _b_', '1:5: condition c2 fails'],
    ['S → a[↙d]', '1:5: condition c2 fails'],
    ['S → A _b_\nA → a[↙d]', '2:5: condition c2 fails'],
    ['S → A _b_\nA → _B_ c\nB → a[↙d]', '3:5: condition c3 fails'],
  ])('%j', (text, message) => {
    expect(() => read(text, 'g')).toThrow(GrewtsError);
    expect(() => read(text, 'g')).toThrow(`g:${message}`);
  });

  test('a free nonterminal may have a negative head, and a generalised grammar anything', () => {
    expect(rewritten('S → (A) _b_[↖d]\nA → _B_ c\nB → a[↙d]')).toHaveLength(3);
    expect(rewritten('@generalised\nS → a[↙d]')).toEqual(['@generalised', 'S → a[↙d]']);
  });

  test('no damage to a file gives anything but a grammar or a located error', () => {
    const property = fc.property(
      fc.oneof(cdgTexts, dsgTexts),
      fc.nat(),
      fc.constantFrom('', ...'[]()_"%#*|→↦ \n\0~'),
      (text, at, put) => {
        try {
          expectRoundTrip(read(text.slice(0, at % text.length) + put + text.slice((at % text.length) + 1)));
        } catch (error) {
          if (!(error instanceof GrewtsError)) throw error;
          expect(error.message).toMatch(/^test:\d+:\d+: /);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});
