import fc from 'fast-check';
import type { Picture } from '../../src/render/tree/picture.js';

export const word = (form, at, more = {}) => {
  return { id: String(at + 1), form, below: [], features: [], names: [], empty: false, ...more };
};

export const arc = (governor, dependent, label, more = {}) => {
  return { governor, dependent, label, enhanced: false, matched: false, names: [], ...more };
};

/** A picture from `form/head/label` items, whose heads count from 1 as in CoNLL-U. */
export function pictureOf(text: string, more = {}): Picture {
  const items = text.split(' ').map((item) => item.split('/'));
  return {
    id: 's1',
    words: items.map(([form], at) => word(form, at)),
    arcs: items.flatMap(([, head, label], at) => (head === undefined ? [] : arc(Number(head) - 1, at, label))),
    tokens: [],
    anchorNames: [],
    ...more,
  };
}

/** Any graph: loops, cycles, several heads, parallel arcs, arcs into the anchor. */
export function anyPicture(text: fc.Arbitrary<string>): fc.Arbitrary<Picture> {
  const names = fc.oneof({ arbitrary: fc.constant([]), weight: 3 }, fc.array(text, { maxLength: 2 }));
  const more = fc.record({
    below: fc.array(text, { maxLength: 2 }),
    features: fc.array(fc.tuple(text, text), { maxLength: 1 }),
    names,
    empty: fc.boolean(),
    changed: fc.boolean(),
  });
  return fc.array(fc.tuple(text, more), { maxLength: 9 }).chain((items) => {
    const last = items.length - 1;
    const anyArc = fc.record({
      governor: fc.integer({ min: -1, max: last }),
      dependent: fc.nat(39).map((n) => (n === 39 || last < 0 ? -1 : n % items.length)),
      label: text,
      enhanced: fc.boolean(),
      matched: fc.boolean(),
      names,
    });
    const token = fc.record({ first: fc.nat(3).map((n) => 2 * n), form: text });
    return fc.record({
      id: text,
      words: fc.constant(items.map(([form, rest], at) => word(form, at, rest))),
      arcs: fc.array(anyArc, { maxLength: 14 }),
      tokens: fc
        .uniqueArray(token, { maxLength: 2, selector: ({ first }) => first })
        .map((all) => all.filter(({ first }) => first < last).map((each) => ({ ...each, last: each.first + 1 }))),
      anchorNames: names,
    });
  });
}
