// The types and grammars of the four papers, in the notation in which they are printed.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeGrammar } from '../../src/grammar/file/write.js';
import { generalisations } from '../../src/grammar/generalisation.js';
import { generate } from '../../src/grammar/parser/generate.js';
import { parser } from '../../src/grammar/parser/parser.js';
import { toDsg } from '../../src/grammar/to-dsg.js';
import { printType, vicinityFrom } from '../../src/grammar/types.js';
import { grewts, sample, scratch } from '../support/cli.js';
import { read, shipped, shown } from './support.js';

const lines = (grammar) => writeGrammar(grammar).split('\n').slice(2, -1);
const treesOf = (grammar, text) => parser(grammar)(text.split(' '), { max: 9 }).analyses.map(({ tree }) => shown(tree));
const generated = (grammar, most) => [...generate(grammar, most)].map((words) => words.join(' '));
const { raw } = String;

test.each([
  [raw`[compar\a-obj/#↘comp-conj]`, raw`[compar\a-obj/#(↘comp-conj)]`],
  ['[compar]↗comp-conj', '[compar]^{↗comp-conj}'],
  ['[#↘comp-conj/conj-th] ↘comp-conj', '[#(↘comp-conj)/conj-th]^{↘comp-conj}'],
  ['[aux-a-d]↖clit-3d-obj ↖clit-a-obj', '[aux-a-d]^{↖clit-3d-obj↖clit-a-obj}'],
  ['[x]^↗d', '[x]^{↗d}'],
  ['[x]^{(↙A)(↗B)}', '[x]^{↙A↗B}'],
  ['#(↙A)^{↙A}', '[#(↙A)]^{↙A}'],
  ['#(↙ it–cleft)', '[#(↙it–cleft)]^{↙it–cleft}'],
  [raw`[♭(↙it-cleft)\S/subj/circ]`, raw`[#(↙it-cleft)\S/subj/circ]`],
  [raw`[b^l(↙clit-dobj)\subj\S/aux]`, raw`[#(↙clit-dobj)\subj\S/aux]`],
  [raw`[b\S/b/♭ʳ(↘d)]`, raw`[b\S/b/#(↘d)]`],
  [raw`[↖B\↖C\S]`, '[S]^{↖B↖C}'],
  [raw`[<\B\S\S//>C]`, raw`[S\S]^{↖B↗C}`],
  ['↙B', '[]^{↙B}'],
  [raw`[\>B]`, '[]^{↘B}'],
  ['[(↙pre-UPON-obj)/prepos]^{↗x}', '[↙pre-UPON-obj/prepos]^{↗x}'],
  [raw`(↖C)\(↘D)\A/B1/B2/(↙E)/(↗F)`, '[A/B1/B2]^{↖C↘D↙E↗F}'],
  [raw`[N \ A \ S / A^* / L / A^{*}]`, raw`[N\A\S/A*/L/A*]`],
  [raw`[aff\obj:obj/(ponct • mod)^*/mod]`, raw`[aff\obj:obj/(ponct•mod)*/mod]`],
  [raw`[b\(a•a)*\a\H]`, raw`[b\(a•a)*\a\H]`],
  [raw`det\root/mod*/dep*`, raw`[det\root/mod*/dep*]`],
  [raw`\root/(mod.app . ponct)*`, '[root/(mod.app•ponct)*]'],
  [raw`aux.tps\suj\root/de_obj`, raw`[aux.tps\suj\root/de_obj]`],
  [raw`[{d1^*, d2^*}\S/(d1|d2)^*]`, raw`[{d1*,d2*}\S/(d1|d2)*]`],
  // With brackets and no host written ♭, an anchor has only the valencies that are stated.
  ['[#(↙A)]', '[#(↙A)]'],
])('%s is %s', (printed, standard) => {
  for (const type of [printed, standard])
    expect(lines(read(`w ↦ ${type} 2 % a remark`))).toEqual([`w ↦ ${standard} 2`]);
});

