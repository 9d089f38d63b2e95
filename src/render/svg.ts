// What the SVG images of trees and of proofs have in common.
import { directionOf } from './direction.js';
import { forHtml } from './escape.js';

export const SMALL_SIZE = 12;
export const MARGIN = 10;

export const COLOURS = {
  paper: '#fff',
  ink: '#1f2328',
  quiet: '#59636e',
  enhanced: '#0b5cad',
  matched: '#b93a06',
  matchedFill: '#ffe9d1',
  changed: '#1a7f37',
  changedFill: '#dcf7e1',
};

type Attributes = Record<string, string | number | undefined>;

export function element(name: string, attributes: Attributes, content = ''): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === 'number' ? value : forHtml(value)}"`;
  }
  return content === '' ? `${tag}/>` : `${tag}>${content}</${name}>`;
}

/** Punctuation and digits take the direction of their sentence, which turns brackets the right way. */
export function text(content: string, attributes: Attributes, rightToLeft = false): string {
  if (content === '') return '';
  const turned = (directionOf(content) ?? (rightToLeft ? 'rtl' : 'ltr')) === 'rtl';
  const direction = turned ? { direction: 'rtl', 'unicode-bidi': 'embed' } : {};
  return element('text', { ...attributes, ...direction }, forHtml(content));
}

/** Some shapes, and the box that they take. Its left side is at 0, and it has margins above and below. */
export interface Drawing {
  top: number;
  width: number;
  height: number;
  shapes: string[];
}

/** `kind` is the class of the image, and `name` what a screen reader calls it. */
export function svgImage(
  { top, width, height, shapes }: Drawing,
  { kind, name, interactive }: { kind: string; name: string; interactive?: boolean },
): string {
  const box = { width: width + 2 * MARGIN, height };
  const parts = [
    ...(interactive ? [] : [element('title', {}, forHtml(name))]),
    element('rect', { class: 'paper', x: -MARGIN, y: top, ...box, fill: COLOURS.paper }),
    ...shapes,
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: kind,
    ...box,
    viewBox: `${-MARGIN} ${top} ${box.width} ${box.height}`,
    role: interactive ? 'group' : 'img',
    'aria-label': name,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': SMALL_SIZE,
    'text-anchor': 'middle',
  };
  return `${element('svg', attributes, `\n${parts.join('\n')}\n`)}\n`;
}
