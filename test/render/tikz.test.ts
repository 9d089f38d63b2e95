import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sceneOf } from '../../src/render/tree/scene.js';
import { drawTikz } from '../../src/render/tree/tikz.js';
import { hostileText, UNSAFE } from './hostile.js';
import { anyPicture, arc, pictureOf } from './pictures.js';

const bodyOf = (tikz) => tikz.slice(tikz.indexOf('  \\begin{deptext}') - 1, tikz.indexOf('\\end{dependency}'));

test('words, tokens and arcs become the commands of tikz-dependency', () => {
  const picture = pictureOf('R&D/0/root de/1/case le/1/det', { tokens: [{ first: 1, last: 2, form: 'du' }] });
  picture.words[0].names = ['X'];
  picture.arcs.push(arc(0, 2, 'a_b', { enhanced: true, matched: true, names: ['e'] }));
  expect(bodyOf(drawTikz(picture))).toMatchInlineSnapshot(`
    "
      \\begin{deptext}[column sep={0pt,between origins}, row sep=0pt]
        |[matched word]| R\\symbol{38}D \\&[3.8em] de \\&[1.8em] le \\\\
        \\footnotesize\\bfseries{}{[}X{]} \\&  \\&  \\\\
      \\end{deptext}
      \\draw[black!60] ([xshift=-0.7em]\\wordref{2}{2}.north) -- ++(0,-0.6em) -| node[token, pos=0.25] {du} ([xshift=0.6em]\\wordref{2}{3}.north);
      \\depedge[plain, edge height=1.4em, edge start x offset=0.8em]{1}{2}{case}
      \\depedge[plain, edge height=2.8em, edge start x offset=0.4em]{1}{3}{det}
      \\deproot[plain, edge unit distance=1.3em]{1}{root}
      \\depedge[matched, edge below, edge height=1.4em]{1}{3}{a\\_b {[}e{]}}
    "
  `);
});

test('a right-to-left sentence is listed last word first', () => {
  expect(drawTikz(pictureOf('ילד/2/nsubj הלך/0/root'))).toMatch(/הלך .* ילד.*\\depedge\[.*\]\{1\}\{2\}\{nsubj\}/s);
});

test('no text adds a command, a cell, a comment or a group', () => {
  const commands = new Set(
    `begin end depedge deproot wordref draw footnotesize bfseries symbol texttt textbackslash textasciicircum
    textasciitilde textasciigrave textless textgreater textbar`.split(/\s+/),
  );
  const property = fc.property(anyPicture(hostileText), (picture) => {
    const tikz = drawTikz(picture);
    const { words } = sceneOf(picture);
    expect(tikz).not.toMatch(UNSAFE);
    expect(tikz.slice(0, tikz.indexOf('\n\\begin{dependency}'))).toMatch(/^%.*(\n%.*)*$/);
    if (words.length === 0) return;
    for (const line of bodyOf(tikz).split('\n')) {
      if (line.endsWith('\\\\')) expect(line.split('\\&')).toHaveLength(words.length);
      const bare = line.replace(/\\[^a-z]/g, '');
      expect([...bare.matchAll(/\\([a-z]+)/g)].filter(([, name]) => !commands.has(name))).toEqual([]);
      expect(bare).not.toMatch(/[%&#$_^~]|NaN/);
      expect(bare.split('{')).toHaveLength(bare.split('}').length);
    }
    expect(tikz.match(/\\dep(edge|root)\[/g) ?? []).toHaveLength(picture.arcs.length);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
