import type { SentenceGraph } from '../graph/graph.js';
import { GraphView } from '../graph/graph-view.js';
import { type Config, Scheme } from '../graph/scheme.js';
import { findCorpora } from '../input/corpora.js';
import { encodingNamed } from '../input/encoding.js';
import { runJob } from '../jobs/jobs.js';
import { parseKey, parseRequest } from '../language/parse.js';
import { totalOf } from '../match/clusters.js';
import { Matcher } from '../match/matcher.js';
import { notifier, type ReadOptions, readingOf } from './sentences.js';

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
  countIn(path: string, options?: Omit<ReadOptions, 'config'> & { encoding?: string }): Promise<number>;
}

/** Checks and compiles a Grew request. Throws a `GrewtsError` that says where it is wrong. */
export function compileRequest(text: string, options: { config?: Config; keys?: readonly string[] } = {}): Request {
  const scheme = Scheme.of(options.config);
  const request = parseRequest({ name: 'request', text });
  const keys = (options.keys ?? []).map((key) => parseKey({ name: 'key', text: key }, request));
  const matcher = new Matcher(request, keys, { scheme });
  return {
    count: (graph) => matcher.count(new GraphView(graph, scheme)),
    match(graph) {
      const view = new GraphView(graph, scheme);
      return Array.from(matcher.list(view), ({ nodes, edges, keys: values }) => ({
        nodes: Object.fromEntries(nodes.map(([name, node]) => [name, view.nodeName(node)])),
        edges: Object.fromEntries(
          edges.flatMap(([name, edge]) => (name === undefined ? [] : [[name, view.edgeKey(edge)]])),
        ),
        keys: values,
      }));
    },
    async countIn(path, settings = {}) {
      const { encoding, onWarning } = settings;
      const inputs = findCorpora([path], scheme.config).flatMap((corpus) => corpus.inputs);
      const task = {
        job: 'count' as const,
        settings: [{ request, keys: [] }],
        reading: readingOf(settings),
      };
      let total = 0;
      for await (const { result } of runJob(task, inputs, {
        encoding: encoding && encodingNamed(encoding),
        notify: notifier({ onWarning }),
      })) {
        total += totalOf(result[0]);
      }
      return total;
    },
  };
}
