import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { grewts, output } from '../support/cli.js';
import { treebank } from '../support/treebanks.js';
import { ANNOTATIONS, read, valuesOf, withoutItems } from './support.js';

const run = (command, path, ...flags) => grewts(command, path, '--jobs', '1', ...flags);

test.for([
  'br_keb-sud-2.9',
  'br_keb-ud-2.9',
  'cy_ccg-ud-test',
  'cy_ccg-ud-train',
  'en_ewt-ud-dev',
  'en_ewt-ud-test',
  'fr_rhapsodie-sud-D0001',
  'fr_sequoia-ud-dev',
  'fr_sequoia-ud-test',
  'fr_sequoia-ud-train',
])('transform with no rules gives %s back byte for byte', async (name, context) => {
  const path = treebank(context, `${name}.conllu`);
  expect((await run('transform', path)).bytes.equals(readFileSync(path))).toBe(true);
});

test.for(['br_keb-ud-2.9', 'br_keb-sud-2.9'])('annotate on %s equals the reference', async (name, context) => {
  const path = treebank(context, `${name}.conllu`);
  const plain = output(await run('annotate', path));
  const sequences = output(await run('annotate', path, '--iteration', 'sequence'));
  const [types, starred, marks] = [valuesOf(plain, 'CdgType'), valuesOf(sequences, 'CdgType'), valuesOf(plain, 'Iter')];
  const rows = valuesOf(plain, 'Vicinity').map((own, at) => [own, types[at], starred[at], marks[at] ?? '_']);
  const reference = read(treebank(context, `../cdg/expected-${name}.tsv`));
  const lines = reference.trimEnd().split('\n');
  expect(rows).toEqual(lines.map((line) => line.split('\t').slice(2)));
});

test.for([
  ['br_keb-ud-2.9', 1436, 1429, 739, 484, 19, 19],
  ['br_keb-sud-2.9', 1201, 1196, 344, 412, 413, 296],
  ['fr_sequoia-ud-train', 4654, 4585, 3055, 3246, 63, 59],
])('annotate on %s gives the reference counts', async ([name, ...expected], context) => {
  const text = output(await run('annotate', treebank(context, `${name}.conllu`)));
  const lifted = /Vicinity=[^|\n]*\^[^|\n]*[↙↘]/g;
  expect([
    new Set(valuesOf(text, 'Vicinity')).size,
    new Set(valuesOf(text, 'CdgType')).size,
    valuesOf(text, 'Iter').filter((mark) => mark === 'Cons').length,
    valuesOf(text, 'Iter').filter((mark) => mark === 'Flex').length,
    text.match(lifted).length,
    text.split('\n\n').filter((sentence) => sentence.match(lifted)).length,
  ]).toEqual(expected);
});

test.for(['en_ewt-ud-dev', 'fr_rhapsodie-sud-D0001'])(
  'annotate adds its features to %s, and no more',
  async (name, context) => {
    const path = treebank(context, `${name}.conllu`);
    const text = output(await run('annotate', path));
    expect(valuesOf(text, 'Vicinity')).not.toContain(undefined);
    expect(withoutItems(text, ...ANNOTATIONS) === read(path)).toBe(true);
  },
);
