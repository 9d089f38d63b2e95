// Compiles the moves of a plan into loops. Each loop tries its candidates and calls the rest of the search.

import { GONE, NONE } from '../graph/marks.js';
import { Reach } from '../graph/reach.js';
import type { Environment, Read } from './bindings.js';
import { allOf, type Check, compileCondition } from './conditions.js';
import type { Step } from './plan.js';
import { LabelFilter } from './tests.js';

/** The rest of a search. It gives true to stop the whole search. */
export type Search = Read<boolean>;

function isTaken(node: number, slots: readonly number[], values: readonly number[]): boolean {
  for (let at = 0; at < slots.length; at++) if (values[slots[at]] === node) return true;
  return false;
}

export function compileMove(step: Step & { kind: 'bind' }, rest: Search, environment: Environment): Search {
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
      // By increasing label, as in Grew.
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
  if (move.kind === 'scan') return compileScan(slot, passes, distinct, values, rest);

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
  return (view) => {
    const following = forwards ? view.nextOut : view.nextIn;
    const end = forwards ? view.target : view.source;
    for (let edge = (forwards ? view.firstOut : view.firstIn)[values[from]]; edge !== NONE; edge = following[edge]) {
      if (!filter.passes(view.labels[edge]) || isTaken(end[edge], distinct, values)) continue;
      values[edgeSlot] = edge;
      values[slot] = end[edge];
      if (next(view)) return true;
    }
    return false;
  };
}

/** Tries nodes by decreasing rank. Those that pass the node's own tests are listed once per sentence. */
function compileScan(
  slot: number,
  passes: Check | undefined,
  distinct: number[],
  values: number[],
  rest: Search,
): Search {
  const candidates: number[] = [];
  let [count, version] = [0, NONE];
  return (view) => {
    if (version !== view.version) {
      count = 0;
      for (let node = view.size - 1; node >= 0; node--) {
        values[slot] = node;
        if (view.position[node] !== GONE && (passes === undefined || passes(view))) candidates[count++] = node;
      }
      version = view.version;
    }
    for (let at = 0; at < count; at++) {
      if (isTaken(candidates[at], distinct, values)) continue;
      values[slot] = candidates[at];
      if (rest(view)) return true;
    }
    return false;
  };
}
