import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readGrammar } from '../../src/grammar/file/read.js';
import { cdgOf } from '../../src/grammar/grammar.js';
import { Census, CensusTaker, learntEntries } from '../../src/grammar/learning.js';
import { root, treebank } from '../support/treebanks.js';

/** A tree from `form/head/label` triples. */
export function sentence(text) {
  const rows = text.split(' ').map((word) => word.split('/'));
  return {
    words: ['', ...rows.map((row) => row[0])],
    tree: { heads: [-1, ...rows.map((row) => Number(row[1]))], labels: ['', ...rows.map((row) => row[2])] },
  };
}

/** The basic trees of a CoNLL-U text, read without the project's reader. */
export function sentencesIn(text) {
  return text
    .split(/\n\n+/)
    .filter((block) => block.trim() !== '')
    .map((block) => {
      const rows = block.split('\n').flatMap((line) => (/^\d+\t/.test(line) ? [line.split('\t')] : []));
      const column = (at) => ['', ...rows.map((row) => row[at])];
      return {
        id: /^# sent_id = (.*)$/m.exec(block)?.[1],
        words: column(1),
        upos: column(3),
        tree: { heads: [-1, ...rows.map((row) => Number(row[6]))], labels: column(7) },
      };
    });
}

export const sentencesOf = (context, name) => sentencesIn(readFileSync(treebank(context, `${name}.conllu`), 'utf8'));

/** The tree in which the words of `order` each depend on one that comes before them in `order`. */
export function treeOf(order, governorAt, labelAt = () => 'd') {
  const heads = [-1, ...order.map(() => 0)];
  const labels = ['', ...order.map(() => 'root')];
  order.forEach((word, at) => {
    if (at > 0) [heads[word], labels[word]] = [order[governorAt(at)], labelAt(at)];
  });
  return { heads, labels };
}

export const upTo = (length) => Array.from({ length }, (_, at) => at + 1);

/** Any tree, most often a non-projective one. */
export const trees = (most, labels = ['a', 'b', 'c']) =>
  fc.integer({ min: 1, max: most }).chain((size) => {
    const exactly = { minLength: size, maxLength: size };
    return fc
      .tuple(
        fc.shuffledSubarray(upTo(size), exactly),
        fc.array(fc.nat(1000), exactly),
        fc.array(fc.constantFrom(...labels), exactly),
      )
      .map(([order, picks, names]) =>
        treeOf(
          order,
          (at) => picks[at] % at,
          (at) => names[at],
        ),
      );
  });

export const read = (text, name = 'test') => readGrammar({ name, text });

export const shipped = (name) => read(readFileSync(join(root, 'patterns/grammars', name), 'utf8'), name);

export function censusOf(sentences, by = 'words') {
  const taker = new CensusTaker();
  for (const one of sentences) taker.add(one.tree, one[by]);
  return new Census().merge(taker.take());
}

export const learn = (sentences, options = {}, by = 'words') =>
  cdgOf('form', learntEntries(censusOf(sentences, by), { k: 2, j: 2, iteration: 'consecutive', ...options }));

/** A tree whose words are taken from a few. */
export const sentences = (most, vocabulary = ['x', 'y', 'z'], labels = undefined) =>
  fc
    .tuple(trees(most, labels), fc.array(fc.constantFrom(...vocabulary), { minLength: most, maxLength: most }))
    .map(([tree, words]) => ({ tree, words: ['', ...words.slice(0, tree.heads.length - 1)] }));

/** Every string of 1 to `most` letters, the shorter first, then in alphabetical order. */
export function stringsOver(letters, most) {
  const strings = [''];
  for (const string of strings) if (string.length < most) strings.push(...[...letters].map((one) => string + one));
  return strings.slice(1);
}

/** A tree as `head/label` for each word. */
export const shown = ({ heads, labels }) =>
  heads
    .map((head, word) => `${head}/${labels[word]}`)
    .slice(1)
    .join(' ');
