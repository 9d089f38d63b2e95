// The HEAD column makes one tree: https://universaldependencies.org/format.html#syntactic-annotation
import { quotedForm, type Row } from '../../../formats/conllu/raw-sentence.js';
import { HEAD } from '../../../graph/column-layout.js';
import { counted } from '../../../text.js';
import type { SentenceRule } from '../rule.js';

const invalidHead: SentenceRule = {
  id: 'invalid-head',
  severity: 'error',
  about: 'HEAD is 0 or the ID of a word.',
  fatal: true,
  check({ words }, report) {
    for (const word of words) {
      const { head } = word;
      if (head < 0) report(word, `HEAD is "${word.cells[HEAD]}", not the number of a word`);
      else if (head > words.length)
        report(word, `HEAD is ${head}, but the sentence has ${counted(words.length, 'word')}`);
    }
  },
};

const multipleRoots: SentenceRule = {
  id: 'multiple-roots',
  severity: 'error',
  about: 'Only one word has the HEAD 0.',
  check({ words }, report) {
    const roots = words.filter(({ head }) => head === 0);
    for (const root of roots.slice(1))
      report(root, `${quotedForm(root)} is a second root, after ${quotedForm(roots[0])}`);
  },
};

const cycle: SentenceRule = {
  id: 'cycle',
  severity: 'error',
  about: 'No word depends on itself, directly or through others.',
  fatal: true,
  check(sentence, report) {
    // A climb from each word marks its way. If it meets its own mark, it has gone round a cycle.
    const climbedFrom = new Array<Row | undefined>(sentence.words.length + 1);
    for (const start of sentence.words) {
      let word: Row | undefined = start;
      for (; word !== undefined && climbedFrom[word.first] === undefined; word = sentence.governorOf(word))
        climbedFrom[word.first] = start;
      if (word === undefined || climbedFrom[word.first] !== start) continue;
      const ids = [word.first];
      for (let next = sentence.governorOf(word); next && next !== word; next = sentence.governorOf(next))
        ids.push(next.first);
      report(word, `${quotedForm(word)} depends on itself: the heads go ${[...ids, word.first].join(', ')}`);
    }
  },
};

export const TREE_RULES = [invalidHead, multipleRoots, cycle];
