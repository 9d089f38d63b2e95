import type { SentenceGraph } from '../graph/graph.js';
import { GraphView } from '../graph/graph-view.js';
import type { Config } from '../graph/scheme.js';
import { parseKey, parseRequest } from '../language/parse.js';
import { Matcher } from '../match/matcher.js';
import { countIn, type FileOptions } from './files.js';
import { compiledFor } from './schemes.js';

export interface RequestOptions {
  /** How labels are written. The default is each graph's own configuration. */
  config?: Config;
  /** Clustering keys, whose values each matching then has. */
  keys?: readonly string[];
}

export interface Matching {
  /** By name in the request: the key of the node in the graph. */
  nodes: Record<string, string>;
  /** The same for the edges that have a name. */
  edges: Record<string, string>;
  /** The value of each clustering key. */
  keys: string[];
}

export interface Request {
  /** The matchings in a graph, from left to right. */
  match(graph: SentenceGraph): Matching[];
  count(graph: SentenceGraph): number;
  /** Counts in a file or a folder as the command does, on all cores and with no graph built. */
  countIn(path: string, options?: FileOptions): Promise<number>;
}

/** Checks and compiles a Grew request. Throws a `GrewtsError` that says where it is wrong. */
export function compileRequest(text: string, options: RequestOptions = {}): Request {
  const { config } = options;
  const request = parseRequest({ name: 'request', text });
  const keys = (options.keys ?? []).map((key) => parseKey({ name: 'key', text: key }, request));
  const matcherFor = compiledFor(config, (scheme) => new Matcher(request, keys, { scheme }));
  return {
    count(graph) {
      const [scheme, matcher] = matcherFor(graph);
      return matcher.count(new GraphView(graph, scheme));
    },
    match(graph) {
      const [scheme, matcher] = matcherFor(graph);
      const view = new GraphView(graph, scheme);
      return Array.from(matcher.list(view), ({ nodes, edges, keys: values }) => ({
        nodes: Object.fromEntries(nodes.map(([name, node]) => [name, view.nodeName(node)])),
        edges: Object.fromEntries(
          edges.flatMap(([name, edge]) => (name === undefined ? [] : [[name, view.edgeKey(edge)]])),
        ),
        keys: values,
      }));
    },
    countIn: (path, own = {}) => countIn(request, path, { ...own, config: config ?? own.config }),
  };
}
