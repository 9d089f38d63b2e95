import { GrewtsError } from '../error.js';
import { NONE } from '../graph/marks.js';
import type { SentenceView } from '../graph/view.js';
import type { Key, Request } from '../language/ast.js';
import { LIMITS, limitText } from '../limits.js';
import { Bindings, type MatchSettings, type Read } from './bindings.js';
import { allOf, type Check } from './conditions.js';
import { compileKey } from './keys.js';
import type { Search } from './moves.js';
import { type Order, planRequest, type RequestPlan } from './plan.js';
import { compileRequirements } from './requirements.js';
import { compileSearch } from './search.js';

/** One matching in one state of a sentence. Names that an optional block left unbound are absent. */
export interface Found {
  nodes: [name: string, node: number][];
  /** An edge for each edge clause, named or not. */
  edges: [name: string | undefined, edge: number][];
  /** The value of each key. */
  keys: string[];
}

/** A request, compiled for one scheme. It finds matchings in any form of sentence. */
export class Matcher {
  readonly bindings: Bindings;
  readonly plan: RequestPlan;
  readonly keys: Read<string>[];
  private readonly nodes: [name: string, slot: number][];
  private readonly edges: [name: string | undefined, slot: number][];
  private readonly possible: Check;
  private readonly search: Search;
  private visit: Search = () => false;
  private total = 0;
  private readonly tally: Search = () => {
    this.total++;
    return false;
  };

  constructor(request: Request, keys: readonly Key[], settings: MatchSettings, order: Order = 'fast') {
    const bindings = new Bindings(settings);
    const blocks = [request.pattern, ...request.optionals];
    const names = new Set(blocks.flatMap((block) => block.nodes.map((node) => node.text)));
    this.bindings = bindings;
    this.nodes = Array.from(names, (name) => [name, bindings.slot(name)]);
    this.edges = blocks.flatMap((block) => block.edges).map((edge) => [edge.name?.text, bindings.slot(edge)]);
    this.plan = planRequest(request, order, settings.lexicons?.keys());
    this.possible = allOf(compileRequirements(this.plan.pattern, settings));
    this.search = compileSearch(this.plan.pattern, bindings, (view) => this.visit(view));
    this.keys = keys.map(({ expression }) => compileKey(expression, bindings, this.plan.matching));
  }

  /** Calls `visit` with each matching in `bindings`, until it gives true. Tells whether it did. */
  each(view: SentenceView, visit: Search): boolean {
    this.visit = visit;
    return this.possible(view) && this.search(view);
  }

  count(view: SentenceView): number {
    this.total = 0;
    this.each(view, this.tally);
    return this.total;
  }

  /**
   * The matchings of a sentence from left to right, whatever the plan: by the places of their words, then of each name.
   * Past the limit on their number, the first `wanted` that were met will do; if all are wanted, it is an error.
   */
  list(view: SentenceView, wanted = Number.POSITIVE_INFINITY): Iterable<Found> {
    const { values } = this.bindings;
    const slots = [...this.nodes, ...this.edges].map(([, slot]) => slot);
    const place = (node: number): number =>
      node === NONE || view.position[node] >= 0 ? (view.position[node] ?? NONE) : view.size + node;
    const matchings: { bound: number[]; rank: number[] }[] = [];
    const tooMany = this.each(view, () => {
      const places = this.nodes.map(([, slot]) => place(values[slot]));
      const words = places.filter((at) => at !== NONE).sort((a, b) => a - b);
      const bound = slots.map((slot) => values[slot]);
      return matchings.push({ bound, rank: [...words, NONE, ...places, ...bound] }) > LIMITS.listedMatchings;
    });
    if (tooMany && wanted > LIMITS.listedMatchings) {
      const reason = `it has more matchings than the limit of ${limitText('listedMatchings')} that can be listed`;
      throw new GrewtsError(reason, {}, 'Narrow the request, or only count its matchings.');
    }
    matchings.sort((a, b) => compareRanks(a.rank, b.rank));
    return this.restore(view, slots, matchings.slice(0, Math.min(wanted, matchings.length)));
  }

  private *restore(view: SentenceView, slots: number[], matchings: { bound: number[] }[]): Generator<Found> {
    const { values } = this.bindings;
    const boundAmong = <Name>(named: [Name, number][]): [Name, number][] =>
      named.filter(([, slot]) => values[slot] !== NONE).map(([name, slot]) => [name, values[slot]]);
    for (const { bound } of matchings) {
      for (let at = 0; at < slots.length; at++) values[slots[at]] = bound[at];
      yield { nodes: boundAmong(this.nodes), edges: boundAmong(this.edges), keys: this.keys.map((key) => key(view)) };
    }
  }
}

function compareRanks(a: number[], b: number[]): number {
  let at = 0;
  while (at < a.length - 1 && a[at] === b[at]) at++;
  return a[at] - b[at];
}
