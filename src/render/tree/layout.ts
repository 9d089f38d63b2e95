import { greatest } from '../width.js';
import type { PictureArc, PictureToken } from './picture.js';
import { type ArcMetrics, type Leg, type Route, routeSide, type Side } from './routes.js';
import { leftToRight, type Scene, type Word } from './scene.js';

/** The sizes of a drawing, in whole units of its own. */
export interface Metrics extends ArcMetrics {
  word(word: Word): number;
  token(token: PictureToken): number;
  wordGap: number;
}

export interface PlacedWord extends Word {
  /** Its centre. */
  x: number;
  width: number;
  /** The lowest row of text that it uses, where its enhanced edges start. */
  lastRow: number;
}

/** An arc is a bar between two upright legs, with its label on the bar. A root arc is one leg under its label. */
export interface PlacedArc extends PictureArc {
  /** How far the bar is from the words, from 1: above them, or below for an enhanced edge. */
  level: number;
  governorX: number;
  dependentX: number;
  labelX: number;
}

export interface PlacedToken extends PictureToken {
  left: number;
  right: number;
  /** The row of text just under those of its words. */
  row: number;
}

export interface Layout {
  /** From left to right; arcs and tokens refer to this order. */
  words: PlacedWord[];
  /** Each comes after the arcs whose bars its legs cross, so that it can be drawn over them. */
  arcs: PlacedArc[];
  tokens: PlacedToken[];
  /** Forms are on row 0 of the text and shown features from row 1; names come next. */
  namesRow: number;
  lastRow: number;
  width: number;
  levelsAbove: number;
  levelsBelow: number;
}

/**
 * No two legs or bars coincide, and no line runs through a label: levels keep bars apart, each leg has its own place on
 * its word, and words move apart until each label fits between the legs that cross its bar.
 */
export function layOut(scene: Scene, metrics: Metrics): Layout {
  const { words, arcs, tokens } = leftToRight(scene);
  const sides = [false, true].map((enhanced) =>
    routeSide(
      arcs.filter((arc) => arc.enhanced === enhanced),
      words.length,
      metrics,
    ),
  );
  const widths = words.map((word) => metrics.word(word));
  const rooms = [...widths];
  const namesRow = 1 + greatest(words.map(({ below }) => below.length));
  const lastRows = words.map(({ names, below }) => (names.length > 0 ? namesRow : below.length));
  for (const token of tokens) {
    const share = Math.ceil(metrics.token(token) / (token.last - token.first + 1));
    for (let at = token.first; at <= token.last; at++) rooms[at] = Math.max(rooms[at], share);
    lastRows.fill(1 + greatest(lastRows.slice(token.first, token.last + 1)), token.first, token.last + 1);
  }
  const { centres, width } = spread(rooms, sides, metrics.wordGap);
  const xOf = (leg: Leg): number => centres[leg.word] + leg.offset;
  const [levelsAbove, levelsBelow] = sides.map(({ routes }) => greatest(routes.map(({ left }) => left.level)));
  return {
    words: words.map((word, at) => ({ ...word, x: centres[at], width: widths[at], lastRow: lastRows[at] })),
    arcs: sides
      .flatMap(({ routes }) => routes)
      .map(({ arc, left, right, clearing }) => ({
        ...arc,
        level: left.level,
        governorX: xOf(arc.governor <= arc.dependent ? left : right),
        dependentX: xOf(arc.governor <= arc.dependent ? right : left),
        labelX: Math.ceil((xOf(clearing[0]) + xOf(clearing[1])) / 2),
      })),
    tokens: tokens.map((token) => ({
      ...token,
      left: centres[token.first] - Math.floor(rooms[token.first] / 2),
      right: centres[token.last] + Math.ceil(rooms[token.last] / 2),
      row: lastRows[token.first],
    })),
    namesRow,
    lastRow: greatest(lastRows),
    width,
    levelsAbove,
    levelsBelow,
  };
}

/** Puts each word as far left as its neighbour, and the labels that end on it, allow. */
function spread(rooms: number[], sides: Side[], gap: number): { centres: number[]; width: number } {
  const needs = rooms.map(() => [] as { from: Leg; to: Leg; distance: number }[]);
  // A root's label may overhang its word, but not the picture.
  const overhangs = rooms.map(() => ({ left: 0, right: 0 }));
  for (const { routes } of sides) {
    let previousRoot: Route | undefined;
    for (const route of routes) {
      const [from, to] = route.clearing;
      if (from.word < to.word) needs[to.word].push({ from, to, distance: route.labelWidth });
      if (from !== to) continue;
      const { left, right } = overhangs[to.word];
      const half = Math.ceil(route.labelWidth / 2);
      overhangs[to.word] = { left: Math.max(left, half - to.offset), right: Math.max(right, half + to.offset) };
      if (previousRoot !== undefined) {
        const distance = Math.ceil((previousRoot.labelWidth + route.labelWidth) / 2);
        needs[to.word].push({ from: previousRoot.left, to, distance });
      }
      previousRoot = route;
    }
  }
  const centres: number[] = [];
  let free = 0;
  let width = 0;
  for (const [word, room] of rooms.entries()) {
    const before = Math.max(Math.floor(room / 2), ...sides.map(({ legs }) => -(legs[word][0]?.offset ?? 0)));
    const after = Math.max(Math.ceil(room / 2), ...sides.map(({ legs }) => (legs[word].at(-1)?.offset ?? 0) + 1));
    const wanted = needs[word].map(({ from, to, distance }) => centres[from.word] + from.offset + distance - to.offset);
    const centre = Math.max(free + before, overhangs[word].left, greatest(wanted));
    centres.push(centre);
    free = centre + after + gap;
    width = Math.max(width, centre + Math.max(after, overhangs[word].right));
  }
  return { centres, width };
}
