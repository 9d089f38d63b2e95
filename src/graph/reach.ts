import type { Label } from './label.js';
import { NONE } from './marks.js';
import { grown, type SentenceView } from './view.js';

/** Finds the nodes that paths reach from one node, each once. It keeps its arrays from one search to the next. */
export class Reach {
  nodes: Int32Array = new Int32Array(64);
  count = 0;
  private marks: Int32Array = new Int32Array(64);

  has(node: number): boolean {
    return this.marks[node] === 1;
  }

  /**
   * Follows the edges that pass `follows`, forwards or backwards. `start` itself is reached if the path may be empty
   * or a cycle leads back to it.
   */
  search(
    view: SentenceView,
    start: number,
    forwards: boolean,
    mayBeEmpty: boolean,
    follows: (label: Label, from: number) => boolean,
  ): this {
    for (let at = 0; at < this.count; at++) this.marks[this.nodes[at]] = 0;
    this.nodes = grown(this.nodes, view.size);
    this.marks = grown(this.marks, view.size);
    const { nodes, marks } = this;
    const first = forwards ? view.firstOut : view.firstIn;
    const next = forwards ? view.nextOut : view.nextIn;
    const end = forwards ? view.target : view.source;
    let count = 0;
    if (mayBeEmpty) {
      nodes[count++] = start;
      marks[start] = 1;
    }
    for (let at = count - 1; at < count; at++) {
      const from = at < 0 ? start : nodes[at];
      for (let edge = first[from]; edge !== NONE; edge = next[edge]) {
        if (marks[end[edge]] === 1 || !follows(view.labels[edge], from)) continue;
        marks[end[edge]] = 1;
        nodes[count++] = end[edge];
      }
    }
    this.count = count;
    return this;
  }
}
