import type { Features } from '../../graph/features.js';
import type { Label } from '../../graph/label.js';
import { GONE } from '../../graph/marks.js';
import type { SentenceView } from '../../graph/view.js';
import { compareText } from '../../text.js';

/** An object with its keys in the order given, whatever they look like. The values are JSON already. */
export function jsonObject(entries: Iterable<readonly [string, string]>): string {
  const items = Array.from(entries, ([key, json]) => `${JSON.stringify(key)}: ${json}`);
  return items.length === 0 ? '{}' : `{ ${items.join(', ')} }`;
}

function texts(entries: Iterable<readonly [string, string]>): string {
  return jsonObject(Array.from(entries, ([name, value]) => [name, JSON.stringify(value)]));
}

/** Features as Grew writes them: a plain string if `sole` is the only one. */
function featuresJson(entries: readonly (readonly [string, string])[], sole: string): string {
  return entries.length === 1 && entries[0][0] === sole ? JSON.stringify(entries[0][1]) : texts(entries);
}

export function labelJson(label: Label): string {
  return featuresJson(label.features, '1');
}

/** What is printed of a graph, and in which order. */
export interface GraphParts {
  metadata: Iterable<readonly [string, string]>;
  features(node: number): Features;
  /** By default, edges come in the order of the view. */
  compareEdges?(a: number, b: number): number;
}

/** One graph in Grew JSON, with a line for each node and edge. */
export function graphJson(view: SentenceView, { metadata, features, compareEdges = () => 0 }: GraphParts): string {
  const name = (node: number): string => JSON.stringify(view.nodeName(node));
  const nodes: string[] = [];
  for (let node = 0; node < view.size; node++) {
    if (view.position[node] === GONE) continue;
    const entries = Object.entries(features(node)).sort((a, b) => compareText(a[0], b[0]));
    nodes.push(`${name(node)}: ${featuresJson(entries, 'label')}`);
  }
  const edges = Array.from({ length: view.edgeCount }, (_, edge) => edge)
    .sort(compareEdges)
    .map(
      (edge) =>
        `{ "src": ${name(view.source[edge])}, "label": ${labelJson(view.labels[edge])}, "tar": ${name(view.target[edge])} }`,
    );
  const meta = [...metadata];
  const fields = [
    meta.length > 0 && `"meta": ${texts(meta)}`,
    nodes.length > 0 && `"nodes": {\n    ${nodes.join(',\n    ')}\n  }`,
    edges.length > 0 && `"edges": [\n    ${edges.join(',\n    ')}\n  ]`,
    view.orderedCount > 0 && `"order": [${Array.from(view.nodeAt.subarray(0, view.orderedCount), name).join(', ')}]`,
  ].filter((field) => field !== false);
  return fields.length === 0 ? '{}' : `{\n  ${fields.join(',\n  ')}\n}`;
}

/** The nodes and the named edges of a matching, as Grew prints them. */
export function matchingJson(
  view: SentenceView,
  { nodes, edges }: { nodes: [name: string, node: number][]; edges: [name: string | undefined, edge: number][] },
): string {
  const name = (node: number): string => JSON.stringify(view.nodeName(node));
  const edgeJson = (edge: number): string =>
    `{ "source": ${name(view.source[edge])}, "label": ${labelJson(view.labels[edge])}, "target": ${name(view.target[edge])} }`;
  const named = edges.flatMap(([own, edge]): [string, string][] => (own === undefined ? [] : [[own, edgeJson(edge)]]));
  return `{ "nodes": ${jsonObject(nodes.map(([own, node]) => [own, name(node)]))}, "edges": ${jsonObject(named)} }`;
}
