import type { PictureArc } from './picture.js';
import { ANCHOR } from './scene.js';

export interface ArcMetrics {
  /** The width of an arc's label, with the room that it needs on both sides. */
  label(arc: PictureArc): number;
  legGap: number;
  /** Whether a root arc must meet the very centre of its word. Otherwise the legs are centred as a group. */
  centredRoots?: boolean;
}

/** Where an arc meets a word. */
export interface Leg {
  word: number;
  level: number;
  /** From the word's centre. */
  offset: number;
  /** Its rank among the legs on its side of the words, from the left. */
  rank: number;
}

export interface Route {
  arc: PictureArc;
  labelWidth: number;
  left: Leg;
  right: Leg;
  /** The two legs between which the label stands. */
  clearing: [Leg, Leg];
}

/** The arcs on one side of the words. */
export interface Side {
  routes: Route[];
  /** For each word, from left to right. */
  legs: Leg[][];
}

/** The lowest level that clears all that stands on a range of the skyline. */
export function levelOver(skyline: Int32Array, first: number, last: number): number {
  let highest = 0;
  for (let at = first; at <= last; at++) if (skyline[at] > highest) highest = skyline[at];
  return highest + 1;
}

/** Gives each arc its level, shortest first, and each leg its place on its word. */
export function routeSide(arcs: PictureArc[], wordCount: number, metrics: ArcMetrics): Side {
  const span = (arc: PictureArc): number => Math.abs(arc.governor - arc.dependent);
  const leftEnd = (arc: PictureArc): number => Math.min(arc.governor, arc.dependent);
  const bars = arcs
    .filter((arc) => arc.governor !== ANCHOR)
    .sort((a, b) => span(a) - span(b) || leftEnd(a) - leftEnd(b));
  const roots = arcs.filter((arc) => arc.governor === ANCHOR).sort((a, b) => a.dependent - b.dependent);
  const leg = (word: number, level: number): Leg => ({ word, level, offset: 0, rank: 0 });
  const route = (arc: PictureArc, left: Leg, right: Leg): Route => {
    return { arc, labelWidth: metrics.label(arc), left, right, clearing: [left, right] };
  };

  // A word has an even place and the gap after it an odd one, so arcs that only meet at a word can share a level.
  const skyline = new Int32Array(2 * wordCount);
  const routes = bars.map((arc) => {
    const [left, right] = [leftEnd(arc), leftEnd(arc) + span(arc)];
    const [first, last] = left === right ? [2 * left, 2 * left] : [2 * left + 1, 2 * right - 1];
    const level = levelOver(skyline, first, last);
    skyline.fill(level, first, last + 1);
    return route(arc, leg(left, level), leg(right, level));
  });
  const top = levelOver(skyline, 0, skyline.length - 1);
  for (const arc of roots) {
    const only = leg(arc.dependent, top);
    routes.push(route(arc, only, only));
  }

  const legs = placeLegs(routes, wordCount, metrics);
  const row = legs.flat();
  for (const [rank, each] of row.entries()) each.rank = rank;
  const levels = Int32Array.from(row, ({ level }) => level);
  for (const each of routes) each.clearing = widestClearing(each, row, levels);
  return { routes, legs };
}

/** On a word, arcs that leave sideways have the lowest outermost, so that they never cross. Routes come lowest first. */
function placeLegs(routes: Route[], wordCount: number, { legGap, centredRoots }: ArcMetrics): Leg[][] {
  const meetings = Array.from({ length: wordCount }, () => ({
    leftward: [] as Leg[],
    staying: [] as Route[],
    rightward: [] as Leg[],
  }));
  for (const route of routes) {
    if (route.left.word === route.right.word) meetings[route.left.word].staying.push(route);
    else {
      meetings[route.left.word].rightward.push(route.left);
      meetings[route.right.word].leftward.push(route.right);
    }
  }
  return meetings.map(({ leftward, staying, rightward }) => {
    const legs: Leg[] = [];
    let root: Leg | undefined;
    const add = (leg: Leg, distance: number): void => {
      leg.offset = legs.length === 0 ? 0 : legs[legs.length - 1].offset + distance;
      legs.push(leg);
    };
    for (const leg of leftward) add(leg, legGap);
    for (const { left, right, labelWidth } of staying) {
      add(left, legGap);
      if (left !== right) add(right, labelWidth);
      else if (centredRoots) root = left;
    }
    for (const leg of rightward.reverse()) add(leg, legGap);
    const centre = root?.offset ?? Math.floor((legs.at(-1)?.offset ?? 0) / 2);
    for (const leg of legs) leg.offset -= centre;
    return legs;
  });
}

/** The legs of higher arcs cut a bar into stretches; the one over most words is the likeliest to hold the label. */
function widestClearing({ left, right }: Route, row: Leg[], levels: Int32Array): [Leg, Leg] {
  let widest: [Leg, Leg] | undefined;
  let start = left;
  for (let rank = left.rank + 1; rank <= right.rank; rank++) {
    if (levels[rank] < left.level) continue;
    const end = row[rank];
    if (widest === undefined || end.word - start.word > widest[1].word - widest[0].word) widest = [start, end];
    start = end;
  }
  return widest ?? [left, right];
}