test.each([
  [
    'comparative.cdg',
    raw`this ↦ [det]
      deal ↦ [det\pred]
      brought ↦ [pred\S/@fs/a-obj]
      problems ↦ [compar\a-obj/#↘comp-conj]
      profits ↦ [conj-th]
      more ↦ [compar]↗comp-conj
      than ↦ [#↘comp-conj/conj-th]↘comp-conj
      . ↦ [@fs]`,
  ],
  [
    'anbncn.cdg',
    raw`a ↦ #(↙A)^{↙A}, [#(↙A)\#(↙A)]^{↙A}
      b ↦ [B/C]^{↖A}, [#(↙A)\S/C]^{↖A},  c ↦ [C], [B\C].`,
  ],
  [
    'mix.cdg',
    raw`a ↦ [↖B\↖C\S]    a ↦ [S/↗C/↗B]    a ↦ [↖B\S/↗C], [↖C\S/↗B]
      a ↦ [↖B\↖C\S\S]  a ↦ [S\S/↗C/↗B]  a ↦ [↖B\S\S/↗C], [↖C\S\S/↗B]
      b ↦ ↙B           b ↦ ↘B
      c ↦ ↙C           c ↦ ↘C`,
  ],
  ['anbncn.dsg', 'S → a[(↙a)] _S_   S → _A_ c   A → _b_[↖a] A c | _b_[ (↖ a) ]'],
  ['rabbit.dsg', 'S → X1 is X2,  X1 → X3 rabbit,\nX2 → fast  X2 → X4 fast  X3 → the\nX4 → very  X4 → very X4.'],
])('%s is the grammar that is printed', (name, text) => {
  expect(read(text)).toEqual(shipped(name));
});

describe('the notation of 2005', () => {
  test('the generalised DSG with a cycle', () => {
    const [{ tree, others }] = parser(read('S → a[(↙A)(↗B)] b[(↘B)(↖A)] _c_.'))([...'abc']).analyses;
    expect([shown(tree), others]).toEqual(['2/A 3/dep 0/root', [{ governor: 1, dependent: 2, label: 'B' }]]);
  });

  test('an anchor that has a host written ♭ brings its valency', () => {
    const grammar = read(raw`it ↦ [#(↙cleft)]  was ↦ [♭(↙cleft)\S/subj/circ]  then ↦ circ  that ↦ [↖cleft\subj]`);
    expect(treesOf(grammar, 'it was then that')).toEqual(['4/cleft 0/root 2/circ 2/subj']);
  });

  test('an anchor keeps to the side of its mark', () => {
    const grammar = read(raw`l ↦ #^l(↙d)  r ↦ #^r(↙d)  x ↦ #(↙d)  v ↦ [♭^l(↙d)\S/e], [S/e/♭^r(↙d)]  e ↦ [↖d\e]`);
    for (const one of [grammar, read(writeGrammar(grammar))])
      expect(generated(one, 3)).toEqual(['l v e', 'v r e', 'v x e', 'x v e']);
  });

  test('a phrase whose head is a loose valency stands anywhere, in one piece', () => {
    const grammar = read(raw`upon ↦ [↙obj/prepos]  what ↦ prepos  we ↦ subj  rely ↦ [↖obj\subj\S]`);
    for (const one of [grammar, toDsg(grammar)]) {
      expect(generated(one, 4)).toEqual(['upon what we rely', 'we upon what rely']);
      expect(treesOf(one, 'upon what we rely')).toEqual(['4/obj 1/prepos 4/subj 0/root']);
    }
  });
});

