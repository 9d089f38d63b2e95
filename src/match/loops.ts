// Compiles the moves of a plan into loops. Each loop tries its candidates and calls the rest of the search.

import { GONE, NONE } from '../graph/marks.js';
import { Reach } from '../graph/reach.js';
import type { SentenceView } from '../graph/view.js';
import type { Bindings, Environment, Read } from './bindings.js';
import type { BoundedMove } from './bounds.js';
import { allOf, type Check, compileCondition } from './conditions.js';
import { LabelFilter } from './value-filters.js';

/** The rest of a search. It gives true to stop the whole search. */
export type Search = Read<boolean>;

function isTaken(node: number, slots: readonly number[], values: readonly number[]): boolean {
  for (let at = 0; at < slots.length; at++) if (values[slots[at]] === node) return true;
  return false;
}

/** The positions that a node may take: those above `floor` and below `ceiling`. */
class Window {
  floor = 0;
  ceiling = 0;
  private readonly after: number[];
  private readonly before: number[];
  private readonly values: readonly number[];

  constructor({ after, before }: BoundedMove, bindings: Bindings) {
    this.after = after.map((name) => bindings.slot(name));
    this.before = before.map((name) => bindings.slot(name));
    this.values = bindings.values;
  }

  /** Sets the two limits from the present bindings, and tells whether they leave any room. */
  open({ position }: SentenceView): boolean {
    const { after, before, values } = this;
    let floor = after.length + before.length === 0 ? GONE : NONE;
    let ceiling = 1 << 29;
    for (let at = 0; at < after.length; at++) {
      const bound = position[values[after[at]]];
      if (bound < 0) return false;
      if (bound > floor) floor = bound;
    }
    for (let at = 0; at < before.length; at++) {
      const bound = position[values[before[at]]];
      if (bound < ceiling) ceiling = bound;
    }
    this.floor = floor;
    this.ceiling = ceiling;
    return floor + 1 < ceiling;
  }
}

export function compileMove(step: BoundedMove, rest: Search, environment: Environment): Search {
  const { move } = step;
  const { bindings } = environment;
  const { values, settings } = bindings;
  if (move.kind === 'between') {
    const [source, target] = [bindings.slot(move.edge.source.text), bindings.slot(move.edge.target.text)];
    const [slot, filter] = [bindings.slot(move.edge), new LabelFilter(move.edge.label, settings.scheme)];
    return (view) => {
      const last = view.firstIn[values[target]];
      if (last === NONE) return false;
      let edge = last;
      while (view.nextIn[edge] !== NONE) edge--;
      // Grew tries the edges between two nodes by increasing label, and a rule applies to the first matching.
      for (; edge <= last; edge++) {
        if (view.source[edge] !== values[source] || !filter.passes(view.labels[edge])) continue;
        values[slot] = edge;
        if (rest(view)) return true;
      }
      return false;
    };
  }

  const slot = bindings.slot(move.node);
  const distinct = step.distinct.map((name) => bindings.slot(name));
  const tests = step.tests.map(({ condition }) => compileCondition(condition, environment));
  const passes = tests.length === 0 ? undefined : allOf(tests);
  if (move.kind === 'scan') return compileScan(step, slot, passes, distinct, bindings, rest);

  const [from, forwards] = [bindings.slot(move.from), move.forwards];
  const next: Search = passes === undefined ? rest : (view) => passes(view) && rest(view);
  if (move.kind === 'neighbour') {
    return (view) => {
      const here = view.position[values[from]];
      const there = forwards ? here + 1 : here - 1;
      if (here < 0 || there < 0 || there >= view.orderedCount || isTaken(view.nodeAt[there], distinct, values))
        return false;
      values[slot] = view.nodeAt[there];
      return next(view);
    };
  }
  if (move.kind === 'reach') {
    const [filter, reach] = [new LabelFilter(move.label, settings.scheme), new Reach()];
    const follows = filter.passes.bind(filter);
    return (view) => {
      const { nodes, count } = reach.search(view, values[from], forwards, filter.any, follows);
      for (let at = 0; at < count; at++) {
        if (isTaken(nodes[at], distinct, values)) continue;
        values[slot] = nodes[at];
        if (next(view)) return true;
      }
      return false;
    };
  }
  const [edgeSlot, filter] = [bindings.slot(move.edge), new LabelFilter(move.edge.label, settings.scheme)];
  const window = new Window(step, bindings);
  const model = step.labelOf === undefined ? NONE : bindings.slot(step.labelOf);
  return (view) => {
    const first = (forwards ? view.firstOut : view.firstIn)[values[from]];
    if (first === NONE || !window.open(view)) return false;
    const { floor, ceiling } = window;
    const { labels, position } = view;
    const wanted = model === NONE ? NONE : labels[values[model]].textId;
    const following = forwards ? view.nextOut : view.nextIn;
    const end = forwards ? view.target : view.source;
    for (let edge = first; edge !== NONE; edge = following[edge]) {
      if (wanted !== NONE && labels[edge].textId !== wanted) continue;
      if (position[end[edge]] <= floor || position[end[edge]] >= ceiling) continue;
      if (!filter.passes(labels[edge]) || isTaken(end[edge], distinct, values)) continue;
      values[edgeSlot] = edge;
      values[slot] = end[edge];
      if (next(view)) return true;
    }
    return false;
  };
}

function governs({ firstOut, nextOut }: SentenceView, node: number, least: number): boolean {
  let count = 0;
  for (let edge = firstOut[node]; edge !== NONE && count < least; edge = nextOut[edge]) count++;
  return count === least;
}

/** Tries nodes by decreasing rank. Those that pass the node's own tests are listed once per sentence. */
function compileScan(
  step: BoundedMove,
  slot: number,
  passes: Check | undefined,
  distinct: number[],
  bindings: Bindings,
  rest: Search,
): Search {
  const { values } = bindings;
  const { dependents } = step;
  const filter = new LabelFilter(step.dependentLabel, bindings.settings.scheme);
  const window = new Window(step, bindings);
  /** By node: the last version of a sentence in which an edge that passes the filter left it. */
  const governors: number[] = [];
  const candidates: number[] = [];
  let [count, version] = [0, NONE];
  return (view) => {
    if (version !== view.version) {
      count = 0;
      if (!filter.any) {
        const { labels, source, edgeCount } = view;
        while (governors.length < view.size) governors.push(NONE);
        for (let edge = 0; edge < edgeCount; edge++)
          if (filter.passes(labels[edge])) governors[source[edge]] = view.version;
      }
      for (let node = view.size - 1; node >= 0; node--) {
        if (!filter.any && governors[node] !== view.version) continue;
        if (view.position[node] === GONE || !governs(view, node, dependents)) continue;
        values[slot] = node;
        if (passes === undefined || passes(view)) candidates[count++] = node;
      }
      version = view.version;
    }
    if (!window.open(view)) return false;
    const { floor, ceiling } = window;
    for (let at = 0; at < count; at++) {
      const position = view.position[candidates[at]];
      if (position <= floor || position >= ceiling || isTaken(candidates[at], distinct, values)) continue;
      values[slot] = candidates[at];
      if (rest(view)) return true;
    }
    return false;
  };
}
