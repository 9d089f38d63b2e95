// Which configuration the labels of a graph are read with.
import type { SentenceGraph } from '../graph/graph.js';
import { type Config, Scheme } from '../graph/scheme.js';

/** That of the configuration that the caller gave, or else that of the one with which the graph was read. */
export function schemeFor(graph: SentenceGraph, given?: Config): Scheme {
  const { config, conllu } = graph.getAttributes();
  return Scheme.of(given ?? config ?? conllu?.config);
}

/**
 * Gives, for each graph, what `compile` makes for its scheme. That is made once for each scheme, and at once for the
 * given or the default configuration, so that a fault is found before any graph is.
 */
export function compiledFor<Compiled>(
  given: Config | undefined,
  compile: (scheme: Scheme) => Compiled,
): (graph: SentenceGraph) => [Scheme, Compiled] {
  const usual = Scheme.of(given);
  const known = new Map([[usual, compile(usual)]]);
  return (graph) => {
    const scheme = schemeFor(graph, given);
    const compiled = known.get(scheme) ?? compile(scheme);
    known.set(scheme, compiled);
    return [scheme, compiled];
  };
}
