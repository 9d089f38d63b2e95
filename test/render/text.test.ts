import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawText } from '../../src/render/tree/text.js';
import { displayWidth } from '../../src/render/width.js';
import { hostileText, UNSAFE } from './hostile.js';
import { anyPicture, arc, pictureOf, word } from './pictures.js';

function example() {
  const picture = pictureOf('Qui/4/obl parle/0/root de/5/case le/5/det chat/2/obj', {
    tokens: [{ first: 2, last: 3, form: 'du' }],
  });
  for (const [at, upos] of ['PRON', 'VERB', 'ADP', 'DET', 'NOUN'].entries()) picture.words[at].below = [upos];
  picture.words[1].names = ['V'];
  picture.words[4].changed = true;
  Object.assign(picture.arcs[4], { matched: true, names: ['e'] });
  picture.arcs.push(arc(1, 0, 'nsubj', { enhanced: true }));
  return picture;
}

test('a sentence that fits goes across', () => {
  expect(`\n${drawText(example(), { colour: false, width: 80 })}`).toMatchInlineSnapshot(`
    "
            root
              │┏━━━━━━━obj [e]━━━━━━┓
      ╭───────│┃────obl────╮        ┃
      │       │┃    ╭─case─│───────╮┃
      │       │┃    │      │╭─det─╮│┃
      ▼       ▼┃    ▼      │▼     ││▼
     Qui    parle  de     le     chat*
    PRON    VERB   ADP    DET    NOUN
      ▲      [V]   └───du───┘
      │       │
      ╰─nsubj─╯
    "
  `);
});

test('a sentence that does not fit goes down the page', () => {
  const picture = example();
  picture.words[2].below.push('a value that is far too long to stand beside its word');
  expect(`\n${drawText(picture, { colour: false, width: 60 })}`).toMatchInlineSnapshot(`
    "
          ╭►─ obl       1 Qui        PRON    ◄┄ 2:nsubj
    ─►┲━━━│━━ root      2 parle [V]  VERB
      ┃   │           3-4 du
      ┃ ╭►│── case      3 de         ADP
      ┃ │ │                a value that is far too long to stand
      ┃ │ │                 beside its word
      ┃ ├►┴── det       4 le         DET
      ┗►┷━━━━ obj [e]   5 chat*      NOUN
    "
  `);
});

test('wide characters take two columns', () => {
  expect(
    `\n${drawText(pictureOf('図書館/3/obl へ/1/case 行く/0/root'), { colour: false, width: 80 })}`,
  ).toMatchInlineSnapshot(`
    "
                   root
       ╭─────obl────╮│
       │╭─case─╮    ││
       ▼│      ▼    │▼
    図書館    へ  行く
    "
  `);
});

test('right-to-left words are held in their columns, last word first', () => {
  const lines = drawText(pictureOf('ילד/2/nsubj הלך/0/root'), { colour: false, width: 80 }).split('\n');
  expect(lines.at(-2)).toMatch(/^ *\u200eהלך\u200e +\u200eילד\u200e$/);
});

test('no words, no lines', () => {
  expect(drawText(pictureOf('x', { words: [] }), { colour: true, width: 80 })).toBe('');
});

test('any graph keeps within the width, shows no control character, and differs in colour by colour alone', () => {
  const property = fc.property(anyPicture(hostileText), fc.integer({ min: 40, max: 400 }), (picture, width) => {
    const plain = drawText(picture, { colour: false, width });
    expect(plain).not.toMatch(UNSAFE);
    for (const line of plain.split('\n')) expect(displayWidth(line)).toBeLessThanOrEqual(width);
    const trimmed = (text) => text.split('\n').map((line) => line.trimEnd());
    expect(trimmed(stripVTControlCharacters(drawText(picture, { colour: true, width })))).toEqual(trimmed(plain));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(drawText(example(), { colour: true, width: 80 })).toContain('\u001b[31m[V]');
});

/** The governor of the word on a line, as a reader finds it: back from the arrow, then along the upright line. */
function governorOn(lines: string[], line: number) {
  const written = / (\d+):dep/.exec(lines[line]);
  if (written !== null) return Number(written[1]) - 1;
  const column = lines[line].indexOf('►') - 1;
  if (column === 0) return -1;
  const goesOnDown = (at) => !/[╰┕┴┶┵┷┖┗┸┺┹┻]/.test(lines[at][column]);
  let at = line;
  while (!/[╭┍┬┮┭┯┎┏┰┲┱┳]/.test(lines[at][column])) at--;
  const found = [];
  do if (!/[│┃]/.test(lines[at][column]) && lines[at][column + 1] !== '►') found.push(at);
  while (goesOnDown(at++));
  return found.length === 1 ? found[0] : found;
}

test('down the page, every governor can be read back, cycles and crossings included', () => {
  const heads = fc.array(fc.tuple(fc.nat(), fc.boolean()), { minLength: 25, maxLength: 60 });
  const property = fc.property(heads, (items) => {
    const arcs = items.map(([head, matched], at) => arc((head % (items.length + 1)) - 1, at, 'dep', { matched }));
    const picture = pictureOf('w', { words: items.map((_, at) => word('form', at)), arcs });
    const lines = drawText(picture, { colour: false, width: 80 }).split('\n').slice(0, -1);
    expect(lines.map((_, line) => governorOn(lines, line))).toEqual(arcs.map(({ governor }) => governor));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
