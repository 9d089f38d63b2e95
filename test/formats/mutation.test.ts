import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { annotate, compileRequest, GrewtsError, parseSentences, toConllu } from '../../src/index.js';
import { grewts, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';

const input = (name) => readFileSync(join(root, 'test/conformance/inputs', name), 'latin1');
const PIECES = [
  ...'\t\n\r #_|:=-.0129"\\{}[],\0\xe9',
  '',
  '\n\n',
  '\xef\xbb\xbf',
  '1.1',
  '2-3',
  '__proto__',
  '# global.columns = ID FORM\n',
];

/** A file with a few stretches replaced. */
const mutantOf = (...names) =>
  fc
    .tuple(
      fc.constantFrom(...names.map(input)),
      fc.array(fc.tuple(fc.nat(5000), fc.nat(6), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 3 }),
    )
    .map(([text, edits]) =>
      edits.reduce(
        (own, [at, length, piece]) => own.slice(0, at % own.length) + piece + own.slice((at % own.length) + length),
        text,
      ),
    )
    .map((text) => Buffer.from(text, 'latin1'));

test('a mutated corpus gives graphs or a located error, and graphs that are written read back the same', () => {
  const request = compileRequest('pattern { e: G -> D; G ->> D }', {
    keys: ['(e.label, D.form, D.Case, height(G), G#D)'],
  });
  const meaning = (graphs) => graphs.map((graph) => request.match(graph).map(({ keys }) => keys));
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(
    mutantOf('req-words.conllu', 'rw-enhanced.conllu', 'rw-mwt.conllu', 'req-graphs.json'),
    (bytes) => {
      const read = (text) => parseSentences(text, { onWarning() {} });
      let graphs = [];
      try {
        graphs = read(bytes.toString());
        outcomes.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(GrewtsError);
        expect(error.place.line).toBeGreaterThan(0);
        outcomes.refused++;
      }
      const before = meaning(graphs);
      if (!graphs.every((graph) => graph.hasAttribute('conllu'))) return;
      for (const graph of graphs) {
        try {
          annotate(graph);
        } catch (error) {
          expect(error.message).toContain('not one tree');
        }
      }
      expect(meaning(read(toConllu(graphs)))).toEqual(before);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 1500 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(150);
});

test('with --skip-invalid and no rule, a mutated corpus comes back byte for byte unless its encoding was in doubt', async () => {
  let copied = 0;
  const property = fc.asyncProperty(mutantOf('req-words.conllu', 'rw-enhanced.conllu'), async (bytes) => {
    const { status, stderr, bytes: output } = await grewts('transform', '--skip-invalid', scratch({ a: bytes })('a'));
    expect(stderr).not.toContain('bug in grewts');
    if (status !== 0 || stderr.includes('is not UTF-8')) return;
    expect(output.toString('latin1')).toBe(bytes.toString('latin1'));
    copied++;
  });
  await fc.assert(property, { seed: 6, numRuns: 300 });
  expect(copied).toBeGreaterThan(250);
});
