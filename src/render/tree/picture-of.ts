import { NONE } from '../../graph/marks.js';
import { nodeText } from '../../graph/node-text.js';
import { tokensOf } from '../../graph/numbering.js';
import type { SentenceView } from '../../graph/view.js';
import { type NamedNodes, namesOf } from '../concordance.js';
import type { Picture } from './picture.js';

export interface PictureOptions {
  id: string;
  /** Reads, for each row under the words, the value of a node. */
  show?: readonly ((view: SentenceView, node: number) => string | undefined)[];
  matching?: { nodes: NamedNodes; edges: readonly (readonly [name: string | undefined, edge: number])[] };
}

/** All that is drawn of a sentence. Nodes with no position come last. */
export function pictureOf(
  view: SentenceView,
  { id, show = [], matching = { nodes: [], edges: [] } }: PictureOptions,
): Picture {
  const anchor = view.anchor();
  const nodes = Array.from(view.nodeAt.subarray(anchor === NONE ? 0 : 1, view.orderedCount));
  for (let node = 0; node < view.size; node++) if (view.position[node] === NONE) nodes.push(node);
  const indexes = new Map(nodes.map((node, at) => [node, at]));
  const indexOf = (node: number): number => indexes.get(node) ?? -1;
  return {
    id,
    anchorNames: namesOf(matching.nodes, anchor),
    words: nodes.map((node) => ({
      id: view.nodeName(node),
      form: nodeText(view, node),
      below: show.map((read) => read(view, node) ?? ''),
      features: Object.entries(view.features(node)),
      names: namesOf(matching.nodes, node),
      empty: view.isEmptyNode(node),
    })),
    arcs: Array.from({ length: view.edgeCount }, (_, edge) => {
      const label = view.labels[edge];
      const clauses = matching.edges.filter(([, own]) => own === edge);
      return {
        governor: indexOf(view.source[edge]),
        dependent: indexOf(view.target[edge]),
        label: (label.enhanced ? view.scheme.update(label, 'enhanced', undefined) : label).text,
        enhanced: label.enhanced,
        matched: clauses.length > 0,
        names: clauses.flatMap(([name]) => name ?? []),
      };
    }),
    tokens: tokensOf(view)
      .filter(({ words }) => words.length > 1)
      .map(({ form, words }) => ({ form, first: indexOf(words[0]), last: indexOf(words[words.length - 1]) })),
  };
}
