// The layout of a graph whose nodes have no order, such as an AMR: each node stands under the first that leads to it.
import { greatest } from '../width.js';
import type { Metrics } from './layout.js';
import type { PictureArc } from './picture.js';
import type { Scene } from './scene.js';

/** The centre of a column of the picture, and a level from 0 at the top. */
export interface Spot {
  x: number;
  level: number;
}

export interface Network {
  /** By node of the scene. */
  spots: Spot[];
  /** Each arc has a spot for its label: that of its target or, if the target stands elsewhere, one of its own. */
  arcs: (PictureArc & Spot & { reentrant: boolean })[];
  width: number;
  levels: number;
}

/** The nodes come in the order of a walk in depth. Each subtree has a band of its own, so no two texts can meet. */
export function layOutNetwork({ words, arcs }: Scene, metrics: Metrics): Network {
  const homes = new Map<number, PictureArc>();
  for (const arc of arcs)
    if (arc.governor < arc.dependent && arc.governor > (homes.get(arc.dependent)?.governor ?? -1))
      homes.set(arc.dependent, arc);
  const isHome = (arc: PictureArc): boolean => homes.get(arc.dependent) === arc;
  const leaving = words.map((): PictureArc[] => []);
  for (const arc of arcs.toSorted((a, b) => a.dependent - b.dependent)) leaving[arc.governor].push(arc);

  const bands: number[] = [];
  const room = (arc: PictureArc): number => Math.max(metrics.label(arc), isHome(arc) ? bands[arc.dependent] : 0);
  const below = (node: number): number => leaving[node].reduce((sum, arc) => sum + room(arc), 0);
  for (let node = words.length - 1; node >= 0; node--)
    bands[node] = Math.max(metrics.word(words[node]) + 2 * metrics.wordGap, below(node));

  const network: Network = { spots: [], arcs: [], width: 0, levels: 0 };
  for (const node of words.keys()) {
    if (!homes.has(node)) {
      network.spots[node] = { x: network.width + bands[node] / 2, level: 0 };
      network.width += bands[node];
    }
    const { x, level } = network.spots[node];
    let left = x - below(node) / 2;
    for (const arc of leaving[node]) {
      const spot = { x: left + room(arc) / 2, level: level + 1 };
      if (isHome(arc)) network.spots[arc.dependent] = spot;
      network.arcs.push({ ...arc, ...spot, reentrant: !isHome(arc) });
      left += room(arc);
    }
  }
  network.levels = 1 + greatest(network.arcs.map(({ level }) => level));
  return network;
}
