// Random corpora in all the shapes that the writer has to keep. They are data, so a test can say which cells change.
import fc from 'fast-check';
import { trees } from '../grammar/support.js';
import { COLUMNS } from './support.js';

const from = fc.constantFrom;
const text = from('a', 'b c', 'café', 'cafe\u0301', '"', '#', '=', '𝔘', '007', 'a\u2028b');
const COMMENTS = [
  '# newdoc id = d',
  '#text=a  b',
  '#  plain  note ',
  '# k = v = w',
  '# k = again',
  '#',
  '# e\u0301 = e\u0301',
];

const cells = fc.record({
  FORM: text,
  LEMMA: fc.oneof(text, from('_')),
  UPOS: from('HIT', 'X'),
  XPOS: from('_', 'x'),
  FEATS: from('_', 'Case=Nom', 'Number[psor]=Sing|Tense=Past', 'Tense=Past|Case=Acc,Dat', 'Case=e\u0301|Own=1'),
  MISC: from(
    '_',
    'Gloss=e\u0301',
    'A=1|Z=2',
    'Z=1|Gloss=g|A=2',
    'raw',
    'raw|Gloss=a=b',
    'A=1|A=2',
    'Case=X|Duration=1.50',
  ),
  EXTRA: from('*', '_', '1:VID'),
});
const word = fc.record({ cells, enhanced: fc.boolean(), opensToken: from(0, 0, 0, 1), emptyAfter: from(0, 0, 0, 1) });
const BLANK = Object.fromEntries([...COLUMNS, 'EXTRA'].map((name) => [name, '_']));

function rowsOf({ heads, labels }, words) {
  let tokenEnd = 0;
  return heads.slice(1).flatMap((head, at) => {
    const [id, { cells, enhanced, opensToken, emptyAfter }] = [at + 1, words[at]];
    const rows = [
      { ...cells, ID: id, HEAD: head, DEPREL: labels[id], DEPS: enhanced ? `${head}:${labels[id]}:e` : '_' },
    ];
    if (opensToken && id > tokenEnd && id + 1 < heads.length) {
      tokenEnd = id + 1;
      rows.unshift({ ...BLANK, ID: `${id}-${tokenEnd}`, FORM: 'toke\u0301n', MISC: 'Z=1|SpaceAfter=No' });
    }
    if (emptyAfter) rows.push({ ...BLANK, ID: `${id}.1`, FORM: 'gap', DEPS: `${id}:conj`, MISC: 'CopyOf=1' });
    return rows;
  });
}

const sentence = fc.record({
  comments: fc.shuffledSubarray(COMMENTS, { maxLength: 4 }),
  rows: fc
    .tuple(trees(5, ['old', 'dep', 'obl:arg']), fc.array(word, { minLength: 5, maxLength: 5 }))
    .map(([tree, words]) => rowsOf(tree, words)),
  blankLines: from(1, 1, 2),
});

export const corpora = fc.record({
  sentences: fc.array(sentence, { minLength: 1, maxLength: 4 }),
  lineEnd: from('\n', '\r\n', '\r'),
  bom: from('', '', '\ufeff'),
  plus: from(undefined, undefined, COLUMNS, [...COLUMNS, 'EXTRA'], ['ID', 'EXTRA', ...COLUMNS.slice(1).reverse()]),
  cut: from(false, false, true),
});

/** The file, after `edit` has given the cells that change in each row, or a list of rows to take its place. */
export function fileOf({ sentences, lineEnd, bom, plus, cut }, edit = () => ({})) {
  const line = (row) => (plus ?? COLUMNS).map((name) => row[name]).join('\t');
  const lines = sentences.flatMap(({ comments, rows, blankLines }) => [
    ...comments,
    ...rows.flatMap((row, at) => [edit(row, at)].flat().map((changes) => line({ ...row, ...changes }))),
    ...Array(blankLines).fill(''),
  ]);
  const whole = [...(plus ? [`# global.columns = ${plus.join(' ')}`] : []), ...lines, ''].join(lineEnd);
  return bom + (cut ? whole.replace(/[\r\n]+$/, '') : whole);
}

export const newWord = (cells) => ({ ...BLANK, ...cells });
