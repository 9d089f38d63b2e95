import type { Exhibit } from '../../jobs/explorer/exhibit.js';
import { forTerminal } from '../../render/escape.js';
import type { Picture } from '../../render/tree/picture.js';
import { drawSvg } from '../../render/tree/svg.js';
import { type Child, element } from './dom.js';
import { rove } from './roving.js';
import { saveButton } from './save.js';
import { hideWordCard, showWordCard } from './word-card.js';

interface MarkupPolicy {
  createHTML(markup: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: MarkupPolicy): MarkupPolicy } | undefined;

/** The only way from text to markup that the page's policy leaves open. All that takes it comes from `drawSvg`. */
const unchanged: MarkupPolicy = { createHTML: (markup) => markup };
const policy = typeof trustedTypes === 'undefined' ? unchanged : trustedTypes.createPolicy('tree', unchanged);

const ANNOTATIONS = ['Vicinity', 'CdgType', 'Iter'];

function withRows(picture: Picture, show: readonly string[]): Picture {
  const words = picture.words.map((word) => {
    const features = new Map(word.features);
    return { ...word, below: show.map((name) => features.get(name) ?? '') };
  });
  return { ...picture, words };
}

/** Once it has a size, a tree that is wider than its frame scrolls to the words that matter. */
const centring = new ResizeObserver((entries) => {
  for (const { target: frame } of entries) {
    centring.unobserve(frame);
    const boxes = [...frame.querySelectorAll('.matched, .changed')].map((one) => one.getBoundingClientRect());
    if (boxes.length === 0) continue;
    const own = frame.getBoundingClientRect();
    const [left, right] = [Math.min(...boxes.map((box) => box.left)), Math.max(...boxes.map((box) => box.right))];
    if (right > own.right) frame.scrollLeft = left - own.left - Math.max(16, (own.width - (right - left)) / 2);
  }
});

function interactiveSvg(picture: Picture): Element {
  const markup = policy.createHTML(drawSvg(picture, { interactive: true }));
  const svg = document.adoptNode(new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement);
  const words = [...svg.querySelectorAll<SVGElement>('[data-word]')];
  for (const word of words) {
    for (const type of ['pointerenter', 'focus'])
      word.addEventListener(type, () => showWordCard(word, picture.words[Number(word.dataset.word)]));
    for (const type of ['pointerleave', 'blur']) word.addEventListener(type, hideWordCard);
  }
  const left = (word: Element): number => Number(word.querySelector('rect')?.getAttribute('x'));
  const first = words.find((word) => word.matches('.matched, .changed')) ?? words[0];
  rove(svg, [words.toSorted((a, b) => left(a) - left(b))], first);
  return svg;
}

export function treeOf({ picture, notATree }: Exhibit, show: readonly string[]): Child[] {
  const aside = (text: string): HTMLElement => element('p', { class: 'aside' }, text);
  if (picture === undefined) return [aside('This sentence is too long to draw here; grewts draw can.')];
  const frame = element('div', { class: 'frame' }, interactiveSvg(withRows(picture, show)));
  centring.observe(frame);
  const lacks = notATree !== undefined && show.some((name) => ANNOTATIONS.includes(name));
  return [frame, lacks && aside(`This sentence has no vicinities, since it is not one tree (${notATree}).`)];
}

export function svgButton({ picture }: Exhibit, show: readonly string[], suffix = ''): Child {
  if (picture === undefined) return false;
  const name = picture.id.replace(/[^\p{L}\p{N}_.-]+/gu, '_').slice(0, 100) || 'tree';
  return saveButton('SVG', `${name}${suffix}.svg`, () => drawSvg(withRows(picture, show)));
}

/** The running text, with the matched words marked and named. */
export function sentenceOf({ text }: Exhibit): HTMLElement {
  const parts = text.flatMap(({ text: words, names, spaceAfter }) => [
    names.length === 0
      ? forTerminal(words)
      : element('mark', {}, forTerminal(words), element('sub', { dir: 'ltr' }, names.join(', '))),
    spaceAfter && ' ',
  ]);
  return element('p', { class: 'sentence', dir: 'auto' }, ...parts);
}
