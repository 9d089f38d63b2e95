import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Hunks, patchHeader } from '../../src/render/patch.js';
import { built, grewts, output, scratch } from '../support/cli.js';
import { contents, graph, line, posix, RULES, sentences } from './support.js';

function gitApply(folder, patch) {
  const { status, stderr } = spawnSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: folder, input: patch });
  expect(status, String(stderr)).toBe(0);
}

const SOME = sentences(6).replace(/(s[2-4]\n1\tcats\tcat\t)NOUN/g, '$1PROPN');
const FILES = {
  'plain.conllu': SOME,
  'crlf.conllu': SOME.replaceAll('\n', '\r\n'),
  'cr.conllu': SOME.replaceAll('\n', '\r'),
  'no end.conllu': `${SOME}1\tdogs\tdog\tNOUN\t_\t_\t0\troot\t_\t_`,
  'no end nearby.conllu': SOME.trimEnd(),
  'mark é.conllu': `\ufeff${SOME}`,
  'same.conllu': SOME.replaceAll('NOUN', 'X'),
  'empty.conllu': '',
  'long.conllu': sentences(1500),
  ...(posix && { 'a"\\\t\n.conllu': SOME }),
};

test.for(['-strat main', '-strat retag', '-cupt'])(
  'git apply makes the changes that --in-place makes: %s',
  async (flags) => {
    const [patched, replaced] = [0, 1].map(() => scratch(FILES));
    const rules = scratch({ 'r.grs': RULES })('r.grs');
    const command = `transform -grs ${rules} @ ${flags}`;
    const { bytes, stderr } = await grewts(...line(patched, `${command} --patch`));
    expect(stderr).toContain(`apply the patch in ${fs.realpathSync(patched())}`);
    expect(contents(patched)).toEqual(contents(replaced));
    gitApply(patched(), bytes);
    output(await grewts(...line(replaced, `${command} --in-place`)));
    const expected = Object.entries(contents(replaced)).filter(([name]) => !name.endsWith('.orig'));
    expect(contents(patched)).toEqual(Object.fromEntries(expected));
  },
);

test.runIf(posix)('the patch is short, and its paths hold in a subfolder of a repository, through a link', () => {
  const at = scratch({ 'sub/data/a.conllu': sentences(3).replace(/NOUN(?=.*s3)/gs, 'X'), 'sub/r.grs': RULES });
  execFileSync('git', ['init', '-q'], { cwd: at() });
  fs.symlinkSync('data/a.conllu', at('sub/link.conllu'));
  const patch = output(built(['transform', '-grs', 'r.grs', at('sub/link.conllu'), '--patch'], { cwd: at('sub') }));
  expect(patch.split('\n').map((own) => own.split('\t').slice(0, 4).join(' '))).toEqual([
    '--- a/data/a.conllu',
    '+++ b/data/a.conllu',
    '@@ -7,6 +7,6 @@',
    ' 2 sleep sleep VERB',
    ' ',
    ' # sent_id = s3',
    '-1 cats cat NOUN',
    '+1 cats cat N',
    ' 2 sleep sleep VERB',
    ' ',
    '',
  ]);
  gitApply(at('sub'), patch);
  expect(fs.readFileSync(at('sub/data/a.conllu'), 'utf8')).toContain('\tN\t');
});

test('a file in which nothing changes has no patch, even if it would be laid out anew', async () => {
  const at = scratch({ 'a.json': graph('a') });
  expect(output(await grewts(...line(at, 'transform -json @a.json --patch')))).toBe('');
});

test.for([
  ['a.conllu.gz', gzipSync(SOME), 'needs plain text'],
  ['a.conllu', Buffer.from(SOME.replace('cats', 'caf\xe9'), 'latin1'), 'needs plain text'],
  ['a.json', graph('a'), 'would turn this file into'],
])('%s, which no patch could change rightly, is refused', async ([name, bytes, message]) => {
  const { status, stderr } = await grewts('transform', scratch({ [name]: bytes })(name), '--patch');
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test('any two texts, cut into any pieces, give a patch from one to the other', () => {
  const lines = fc.array(
    fc.constantFrom(...'aaaabbcdefghij').map((letter) => `${letter}\n`),
    { maxLength: 20, size: 'max' },
  );
  const shared = lines.map((own) => [own, own]);
  const pieces = fc.array(fc.oneof(shared, fc.tuple(lines, lines)), { minLength: 1, maxLength: 4 });
  const ending = fc.constantFrom([], ['y'], ['z']);
  const cases = fc
    .sample(fc.tuple(pieces, fc.tuple(ending, ending)), { seed: 1, numRuns: 300 })
    .map(([some, end]) => [...some, end]);
  const texts = (side) =>
    Object.fromEntries(cases.map((own, n) => [`f${n}`, own.flatMap((piece) => piece[side]).join('')]));
  const patches = cases.map((own, n) => {
    const hunks = new Hunks();
    for (const [old, fresh] of own) hunks.add(old, fresh);
    const text = hunks.take(true);
    return text && patchHeader(`f${n}`) + text;
  });
  const at = scratch(texts(0));
  gitApply(at(), patches.join(''));
  expect(contents(at)).toEqual(texts(1));
});

test('a rule file with no main is refused with a strategy that works', async () => {
  const at = scratch({
    'a.conllu': SOME,
    'top.grs': 'include "r.grs"',
    'r.grs': RULES.replace('strat main', 'strat own'),
  });
  const words = line(at, 'transform -grs @top.grs @a.conllu');
  const { status, stderr } = await grewts(...words);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/-strat: own\.\n.* -strat 'Onf\(Alt\(retag, never\)\)'\n$/),
  ]);
  expect(output(await grewts(...words, '-strat', /'(.*)'/.exec(stderr)[1]))).toBe(SOME.replaceAll('NOUN', 'N'));
});
