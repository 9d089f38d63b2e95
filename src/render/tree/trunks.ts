import { greatest } from '../width.js';
import type { Stroke } from './ink.js';
import type { PictureArc } from './picture.js';
import { levelOver } from './routes.js';
import { ANCHOR } from './scene.js';

/** None, light or heavy. */
type Weight = 0 | 1 | 2;

/** All the arcs of one governor, as one upright line with a branch to each dependent. */
interface Trunk {
  governor: number;
  /** The weight of the branch to each dependent. */
  branches: Map<number, Weight>;
  /** The first and last word that it reaches, and that its matched arcs reach. */
  reach: [number, number];
  heavy: [number, number];
}

/** The lines to the left of an upright list of words. */
export interface Margin {
  width: number;
  /** Whether an arc is among the lines. */
  shows(arc: PictureArc): boolean;
  /** What stands beside a word, and what stands between it and the next. */
  beside(word: number): Stroke[];
  after(word: number): Stroke[];
}

/** By the weights of the lines up, then down, then left and right. A line always goes right. */
const JUNCTIONS = [
  ['─━─╼╾━', '╭┍┬┮┭┯', '┎┏┰┲┱┳'],
  ['╰┕┴┶┵┷', '├┝┼┾┽┿', '┟┢╁╆╅╈'],
  ['┖┗┸┺┹┻', '┞┡╀╄╃╇', '┠┣╂╊╉╋'],
];
const UPRIGHT = ' │┃';
const LEVEL = ' ─━';

function weightOf(arc: PictureArc): Weight {
  return arc.matched ? 2 : 1;
}

function heavier(a: Weight, b: Weight): Weight {
  return a > b ? a : b;
}

function stroke(text: string, weight: Weight): Stroke {
  return { text, ink: weight === 2 ? 'matched' : 'plain' };
}

/** The weight of a trunk between a word and the next. */
function weightAfter(trunk: Trunk | undefined, word: number): Weight {
  if (trunk === undefined || word < trunk.reach[0] || word >= trunk.reach[1]) return 0;
  return word >= trunk.heavy[0] && word < trunk.heavy[1] ? 2 : 1;
}

/** Dependents come before their governors, so that each trunk stands outside those of its subtree. */
function trunksOf(arcs: PictureArc[], wordCount: number): Trunk[] {
  const trunks = Array.from({ length: wordCount }, (_, governor): Trunk => {
    return { governor, branches: new Map(), reach: [governor, governor], heavy: [governor, governor] };
  });
  const governed = new Set<number>();
  for (const arc of arcs) {
    if (arc.governor === ANCHOR || arc.governor === arc.dependent) continue;
    const { branches, reach, heavy } = trunks[arc.governor];
    governed.add(arc.dependent);
    branches.set(arc.dependent, heavier(branches.get(arc.dependent) ?? 0, weightOf(arc)));
    for (const range of arc.matched ? [reach, heavy] : [reach]) {
      range[0] = Math.min(range[0], arc.dependent);
      range[1] = Math.max(range[1], arc.dependent);
    }
  }
  const downward = new Set(trunks.filter(({ governor }) => !governed.has(governor)));
  for (const { branches } of downward) for (const dependent of branches.keys()) downward.add(trunks[dependent]);
  // Cycles hang from no root.
  for (const trunk of trunks) downward.add(trunk);
  return [...downward].filter(({ branches }) => branches.size > 0).reverse();
}

/** Draws the basic arcs in at most `mostLevels` levels, of two columns each. Loops and what lies deeper are left out. */
export function marginOf(arcs: PictureArc[], wordCount: number, mostLevels: number): Margin {
  const skyline = new Int32Array(wordCount);
  /** For each word, the trunks that reach or pass it, by level. */
  const beside = Array.from({ length: wordCount }, () => [] as (Trunk | undefined)[]);
  const drawn = new Set<number>();
  for (const trunk of trunksOf(arcs, wordCount)) {
    const [first, last] = trunk.reach;
    const level = levelOver(skyline, first, last);
    if (level > mostLevels) continue;
    skyline.fill(level, first, last + 1);
    for (let word = first; word <= last; word++) beside[word][level] = trunk;
    drawn.add(trunk.governor);
  }
  const roots = new Map<number, Weight>();
  for (const arc of arcs) {
    if (arc.governor === ANCHOR) roots.set(arc.dependent, heavier(roots.get(arc.dependent) ?? 0, weightOf(arc)));
  }
  const top = greatest([...skyline]);
  const levels = Array.from({ length: top }, (_, at) => top - at);
  return {
    width: 2 * top + 3,
    shows: ({ governor, dependent }) => governor === ANCHOR || (governor !== dependent && drawn.has(governor)),
    beside: (word) =>
      lineTo(
        word,
        roots.get(word) ?? 0,
        levels.map((level) => beside[word][level]),
      ),
    after: (word) => [
      stroke('  ', 0),
      ...levels
        .map((level) => weightAfter(beside[word]?.[level], word))
        .map((each) => stroke(`${UPRIGHT[each]} `, each)),
      stroke(' ', 0),
    ],
  };
}

/** The line that leads to a word, through the trunks from the outermost in. It passes behind those of other words. */
function lineTo(word: number, root: Weight, trunks: (Trunk | undefined)[]): Stroke[] {
  let weight = root;
  const strokes = [stroke(root === 0 ? '  ' : `${LEVEL[root]}►`, root)];
  for (const trunk of trunks) {
    const [up, down] = [weightAfter(trunk, word - 1), weightAfter(trunk, word)];
    const branch = trunk?.branches.get(word);
    if (trunk === undefined) strokes.push(stroke(LEVEL[weight].repeat(2), weight));
    else if (branch === undefined && trunk.governor !== word) {
      strokes.push(stroke(UPRIGHT[up], up), stroke(LEVEL[weight], weight));
    } else {
      const onward = heavier(weight, branch ?? heavier(up, down));
      const junction = JUNCTIONS[up][down][2 * weight + onward - 1];
      strokes.push(stroke(junction, heavier(onward, heavier(up, down))));
      strokes.push(branch === undefined ? stroke(LEVEL[onward], onward) : stroke('►', branch));
      weight = onward;
    }
  }
  return [...strokes, stroke(LEVEL[weight], weight)];
}
