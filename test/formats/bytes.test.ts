// The readers look at several bytes at once. These hold them to what looking at one byte at a time gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitQuickly } from '../../src/formats/conllu/tabbed-bytes.js';
import { Interner } from '../../src/graph/interner.js';
import { parseSentences } from '../../src/index.js';

const seeded = { seed: 1, numRuns: 300 };
const encode = (text) => new TextEncoder().encode(text);

test('the index holds every byte below 14, and no other', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), (bytes) => {
      const { breaks, last } = splitQuickly(bytes);
      expect([...breaks.subarray(0, last + 1)]).toEqual([
        -1,
        ...[...bytes.keys()].filter((at) => bytes[at] < 14),
        bytes.length,
      ]);
    }),
    seeded,
  );
});

test('an interned cell is its own text, however like the others it is, and after the table has filled up', () => {
  const interner = new Interner((text) => text);
  const alike = fc.sample(fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é'), maxLength: 14 }), {
    seed: 1,
    numRuns: 20_000,
  });
  const texts = [...alike, ...Array.from({ length: 70_000 }, (_, at) => `w${at}`), ...alike];
  const tabbed = splitQuickly(encode(texts.join('')));
  let at = 0;
  const read = texts.map((text) => {
    at += encode(text).length;
    return interner.get(tabbed, at - encode(text).length, at);
  });
  expect(read.filter((text, index) => text !== texts[index])).toEqual([]);
});

test.each(['\x01', '\x0b', '\x1f', '!', '\x7f', 'é', '𝄞'])('a cell may start and end with %j', (edge) => {
  const form = `${edge}a${edge}`;
  const [graph] = parseSentences(`1\t${form}\tl\tX\t_\t_\t0\troot\t_\t_`, { strict: true });
  expect(graph.getNodeAttribute('1', 'form')).toBe(form);
});