describe('the ALL mode', () => {
  const typesOf = (text, options = {}) =>
    generalisations({ k: 2, j: 2, iteration: 'all', ...options })(vicinityFrom(text))
      .map(printType)
      .sort();

  test.each([
    [raw`[a\b\a\b\a\b\a\H]`, [raw`[(b•a)*\a\H]`, raw`[a\(a•b)*\H]`]],
    [raw`[b\a\a\a\a\a\H]`, [raw`[b\(a•a)*\a\H]`, raw`[b\a*\H]`, raw`[b\a\(a•a)*\H]`]],
    ['[H/a/a/b/a/b]', ['[H/a*/b/a/b]', '[H/a/(b•a)*]']],
    ['[H/#(↙d)/#(↙d)/a]', ['[H/#(↙d)/#(↙d)/a]']],
  ])('%s', (vicinity, types) => expect(typesOf(vicinity)).toEqual(types));

  test('it gives the type of the LML mode among others, and for J = 1 no other', () => {
    const property = fc.property(fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 12 }), (names) => {
      const vicinity = `[${['H', ...names].join('/')}]`;
      expect(typesOf(vicinity, { j: 3 })).toContain(typesOf(vicinity, { j: 3, iteration: 'sequence' })[0]);
      expect(typesOf(vicinity, { j: 1 })).toEqual(typesOf(vicinity, { iteration: 'consecutive' }));
    });
    fc.assert(property, { seed: 1 });
  });

  test('too many ways end in an error', () => {
    expect(() => typesOf(`[H${'/a/b/a/b/a/c'.repeat(2000)}]`)).toThrow('more steps than the limit');
  });
});

describe('the experiment of 2016', () => {
  const conllu = (...trees) =>
    trees
      .map((tree) =>
        tree.split(' ').map((arc, at) => `${at + 1}\tw\t_\tX\tx${at % 2}\t_\t${arc.replace('/', '\t')}\t_\t_\n`),
      )
      .map((rows) => `${rows.join('')}\n`)
      .join('');
  const files = {
    // In the second tree, one of the two dependencies d of word 3 is discontinuous.
    'one.conllu': conllu('0/root 1/a 1/b 1/a 1/b 1/a', '4/d 0/root 4/d 2/x'),
    'two.conllu': conllu('7/a 7/b 7/c 7/a 7/b 7/c 0/root', '0/root 1/a 1/b 1/c 1/a 1/b 1/c', '0/root 1/x 2/x'),
  };

  test('Figure 8 has a row for each treebank, and vicinities are those of governors, with root and no valency', async () => {
    const path = scratch(files);
    const stats = (format) =>
      grewts('grammar', 'stats', '--paper', ...Object.keys(files).map((name) => path(name)), '--format', format);
    const rows = (await stats('text')).stdout.split('\n').map((line) => line.split(/ {2,}/).join('|'));
    expect([rows[1], rows[3], rows[4]]).toEqual([
      'treebank|sentences|units|governors|J=1|J=2|J=3|J=3, left',
      'one|2|10|3|1|1|0|0',
      'two|3|17|4|0|0|2|1',
    ]);
    const [one, two] = JSON.parse((await stats('json')).stdout).treebanks;
    expect([one.vicinities, two.vicinities]).toEqual([3, 3]);
    expect(one.iterations[0].frequentTypes).toEqual([{ type: raw`[d*\root]`, words: 1 }]);
  });

  test('a grammar is learnt by XPOS in the ALL mode, and measured', async () => {
    const path = scratch(files);
    const options = [path('one.conllu'), '--by', 'xpos', '--iteration', 'all'];
    const { stdout } = await grewts('grammar', 'learn', ...options);
    expect(stdout).toContain('@by xpos\n');
    expect(stdout).toContain('x0 ↦ [S/(b•a)*/a] 1\nx0 ↦ [S/a/(a•b)*] 1\n');
    const measured = await grewts('grammar', 'stats', ...options, '--test', path('one.conllu'), '--format', 'json');
    expect(JSON.parse(measured.stdout).coverage[1]).toMatchObject({ iteration: 'all', k: 2, derived: 2 });
    expect((await grewts('grammar', 'learn', sample, '--by', 'xpos')).stderr).toContain('no word has a value for xpos');
  });
});
