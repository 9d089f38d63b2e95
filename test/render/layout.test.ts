import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../../src/render/tree/layout.js';
import { sceneOf } from '../../src/render/tree/scene.js';
import { drawSvg } from '../../src/render/tree/svg.js';
import { drawText } from '../../src/render/tree/text.js';
import { drawTikz } from '../../src/render/tree/tikz.js';
import { anyPicture, arc, pictureOf, word } from './pictures.js';

const metrics = {
  word: ({ form }) => form.length,
  label: ({ label }) => label.length + 3,
  token: ({ form }) => form.length,
  wordGap: 1,
  legGap: 1,
};
const pictures = anyPicture(fc.constantFrom('', 'a', 'det', 'obl:agent', 'a rather long text', 'של', 'שלום'));

function check(holds) {
  const property = fc.property(pictures, fc.boolean(), (picture, centredRoots) => {
    holds(layOut(sceneOf(picture), { ...metrics, centredRoots }));
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
}

const extent = (centre, width) => [centre - Math.floor(width / 2), centre + Math.ceil(width / 2) - 1];
const legsOf = (each) => (each.governor < 0 ? [each.dependentX] : [each.governorX, each.dependentX]);
const labelOf = (each) => extent(each.labelX, each.label.length);
const meet = ([a, b], [c, d]) => a <= d && c <= b;
const hull = (places) => [Math.min(...places), Math.max(...places)];
const pairs = (arcs) =>
  arcs.flatMap((a, at) => arcs.slice(at + 1).flatMap((b) => (a.enhanced === b.enhanced ? [[a, b]] : [])));

test('no label meets a leg, a bar or another label, and no two lines coincide', () => {
  check(({ arcs, width }) => {
    for (const each of arcs) {
      const [left, right] = hull(legsOf(each));
      if (each.governor >= 0) expect(left < labelOf(each)[0] && labelOf(each)[1] < right).toBe(true);
      expect(Math.min(left, labelOf(each)[0]) >= 0 && Math.max(right, labelOf(each)[1]) < width).toBe(true);
    }
    for (const [a, b] of pairs(arcs)) {
      expect(legsOf(a).filter((x) => legsOf(b).includes(x))).toEqual([]);
      const [low, high] = a.level <= b.level ? [a, b] : [b, a];
      expect(legsOf(high).filter((x) => meet([x, x], labelOf(low)))).toEqual([]);
      const [ofA, ofB] = [a, b].map((each) => hull([...legsOf(each), ...labelOf(each)]));
      expect(a.level === b.level && meet(ofA, ofB)).toBe(false);
    }
  });
});

test('lines cross only where dependencies do, and the leg is drawn after the bar', () => {
  check(({ arcs }) => {
    const cuts = (legs, bar) => legs.level > bar.level && legsOf(legs).some((x) => meet([x, x], hull(legsOf(bar))));
    for (const [earlier, later] of pairs(arcs)) {
      const [[a, b], [c, d]] = [earlier, later].map((each) => hull([each.governor, each.dependent]));
      expect(cuts(earlier, later)).toBe(false);
      expect(cuts(later, earlier)).toBe(
        (a < c && c < b && b < d) || (c < a && a < d && d < b) ? earlier.governor >= 0 : false,
      );
    }
  });
});

test('each word has a room of its own, with its legs, and a token spans its words', () => {
  check(({ words, arcs, tokens }) => {
    const rooms = words.map(({ x, width }, at) =>
      hull([
        ...(width > 0 ? extent(x, width) : [x]),
        ...arcs.flatMap((each) => [
          ...(each.governor === at ? [each.governorX] : []),
          ...(each.dependent === at ? [each.dependentX] : []),
        ]),
      ]),
    );
    for (const [at, room] of rooms.slice(1).entries()) expect(room[0]).toBeGreaterThan(rooms[at][1] + 1);
    for (const { first, last, left, right, form } of tokens) {
      expect(right - left).toBeGreaterThanOrEqual(form.length);
      expect(left > (rooms[first - 1]?.[1] ?? -1) && left <= words[first].x).toBe(true);
      expect(right < (rooms[last + 1]?.[0] ?? Infinity) && right >= words[last].x).toBe(true);
    }
  });
});

test('a sentence runs right to left when most of its words do', () => {
  const laidOut = (text) => layOut(sceneOf(pictureOf(text, { tokens: [{ first: 0, last: 1, form: 'x' }] })), metrics);
  const hebrew = laidOut('ה/2/det ילד/0/root IBM . !');
  expect(hebrew.words.map(({ id }) => id).join('')).toBe('54321');
  expect(hebrew.arcs).toMatchObject([arc(3, 4, 'det'), arc(-1, 3, 'root')]);
  expect(hebrew.tokens).toMatchObject([{ first: 3, last: 4 }]);
  expect(
    laidOut('they say שלום')
      .words.map(({ id }) => id)
      .join(''),
  ).toBe('123');
});

test.each([
  ['has a name', { anchorNames: ['X'] }],
  ['is a dependent', { arcs: [arc(0, -1, 'up')] }],
  ['governs a word twice', { arcs: [arc(-1, 0, 'a'), arc(-1, 0, 'b')] }],
])('the anchor is drawn as a word when it %s', (_, more) => {
  const { words, arcs } = sceneOf(pictureOf('rains/0/root', more));
  expect(words.map(({ form }) => form)).toEqual(['anchor', 'rains']);
  expect(arcs.every(({ governor, dependent }) => governor + dependent === 1)).toBe(true);
});

const SIZE = 10_000;
test.each([
  ['a chain', (at) => at - 1],
  ['a star', (at) => (at === 0 ? -1 : 0)],
  ['a cycle', (at) => (at + 1) % SIZE],
  ['a tangle', (at) => (at * 7919 + 13) % SIZE],
])('%s of 10,000 words draws whole, at a size in proportion', (_, governor) => {
  const words = Array.from({ length: SIZE }, (_, at) => word('w', at));
  const picture = pictureOf('w', { words, arcs: words.map((_, at) => arc(governor(at), at, 'lbl')) });
  for (const drawing of [drawText(picture, { colour: false, width: Infinity }), drawSvg(picture), drawTikz(picture)]) {
    expect(drawing.match(/lbl/g).length).toBe(SIZE);
    expect(drawing.length).toBeLessThan(1000 * SIZE);
  }
});
