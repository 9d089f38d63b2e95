import { NONE } from '../graph/marks.js';
import { grown, type SentenceView } from '../graph/view.js';

/**
 * The matchings of one sentence, packed, since there may be a million. A row holds what it is sorted by: the places of
 * its words in increasing order, then the place of each name, then the nodes and edges themselves.
 */
export class MatchingStore {
  private readonly values: number[];
  private readonly nodes: readonly number[];
  private readonly slots: readonly number[];
  private readonly width: number;
  private rows: Int32Array = new Int32Array(16);
  private count = 0;

  /** `nodes` and `others`, which are mostly edges, are slots of `values`. */
  constructor(values: number[], nodes: readonly number[], others: readonly number[]) {
    this.values = values;
    this.nodes = nodes;
    this.slots = [...nodes, ...others];
    this.width = 2 * nodes.length + this.slots.length;
  }

  clear(): void {
    this.count = 0;
  }

  /** Keeps the present bindings, and gives how many matchings are kept. */
  add({ position, size }: SentenceView): number {
    const { values, nodes, slots, width } = this;
    const start = this.count * width;
    this.rows = grown(this.rows, start + width);
    const { rows } = this;
    for (let at = 0; at < nodes.length; at++) {
      const node = values[nodes[at]];
      // Nodes with no position come after the words, and unbound names last.
      const place = node === NONE ? 2 * size : position[node] === NONE ? size + node : position[node];
      let to = start + at;
      for (; to > start && rows[to - 1] > place; to--) rows[to] = rows[to - 1];
      rows[to] = rows[start + nodes.length + at] = place;
    }
    for (let at = 0; at < slots.length; at++) rows[start + width - slots.length + at] = values[slots[at]];
    return ++this.count;
  }

  /** The numbers of the matchings, in order. */
  fromLeftToRight(): number[] {
    const { rows, width } = this;
    return Array.from({ length: this.count }, (_, matching) => matching).sort((a, b) => {
      for (let at = 0; at < width; at++) {
        if (rows[a * width + at] !== rows[b * width + at]) return rows[a * width + at] - rows[b * width + at];
      }
      return 0;
    });
  }

  restore(matching: number): void {
    const { values, slots, rows, width } = this;
    for (let at = 0; at < slots.length; at++) values[slots[at]] = rows[(matching + 1) * width - slots.length + at];
  }
}
