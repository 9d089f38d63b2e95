import { GrewtsError } from '../error.js';
import { composed } from '../text.js';
import { type Feature, type Features, noFeatures } from './features.js';
import {
  attributeText,
  labelAttributes,
  type NodeAttributes,
  readLabel,
  type SentenceGraph,
  textEntries,
} from './graph.js';
import { compareLabels, type Label } from './label.js';
import { GONE, NONE } from './marks.js';
import type { Scheme } from './scheme.js';
import { SentenceView } from './view.js';

/**
 * A graphology graph as the matcher reads it. Edits go through the view, which changes the graph and its own index
 * together. Edges stay sorted by target, then label, so that they are walked in the order that rewriting needs.
 */
export class GraphView extends SentenceView {
  readonly graph: SentenceGraph;
  private readonly names: string[] = [];
  private readonly attributes: NodeAttributes[] = [];
  private readonly edgeKeys: string[] = [];
  /** By feature id, then node: the values that have been asked for. */
  private columns: ((string | undefined)[] | undefined)[] = [];
  private readonly metaEntries: Map<string, string>;

  constructor(graph: SentenceGraph, scheme: Scheme) {
    super(scheme);
    if (graph.undirectedSize > 0) throw new GrewtsError('the edges of a sentence must be directed');
    this.graph = graph;
    const numbers = new Map<string, number>();
    graph.forEachNode((name, attributes) => {
      numbers.set(name, this.size++);
      this.names.push(name);
      this.attributes.push(attributes);
    });
    const numberOf = (name: string): number => {
      const node = numbers.get(String(name));
      if (node === undefined) throw new GrewtsError(`the order of the graph names ${name}, which is not a node`);
      return node;
    };
    this.reserveNodes(this.size);
    this.position.fill(NONE);
    this.place((graph.getAttribute('order') ?? this.names).map(numberOf));
    graph.forEachEdge((key, attributes, source, target) => {
      this.index(key, numberOf(source), readLabel(attributes, scheme), numberOf(target));
    });
    this.link();
    this.metaEntries = new Map(
      textEntries(graph.getAttribute('meta') ?? {}).map(([key, text]) => [key, composed(text)]),
    );
  }

  nodeName(node: number): string {
    return this.names[node];
  }

  edgeKey(edge: number): string {
    return this.edgeKeys[edge];
  }

  metadata(): ReadonlyMap<string, string> {
    return this.metaEntries;
  }

  features(node: number): Features {
    const features = noFeatures();
    const attributes = this.attributes[node];
    for (const name in attributes) {
      const text = attributeText(attributes[name]);
      if (text !== undefined) features[name] = text;
    }
    return features;
  }

  /** A value as it is spelt in the graph. */
  stored(node: number, { name }: Feature): string | undefined {
    return attributeText(this.attributes[node][name]);
  }

  protected text(node: number, feature: Feature): string | undefined {
    return (this.columns[feature.id] ?? this.column(feature))[node];
  }

  order(): number[] {
    return Array.from(this.nodeAt.subarray(0, this.orderedCount));
  }

  findEdge(source: number, label: Label, target: number): number {
    let edge = this.firstIn[target];
    while (edge !== NONE && (this.source[edge] !== source || this.labels[edge] !== label)) edge = this.nextIn[edge];
    return edge;
  }

  setFeature(node: number, feature: Feature, value: string | undefined): void {
    if (value === undefined) this.graph.removeNodeAttribute(this.names[node], feature.name);
    else this.graph.setNodeAttribute(this.names[node], feature.name, value);
    const column = this.columns[feature.id];
    if (column !== undefined) column[node] = value === undefined ? undefined : composed(value);
    this.touch();
  }

  addEdge(source: number, label: Label, target: number): void {
    const key = this.graph.addDirectedEdge(this.names[source], this.names[target], labelAttributes(label, this.scheme));
    this.index(key, source, label, target);
    this.link();
  }

  removeEdge(edge: number): void {
    this.graph.dropEdge(this.edgeKeys[edge]);
    this.unindex(edge);
    this.link();
  }

  relabel(edge: number, label: Label): void {
    const [key, source, target] = [this.edgeKeys[edge], this.source[edge], this.target[edge]];
    this.graph.replaceEdgeAttributes(key, labelAttributes(label, this.scheme));
    if (this.firstIn[target] === edge && this.nextIn[edge] === NONE) {
      this.labels[edge] = label;
      this.touch();
    } else {
      this.unindex(edge);
      this.index(key, source, label, target);
      this.link();
    }
  }

  setOrder(order: readonly number[]): void {
    this.place(order);
    this.graph.setAttribute(
      'order',
      order.map((node) => this.names[node]),
    );
    this.touch();
  }

  /** Adds an unordered node: a new one if `node` is `size`, or else one that was removed, with its features. */
  addNode(node: number): void {
    if (node === this.size) {
      let name = `_${node}_`;
      while (this.names.includes(name)) name += '_';
      this.names[node] = name;
      this.attributes[node] = noFeatures();
      this.reserveNodes(++this.size);
    }
    this.graph.addNode(this.names[node], this.attributes[node]);
    this.position[node] = NONE;
    this.columns = [];
    this.link();
  }

  /** Removes a node that has no edge and no position. With `forget`, which is for the last node, its rank is free again. */
  removeNode(node: number, forget: boolean): void {
    this.graph.dropNode(this.names[node]);
    this.position[node] = GONE;
    if (forget) this.names.length = this.attributes.length = --this.size;
    this.columns = [];
    this.touch();
  }

  private column(feature: Feature): (string | undefined)[] {
    const column = this.attributes.map((_, node) => {
      const text = this.position[node] === GONE ? undefined : this.stored(node, feature);
      return text === undefined ? undefined : composed(text);
    });
    this.columns[feature.id] = column;
    return column;
  }

  private place(order: readonly number[]): void {
    for (let at = 0; at < this.orderedCount; at++) this.position[this.nodeAt[at]] = NONE;
    this.orderedCount = order.length;
    order.forEach((node, at) => {
      if (this.position[node] >= 0) throw new GrewtsError(`the order of the graph names ${this.names[node]} twice`);
      this.position[node] = at;
      this.nodeAt[at] = node;
    });
  }

  private index(key: string, source: number, label: Label, target: number): void {
    this.pushEdge(source, label, target);
    let at = this.edgeCount - 1;
    for (; at > 0 && (this.target[at - 1] - target || compareLabels(this.labels[at - 1], label)) > 0; at--) {
      this.moveEdge(at - 1, at);
    }
    this.source[at] = source;
    this.target[at] = target;
    this.labels[at] = label;
    this.edgeKeys[at] = key;
  }

  private unindex(edge: number): void {
    for (let at = edge + 1; at < this.edgeCount; at++) this.moveEdge(at, at - 1);
    this.edgeCount--;
  }

  private moveEdge(from: number, to: number): void {
    this.source[to] = this.source[from];
    this.target[to] = this.target[from];
    this.labels[to] = this.labels[from];
    this.edgeKeys[to] = this.edgeKeys[from];
  }
}
