// The rule systems of patterns/rules do in plain Grew what `annotate` does.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { trees } from '../grammar/support.js';
import { grewts, output, sample, scratch } from '../support/cli.js';
import { treebank } from '../support/treebanks.js';
import { read, withoutItems } from './support.js';

const sentencesOf = (text) => text.split('\n\n');

/** Gives the number of projective trees that were compared. */
async function expectSameAsAnnotate(path, config) {
  const run = async (...words) => sentencesOf(output(await grewts(...words, path, '--config', config, '--jobs', '1')));
  const annotated = await run('annotate');
  const original = sentencesOf(read(path));
  const isProjective = (sentence) => !sentence.includes(']^{');
  expect(await run('transform', '-grs', 'iter.grs')).toEqual(
    annotated.map((sentence) => withoutItems(sentence, 'CdgType', 'Vicinity')),
  );
  expect(await run('transform', '-grs', 'vicinity.grs')).toEqual(
    annotated.map((sentence, at) =>
      isProjective(sentence) ? withoutItems(sentence, 'CdgType', 'Iter') : original[at],
    ),
  );
  return annotated.filter((sentence) => sentence !== '' && isProjective(sentence)).length;
}

const corpusOf = (all) =>
  all
    .map(({ heads, labels }) =>
      heads.map((head, at) => `${at}\tw\t_\tX\t_\t_\t${head}\t${labels[at]}\t_\t_\n`).slice(1),
    )
    .map((lines) => `${lines.join('')}\n`)
    .join('');

test.for(['ud', 'sud'])('on the %s sample', async (config) => {
  expect(await expectSameAsAnnotate(sample.replace(/ud(?=\.conllu$)/, config), config)).toBeGreaterThan(30);
});

test.for([
  ['br_keb-ud-2.9', 'ud', 888 - 19],
  ['br_keb-sud-2.9', 'sud', 888 - 296],
])('on %s', async ([name, config, projective], context) => {
  expect(await expectSameAsAnnotate(treebank(context, `${name}.conllu`), config)).toBe(projective);
});

test('on a treebank with enhanced edges and empty nodes', async (context) => {
  const all = sentencesOf(read(treebank(context, 'en_ewt-ud-dev.conllu')));
  const chosen = all.filter((sentence, at) => at < 150 || /^\d+\.\d+\t/m.test(sentence));
  const at = scratch({ 'in.conllu': `${chosen.join('\n\n')}\n\n` });
  expect(await expectSameAsAnnotate(at('in.conllu'), 'ud')).toBeGreaterThan(140);
});

test.for(['ud', 'sud'])('on random trees, under -config %s', async (config) => {
  const labels = ['a', 'a', 'b', 'a:b', 'a:b:c', 'a@x', 'a$s@x/m', 'S'];
  const at = scratch({ 'in.conllu': corpusOf(fc.sample(trees(6, labels), { seed: 1, numRuns: 400 })) });
  expect(await expectSameAsAnnotate(at('in.conllu'), config)).toBeGreaterThan(150);
});

test('on labels that hold any ASCII character, or an arrow of the notation', async () => {
  const ascii = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at));
  // In DEPREL a bar parts two labels, and `a=b` is a label with a feature of its own, which rules cannot list.
  const characters = [...ascii, ...'•↖↗↘↙é'].filter((character) => !'|='.includes(character));
  const all = characters.map((character) => ({ heads: [-1, 2, 0], labels: ['', `a${character}b`, 'root'] }));
  expect(await expectSameAsAnnotate(scratch({ 'in.conllu': corpusOf(all) })('in.conllu'), 'ud')).toBe(all.length);
});

test.for([
  ['iter.grs', /Iter=\w+/g, 'Iter=Stale'],
  ['vicinity.grs', /Vicinity=[^|\n^]+(?=[|\n])/g, 'Vicinity=[stale]'],
])('%s replaces what an earlier run left', async ([rules, items, stale]) => {
  const fresh = output(await grewts('transform', '-grs', rules, sample));
  const at = scratch({ 'in.conllu': fresh.replace(items, stale) });
  expect(read(at('in.conllu'))).toContain(stale);
  expect(output(await grewts('transform', '-grs', rules, at('in.conllu')))).toBe(fresh);
});
