// The input of Dep2pict, the program that draws Grew's trees. Grew's `grep -dep_dir` writes a file of it for each matching.
import { forTerminal } from '../escape.js';
import type { Picture, PictureArc, PictureWord } from './picture.js';

const HIGHLIGHT = '#8bf56e';
/** These come first under a word, and the other features follow by name. */
const LEADING = ['upos', 'xpos', 'lemma'];

/** In a text of Dep2pict, `#` starts a new line, and `__SHARP__` stands for the character. */
const escaped = (text: string): string => forTerminal(text).replace(/["\\]/g, '\\$&').replaceAll('#', '__SHARP__');

function wordLine(number: number, { form, names, features }: Pick<PictureWord, 'form' | 'names' | 'features'>): string {
  const rank = (name: string): number => (LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length);
  const below = features
    .filter(([name]) => name !== 'form')
    .sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1))
    .map(([name, value]) => escaped(`${name}=${value}`));
  const above = names.map((name) => `[${escaped(name)}]:B:${HIGHLIGHT}`);
  return `N_${number} {  word="${[...above, escaped(form)].join('#')}"; subword="${below.join('#')}" }`;
}

function arcLine({ governor, dependent, label, enhanced, matched }: PictureArc): string {
  const styles = [
    ...(matched ? [`bgcolor=${HIGHLIGHT}`] : []),
    ...(enhanced ? ['color=blue', 'forecolor=blue', 'bottom'] : []),
  ];
  const text = escaped(enhanced ? `E:${label}` : label);
  return `N_${governor + 1} -> N_${dependent + 1} { label = "${text}"; ${styles.join(';')} }`;
}

export function drawDep({ words, arcs, anchorNames }: Picture): string {
  return [
    '[GRAPH] { opacity=0; scale = 200; fontname="Arial"; }',
    '[WORDS] { ',
    ...[{ form: '__0__', names: anchorNames, features: [] }, ...words].map((word, number) => wordLine(number, word)),
    '} ',
    '[EDGES] { ',
    ...arcs.toSorted((a, b) => a.governor - b.governor || a.dependent - b.dependent).map(arcLine),
    '} \n',
  ].join('\n');
}
