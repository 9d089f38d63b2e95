import { NONE } from '../graph/marks.js';
import type { Scheme } from '../graph/scheme.js';
import type { SentenceView } from '../graph/view.js';
import type { EdgeClause, Sort } from '../language/ast.js';

/** A table of words that a rule consults. */
export interface Lexicon {
  fields: readonly string[];
  rows: readonly (readonly string[])[];
}

/** Something compiled from a request, which reads the present bindings. */
export type Read<T> = (view: SentenceView) => T;

export interface MatchSettings {
  scheme: Scheme;
  lexicons?: ReadonlyMap<string, Lexicon>;
  /** Read `deprel` as an ordinary feature only. A rule system that sets a feature of that name means its own. */
  plainDeprel?: boolean;
  /** The caller tests the request's requirement itself, before each search. */
  prechecked?: boolean;
}

/** What a search has bound so far. Each name has a slot, which holds a node, an edge, a row of a lexicon or NONE. */
export class Bindings {
  readonly settings: MatchSettings;
  readonly values: number[] = [];
  /** By the slot of a lexicon: the rows that the pattern has kept, if it has tested any. */
  readonly rows: (readonly number[] | undefined)[] = [];
  private readonly slots = new Map<string | EdgeClause, number>();

  constructor(settings: MatchSettings) {
    this.settings = settings;
  }

  slot(name: string | EdgeClause): number {
    const key = typeof name === 'string' ? name : (name.name?.text ?? name);
    if (!this.slots.has(key)) this.slots.set(key, this.values.push(NONE) - 1);
    return this.slots.get(key) as number;
  }

  lexicon(name: string): Lexicon {
    return this.settings.lexicons?.get(name) as Lexicon;
  }
}

/** Where a piece of a request is compiled: the bindings, and what sort of thing each name is there. */
export interface Environment {
  bindings: Bindings;
  sorts: ReadonlyMap<string, Sort>;
}
