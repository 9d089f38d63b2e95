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

/** One graph in Grew JSON, with a line for each node and edge. `extras` adds features to some nodes. */
export function graphJson(
  view: SentenceView,
  metadata: ReadonlyMap<string, string>,
  extras?: ReadonlyMap<string, Record<string, string>>,
): string {
  const name = (node: number): string => JSON.stringify(view.nodeName(node));
  const nodes: string[] = [];
  for (let node = 0; node < view.size; node++) {
    if (view.position[node] === GONE) continue;
    const entries = Object.entries(Object.assign(view.features(node), extras?.get(view.nodeName(node))));
    entries.sort((a, b) => compareText(a[0], b[0]));
    nodes.push(`${name(node)}: ${featuresJson(entries, 'label')}`);
  }
  const edges = Array.from(
    { length: view.edgeCount },
    (_, edge) =>
      `{ "src": ${name(view.source[edge])}, "label": ${labelJson(view.labels[edge])}, "tar": ${name(view.target[edge])} }`,
  );
  const fields = [
    metadata.size > 0 && `"meta": ${texts(metadata)}`,
    nodes.length > 0 && `"nodes": {\n    ${nodes.join(',\n    ')}\n  }`,
    edges.length > 0 && `"edges": [\n    ${edges.join(',\n    ')}\n  ]`,
    view.orderedCount > 0 && `"order": [${Array.from(view.nodeAt.subarray(0, view.orderedCount), name).join(', ')}]`,
  ].filter((field) => field !== false);
  return fields.length === 0 ? '{}' : `{\n  ${fields.join(',\n  ')}\n}`;
}
