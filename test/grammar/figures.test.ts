import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parser } from '../../src/grammar/parser/parser.js';
import { drawBussproofs } from '../../src/render/proof/latex.js';
import { proofDrawing } from '../../src/render/proof/svg.js';
import { ems } from '../../src/render/tree/ems.js';
import { HOSTILE, UNSAFE, unescapeHtml } from '../render/hostile.js';
import { grewts, sample, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';
import { cdgTexts, dsgTexts } from './oracle.js';
import { learn, read, shipped, stringsOver } from './support.js';

const CLITICS = 'elle la lui a donnée .';
const proofTree = (grammar, words) => parser(grammar)(words).analyses[0].proofTree();
const parse = async (...words) => (await grewts('grammar', 'parse', ...words)).stdout;

test('valencies gather down the tree, and pair at its end', () => {
  const lines = proofTree(shipped('anbncn.cdg'), [...'abc']).map((one) => Object.values(one).join(' ').trim());
  expect(lines).toEqual([
    '0 a [#(↙A)] ↙A',
    '0 b [#(↙A)\\S/C] ↖A',
    '2 L^l [S/C] ↙A,↖A',
    '0 c [C]',
    '2 L^r [S] ↙A,↖A',
    '1 D^l [S]',
  ]);
});

/** The boxes that the texts of a drawing take. */
function boxesOf({ shapes }) {
  return Array.from(
    shapes.join('').matchAll(/<text class="(?:type|form)" x="(\d+)" y="(\d+)"[^>]*>([^<]*)(?:<tspan[^>]*>([^<]*))?/g),
    ([, x, y, base, raised = '']) => {
      const half = (15 * ems(base) + 11 * ems(raised)) / 2;
      return { left: x - half, right: Number(x) + half, y: Number(y) };
    },
  );
}

/** How many proofs are left once bussproofs has read its commands. */
function proofsIn(latex) {
  const premises = ['Axiom', 'UnaryInf', 'BinaryInf', 'TrinaryInf', 'QuaternaryInf', 'QuinaryInf'];
  return Array.from(latex.matchAll(/\\(Axiom|\w+Inf)C/g)).reduce(
    (open, [, name]) => (open < premises.indexOf(name) ? Number.NaN : open + 1 - premises.indexOf(name)),
    0,
  );
}

test('any proof is one tree from the words, in order, to S, and no two of its texts overlap', () => {
  let proofs = 0;
  const property = fc.property(fc.oneof(cdgTexts, dsgTexts), (text) => {
    const grammar = read(text);
    const parseWith = parser(grammar);
    for (const string of stringsOver('xy', 4)) {
      const inferences = parseWith([...string]).analyses[0]?.proofTree();
      if (inferences === undefined) continue;
      proofs++;
      const leaves = inferences.filter(({ premises }) => premises === 0);
      expect(leaves.map(({ name, local }) => name || local).join('')).toBe(string);
      expect(inferences.at(-1)).toMatchObject({ local: grammar.kind === 'cdg' ? '[S]' : 'S', potential: [] });
      expect(proofsIn(drawBussproofs(inferences, ''))).toBe(1);
      const drawing = proofDrawing(inferences);
      const boxes = boxesOf(drawing);
      expect(boxes.length).toBeGreaterThanOrEqual(inferences.length);
      const meet = (a, b) => a !== b && Math.abs(a.y - b.y) < 15 && a.left < b.right && b.left < a.right;
      expect(boxes.filter((a) => a.left < 0 || a.right > drawing.width || boxes.some((b) => meet(a, b)))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  expect(proofs).toBeGreaterThan(100);
});

test('a rule with more premises than bussproofs takes is still one proof', () => {
  const inferences = proofTree(read('S → a b _c_ d e f g h i j k'), [...'abcdefghijk']);
  expect(proofsIn(drawBussproofs(inferences, ''))).toBe(1);
});

test('words and labels stay text in both figures', () => {
  for (const odd of HOSTILE.filter((one) => one !== '' && one === one.normalize())) {
    const grammar = learn([
      { words: ['', odd, 'v', 'w'], tree: { heads: [-1, 3, 0, 2], labels: ['', odd, 'root', odd] } },
    ]);
    const inferences = proofTree(grammar, [odd, 'v', 'w']);
    const [svg, latex] = [proofDrawing(inferences).shapes.join(''), drawBussproofs(inferences, odd)];
    expect(svg + latex).not.toMatch(UNSAFE);
    expect(svg.replace(/<\/?(g|text|tspan|path)( [^<>]*)?>/g, '')).not.toMatch(/[<>]/);
    if (/^[ -~]+$/.test(odd)) expect(unescapeHtml(svg)).toContain(`>${odd}</text>`);
    const code = latex.replace(/^%.*/gm, '').replace(/\\[^a-z]/gi, '');
    expect(code).not.toMatch(/[%&#_~]|\\input|\^\^/);
    expect([code.split('{').length, code.split('$').length % 2]).toEqual([code.split('}').length, 1]);
  }
});

test('--anchors keeps the hosts, draw shows them, and a new parse drops them', async () => {
  const path = scratch({ 'in.txt': CLITICS });
  await parse('clitics', path('in.txt'), '--anchors', '-o', path('out.conllu'));
  expect(readFileSync(path('out.conllu'), 'utf8')).toContain('\t5\tclit-a-obj\t_\tCdgAnchor=4:#(↙clit-a-obj)\n');
  expect((await grewts('draw', path('out.conllu'))).stdout).toMatch(/╰─+#\(↙clit-a-obj\)─+╯/);
  expect(await parse('clitics', path('out.conllu'))).toBe(await parse('clitics', path('in.txt')));
  expect((await parse('clitics', path('in.txt'), '--format', 'svg')).match(/stroke-dasharray/g)).toHaveLength(2);
  expect(await parse('clitics', path('in.txt'), '--format', 'latex')).toMatch(
    /edge below.*dashed.*\{4\}\{2\}.*swarrow/,
  );
});

test('several proofs are one SVG image, and the name of the output gives the format', async () => {
  const path = scratch({ 'in.txt': 'a b c\nb b\nc b a' });
  const svg = await parse('mix', path('in.txt'), '--proof', '--format', 'svg');
  expect([/<svg/g, /class="figure"/g].map((tag) => svg.match(tag).length)).toEqual([1, 2]);
  await parse('mix', path('in.txt'), '--proof', '-o', path('proofs.tex'));
  expect(readFileSync(path('proofs.tex'), 'utf8').match(/\\DisplayProof/g)).toHaveLength(2);
  for (const name of ['out.conllu', 'out.tex'])
    expect((await grewts('grammar', 'parse', 'mix', path('in.txt'), '--format', 'svg', '-o', path(name))).status).toBe(
      1,
    );
});

test('the analyses of a model have anchors and proof trees too', async () => {
  const path = scratch();
  await grewts('grammar', 'train', sample, '-o', path('model'));
  expect(await parse(path('model'), sample, '--anchors')).toMatch(/\ten\t.*CdgAnchor=3:#\(↙nmod\)/);
  const proofs = (await parse(path('model'), sample, '--proof', '--format', 'latex')).split('\\DisplayProof');
  expect(proofs.slice(0, -1).map(proofsIn)).toEqual(new Array(40).fill(1));
});

test('the proof in the docs is what parse draws', async () => {
  const [, text] = /file=cats\.cdg\n([^`]*)/.exec(readFileSync(join(root, 'docs/grammars.md'), 'utf8'));
  const path = scratch({ 'cats.cdg': text, 'in.txt': 'more cats came than dogs' });
  const svg = await parse(path('cats.cdg'), path('in.txt'), '--proof', '--format', 'svg');
  expect(readFileSync(join(root, 'docs/images/proof.svg'), 'utf8')).toBe(svg);
});
