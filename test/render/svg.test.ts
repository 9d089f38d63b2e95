import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forTerminal } from '../../src/render/escape.js';
import { drawSvg } from '../../src/render/tree/svg.js';
import { hostileText, UNSAFE, unescapeHtml } from './hostile.js';
import { anyPicture, arc, pictureOf } from './pictures.js';

const TAG = /<(\/?)(svg|title|rect|g|text|path)((?: [a-zA-Z-]+="[^"<]*")*)(\/?)>/g;

test('any graph gives well-formed SVG, with no style and with its texts as text', () => {
  const property = fc.property(anyPicture(hostileText), fc.boolean(), (picture, interactive) => {
    const svg = drawSvg(picture, { interactive });
    expect(svg).not.toMatch(UNSAFE);
    expect(svg).not.toMatch(/NaN|undefined| style=|&(?!(amp|lt|gt|quot|#39);)/);
    expect(svg.replace(TAG, '')).not.toMatch(/[<>]/);
    const open = [];
    for (const [, closing, name, , alone] of svg.matchAll(TAG)) {
      if (closing) expect(open.pop()).toBe(name);
      else if (!alone) open.push(name);
    }
    expect(open).toEqual([]);
    const words = svg.split('<g ').filter((group) => group.startsWith('class="word'));
    const forms = words.map((group) => unescapeHtml(/class="form"[^>]*>([^<]*)/.exec(group)?.[1] ?? ''));
    expect(forms).toEqual(picture.words.map(({ form }) => forTerminal(form)));
    expect(svg.match(/<g class="arc/g) ?? []).toHaveLength(picture.arcs.length);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('features are a tooltip, unless the page shows them for the word in focus', () => {
  const picture = pictureOf('It/2/nsubj rains/0/root', { anchorNames: ['A'] });
  Object.assign(picture.words[1], { features: [['upos', 'VERB']], names: ['V'] });
  expect(drawSvg(picture)).toContain('<g class="word matched"><title>2 rains\nupos=VERB</title>');
  expect(drawSvg(picture)).not.toContain('tabindex');
  const svg = drawSvg(picture, { interactive: true });
  expect(svg).not.toContain('<title>');
  expect(svg.match(/data-word[^>]*/g)).toEqual([
    'data-word="0" tabindex="0" role="img" aria-label="1 It"',
    'data-word="1" tabindex="0" role="img" aria-label="2 rains, matched as V"',
  ]);
});

test('enhanced edges go below the words, and a matched one is named', () => {
  const picture = pictureOf('It/2/nsubj rains');
  picture.arcs.push(arc(1, 0, 'expl', { enhanced: true, matched: true, names: ['e'] }));
  const svg = drawSvg(picture);
  const y = (text) => Number(new RegExp(` y="(-?\\d+)"[^>]*>${text}<`).exec(svg)[1]);
  expect(y('nsubj') < y('rains') && y('rains') < y('expl \\[e\\]')).toBe(true);
  expect(svg).toContain('class="arc enhanced matched"');
});

test('in a right-to-left sentence the first word is rightmost, and only a foreign word runs left to right', () => {
  const svg = drawSvg(pictureOf('ילד הלך ( C++'));
  const forms = [...svg.matchAll(/class="form" x="(\d+)"([^>]*)>/g)];
  const places = forms.map(([, x]) => Number(x));
  expect(places).toEqual(places.toSorted((a, b) => b - a));
  expect(forms.map(([, , rest]) => rest.includes('direction="rtl"'))).toEqual([true, true, true, false]);
});
