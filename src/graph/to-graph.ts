import Graphology from 'graphology';
import { EMPTY_WORDFORM, noFeatures } from './features.js';
import { labelAttributes, readLabel, type SentenceGraph } from './graph.js';
import { GONE } from './marks.js';
import type { Scheme } from './scheme.js';
import type { SentenceView } from './view.js';

// graphology's declarations describe its CommonJS build, whose default export is wrapped once more.
const Graph = Graphology as unknown as new (options: { type: 'directed'; multi: true }) => SentenceGraph;

export function emptyGraph(): SentenceGraph {
  return new Graph({ type: 'directed', multi: true });
}

/** A graphology graph of its own that holds what the view shows now. */
export function toGraph(view: SentenceView): SentenceGraph {
  const graph = emptyGraph();
  const names: string[] = [];
  for (let node = 0; node < view.size; node++) {
    names.push(view.nodeName(node));
    if (view.position[node] !== GONE) graph.addNode(names[node], view.features(node));
  }
  for (let edge = 0; edge < view.edgeCount; edge++) {
    const attributes = labelAttributes(view.labels[edge], view.scheme);
    graph.addDirectedEdge(names[view.source[edge]], names[view.target[edge]], attributes);
  }
  const meta = noFeatures();
  for (const [key, value] of view.metadata()) meta[key] = value;
  const order: string[] = [];
  for (let at = 0; at < view.orderedCount; at++) order.push(names[view.nodeAt[at]]);
  graph.replaceAttributes({ meta, order });
  return graph;
}

/** Drops the enhanced edges and the empty nodes of a graph. */
export function dropEnhanced(graph: SentenceGraph, scheme: Scheme): void {
  for (const edge of graph.filterEdges((_, attributes) => readLabel(attributes, scheme).enhanced)) graph.dropEdge(edge);
  const empty = graph.filterNodes((_, { textform, wordform }) => textform === '_' && wordform === EMPTY_WORDFORM);
  for (const node of empty) graph.dropNode(node);
  graph.updateAttribute('order', (order) => order?.filter((node) => graph.hasNode(node)));
}
