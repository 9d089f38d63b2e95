import { GrewtsError, placeIn, type Source } from '../error.js';
import { didYouMean } from '../suggest.js';
import type { Name, Sort } from './ast.js';

/** The fields of each lexicon of a rule, by its name. */
export type LexiconFields = ReadonlyMap<string, readonly string[]>;

export const article = (sort: Sort): string => (sort === 'edge' ? 'an edge' : `a ${sort}`);

/** The names that a part of a request or a rule may use. */
export class Scope {
  readonly sorts = new Map<string, Sort>();
  /** Names that exist but cannot be used here, each with the reason. */
  readonly hidden = new Map<string, string>();
  readonly lexicons: LexiconFields;
  private readonly source: Source;

  constructor(source: Source, lexicons: LexiconFields) {
    this.source = source;
    this.lexicons = lexicons;
    for (const name of lexicons.keys()) this.sorts.set(name, 'lexicon');
  }

  copy(source = this.source): Scope {
    const scope = new Scope(source, this.lexicons);
    for (const [name, sort] of this.sorts) scope.sorts.set(name, sort);
    for (const [name, reason] of this.hidden) scope.hidden.set(name, reason);
    return scope;
  }

  fault(at: number, reason: string, hint?: string): GrewtsError {
    return new GrewtsError(reason, placeIn(this.source, at), hint);
  }

  /** A node may be declared again; an edge is bound once. */
  declare(name: Name, sort: Sort): void {
    if (name.text === 'meta' || name.text === 'global') {
      throw this.fault(name.at, `${name.text} is reserved, so it cannot name ${article(sort)}`);
    }
    const earlier = this.sorts.get(name.text);
    if (earlier !== undefined && (earlier !== sort || sort === 'edge')) {
      throw this.fault(name.at, `${name.text} already names ${article(earlier)}`);
    }
    this.sorts.set(name.text, sort);
  }

  use(name: Name, ...allowed: readonly Sort[]): Sort {
    const sort = this.sorts.get(name.text);
    if (sort === undefined) {
      const hint =
        this.hidden.get(name.text) ??
        didYouMean(name.text, this.sorts.keys()) ??
        (allowed.includes('node')
          ? `Declare a node in the pattern with ${name.text} [].`
          : `Name an edge in the pattern with ${name.text}: X -> Y.`);
      throw this.fault(name.at, `the name ${name.text} is unknown here`, hint);
    }
    if (allowed.includes(sort)) return sort;
    throw this.fault(name.at, `${name.text} is ${article(sort)}, where ${allowed.map(article).join(' or ')} is needed`);
  }
}
