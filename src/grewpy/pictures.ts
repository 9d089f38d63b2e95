// Sentences and trees with the words of a matching highlighted.
import { FORM_FEATURE } from '../graph/features.js';
import type { SentenceView } from '../graph/view.js';
import type { Found } from '../match/matcher.js';
import { Concordance } from '../render/concordance.js';
import { forHtml } from '../render/escape.js';
import { pictureOf } from '../render/tree/picture-of.js';
import { drawSvg } from '../render/tree/svg.js';

/** The highlights of a matching. Python sends the graph back to have it drawn, so they go by names and not by numbers. */
export interface Deco {
  nodes: [name: string, node: string][];
  edges: [name: string | undefined, edge: string][];
}

export const NO_DECO: Deco = { nodes: [], edges: [] };

const edgeName = (view: SentenceView, edge: number): string =>
  JSON.stringify([view.nodeName(view.source[edge]), view.labels[edge].features, view.nodeName(view.target[edge])]);

export function decoOf(view: SentenceView, { nodes, edges }: Found): Deco {
  return {
    nodes: nodes.map(([name, node]) => [name, view.nodeName(node)]),
    edges: edges.map(([name, edge]) => [name, edgeName(view, edge)]),
  };
}

/** The nodes and edges of a deco that a graph still has. */
function matchingIn(view: SentenceView, deco: Deco): Omit<Found, 'keys'> {
  const find = <Name>(named: [Name, string][], length: number, nameOf: (item: number) => string): [Name, number][] => {
    const names = Array.from({ length }, (_, item) => nameOf(item));
    return named.filter(([, own]) => names.includes(own)).map(([name, own]) => [name, names.indexOf(own)]);
  };
  return {
    nodes: find(deco.nodes, view.size, (node) => view.nodeName(node)),
    edges: find(deco.edges, view.edgeCount, (edge) => edgeName(view, edge)),
  };
}

export function sentenceHtml(view: SentenceView, deco: Deco): string {
  const text = view.meta('text');
  const html =
    view.orderedCount > 0
      ? new Concordance(view).grewHtml(matchingIn(view, deco).nodes)
      : forHtml(text ?? '*** Cannot find text metadata ***')
          .replaceAll('&#39;', "'")
          .replaceAll('&quot;', '"');
  // Grew leaves `&` alone, and programs print the result as plain text. Only one that would open a reference is escaped.
  return html.replace(/&amp;(?!#?\w+;)/g, '&');
}

/** As in Grew's pictures, every feature stands under its word, but for those that are excluded. */
export function treeSvg(view: SentenceView, deco: Deco, withRoot: boolean, excluded: readonly string[]): string {
  const picture = pictureOf(view, { id: view.meta('sent_id') ?? '', matching: matchingIn(view, deco) });
  for (const word of picture.words) {
    word.features = word.features.filter(([name]) => !excluded.includes(name));
    word.below = word.features
      .filter(([name, value]) => !(name.endsWith(FORM_FEATURE.name) && value === word.form))
      .map(([name, value]) => `${name}=${value}`);
  }
  const rows = Math.max(0, ...picture.words.map(({ below }) => below.length));
  for (const { below } of picture.words) while (below.length < rows) below.push('');
  return drawSvg(withRoot ? picture : { ...picture, arcs: picture.arcs.filter(({ governor }) => governor >= 0) });
}
