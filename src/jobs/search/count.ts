import type { Scheme } from '../../graph/scheme.js';
import type { Key, Request } from '../../language/ast.js';
import { nodesUnder } from '../../language/walk.js';
import type { Counts } from '../../match/clusters.js';
import { Counter } from '../../match/counter.js';
import { Matcher } from '../../match/matcher.js';
import { needOf } from '../../match/needs.js';
import type { Job } from '../../run/job.js';

/** A request with the keys that its matchings are clustered by. */
export interface Query {
  request: Request;
  keys: Key[];
}

/** Whether a key such as `X.*` makes a matching count once for each feature of a node. */
export function countsFeatures(keys: readonly Key[]): boolean {
  return keys.some(({ expression }) => nodesUnder(expression).some(({ kind }) => kind === 'features'));
}

/** Counts the matchings of any number of requests in one reading. */
export function create(queries: Query[], scheme: Scheme): Job<Counts[]> {
  const counters = queries.map(({ request, keys }) => new Counter(new Matcher(request, keys, { scheme })));
  const need = needOf(
    queries.map(({ request }) => request),
    scheme,
  );
  return {
    need: () => need,
    sentence({ view }) {
      for (const counter of counters) counter.add(view);
    },
    take: () => counters.map((counter) => counter.take()),
  };
}
