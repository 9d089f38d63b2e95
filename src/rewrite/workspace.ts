import type { Feature } from '../graph/features.js';
import type { GraphView } from '../graph/graph-view.js';
import type { Label } from '../graph/label.js';
import { NONE } from '../graph/marks.js';
import type { SentenceView } from '../graph/view.js';
import { editHash } from './fingerprint.js';

export interface Edge {
  source: number;
  label: Label;
  target: number;
}

/** The least change to a graph. Each can be undone. */
export type Edit =
  | { kind: 'feature'; node: number; feature: Feature; before: string | undefined; after: string | undefined }
  | { kind: 'edge'; edge: Edge; added: boolean }
  | { kind: 'place'; node: number; at: number; added: boolean }
  | { kind: 'node'; node: number; added: boolean };

/** A graph that rewriting has reached: the one before it, and the edits of one application of a rule. */
export interface State {
  readonly parent: State | undefined;
  readonly depth: number;
  readonly rule: number;
  readonly edits: readonly Edit[];
  /** The same for all states whose graphs are equal, and seldom for any others. */
  readonly fingerprint: number;
}

/**
 * One sentence under rewriting. All its states share one graphology graph, which moves from one to another by undoing
 * and redoing edits, so that no strategy copies a graph. The graph is built only once some rule has matched.
 */
export class Workspace {
  readonly start: State = { parent: undefined, depth: 0, rule: NONE, edits: [], fingerprint: 0 };
  /** The sentence in the present state. */
  view: SentenceView;
  /** How many nodes the sentence had when it was read, and their order. */
  readonly originalSize: number;
  originalOrder: number[] = [];
  private editable: GraphView | undefined;
  private readonly open: () => GraphView;
  private readonly onEdit: (edit: Edit, forwards: boolean) => void;
  private present = this.start;
  private pending: Edit[] = [];
  private pendingHash = 0;

  /** `open` gives the same sentence as a graph, with the same ranks. */
  constructor(view: SentenceView, open: () => GraphView, onEdit: (edit: Edit, forwards: boolean) => void) {
    this.view = view;
    this.originalSize = view.size;
    this.open = open;
    this.onEdit = onEdit;
  }

  get isOpen(): boolean {
    return this.editable !== undefined;
  }

  get graph(): GraphView {
    if (this.editable === undefined) {
      this.view = this.editable = this.open();
      this.originalOrder = this.editable.order();
    }
    return this.editable;
  }

  edit(edit: Edit): void {
    const before = editHash(edit, this.graph, false, this.originalSize);
    this.perform(edit, true);
    this.pendingHash += editHash(edit, this.graph, true, this.originalSize) - before;
    this.pending.push(edit);
  }

  /** Removes an edge and adds it again with a label that no edge between its ends has, in one move of the graph. */
  relabel({ source, label: before, target }: Edge, after: Label): void {
    const { graph } = this;
    graph.relabel(graph.findEdge(source, before, target), after);
    for (const label of [before, after]) {
      const edit: Edit = { kind: 'edge', edge: { source, label, target }, added: label === after };
      this.onEdit(edit, true);
      this.pendingHash +=
        editHash(edit, graph, true, this.originalSize) - editHash(edit, graph, false, this.originalSize);
      this.pending.push(edit);
    }
  }

  /** Makes a new state of the edits since the last one. */
  commit(rule: number): State {
    const parent = this.present;
    const fingerprint = (parent.fingerprint + this.pendingHash) | 0;
    this.present = { parent, depth: parent.depth + 1, rule, edits: this.pending, fingerprint };
    this.pending = [];
    this.pendingHash = 0;
    return this.present;
  }

  goTo(state: State): void {
    if (state === this.present) return;
    const ahead: State[] = [];
    for (let [from, to] = [this.present, state]; from !== to; ) {
      if (from.depth >= to.depth) {
        for (let at = from.edits.length - 1; at >= 0; at--) this.perform(from.edits[at], false);
        from = from.parent as State;
      } else {
        ahead.push(to);
        to = to.parent as State;
      }
    }
    for (const { edits } of ahead.reverse()) for (const edit of edits) this.perform(edit, true);
    this.present = state;
  }

  private perform(edit: Edit, forwards: boolean): void {
    const { graph } = this;
    this.onEdit(edit, forwards);
    if (edit.kind === 'feature') graph.setFeature(edit.node, edit.feature, forwards ? edit.after : edit.before);
    else if (edit.kind === 'edge') {
      const { source, label, target } = edit.edge;
      if (edit.added === forwards) graph.addEdge(source, label, target);
      else graph.removeEdge(graph.findEdge(source, label, target));
    } else if (edit.kind === 'place') graph.setOrder(reordered(graph.order(), edit, forwards));
    else if (edit.added === forwards) graph.addNode(edit.node);
    else graph.removeNode(edit.node, edit.added);
  }
}

/** Carries out, or undoes, a change of place on an order. */
export function reordered(order: number[], { node, at, added }: Edit & { kind: 'place' }, forwards: boolean): number[] {
  if (added === forwards) order.splice(at, 0, node);
  else order.splice(at, 1);
  return order;
}

/** The states on the way to a state, that one included. */
export function lineage(state: State): State[] {
  const states: State[] = [];
  for (let at = state; at.parent !== undefined; at = at.parent) states.push(at);
  return states.reverse();
}

/** The nodes whose features have been edited on the way to a state. */
export function editedNodes(state: State): Set<number> {
  const nodes = new Set<number>();
  for (const { edits } of lineage(state)) for (const edit of edits) if (edit.kind === 'feature') nodes.add(edit.node);
  return nodes;
}
