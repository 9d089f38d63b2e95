import { ANCHOR_FORM, type Feature, type Features, feature, noFeatures, WORD_FEATURES } from '../../graph/features.js';
import type { Label } from '../../graph/label.js';
import { NONE } from '../../graph/marks.js';
import { grown, SentenceView } from '../../graph/view.js';
import type { Numbers } from './blocks.js';
import { BUNDLES, metaColumn, SPELLINGS } from './layout.js';
import type { Segment, Structure } from './segment.js';

/** Where the values of a feature are: each node has an id, and each id a value. A node with none may have one elsewhere. */
interface Lookup {
  ids: Numbers;
  values: readonly (string | undefined)[];
  otherwise: Lookup | undefined;
}

/** What the columns cannot tell is asked of the sentence's text. */
export interface TextSource {
  viewOfText(): SentenceView;
  /** Whether the segment knows all about a key of metadata. */
  isStored(key: string): boolean;
}

const WORD_COLUMNS = WORD_FEATURES.map(feature);

/**
 * A sentence that stays in the columns of a segment. One object serves sentence after sentence, and a column is read only
 * when a value is asked of it. Node 0 is the anchor, and each node's position is its number.
 */
export class IndexedSentence extends SentenceView {
  /** Whether sentences come without their empty nodes and enhanced edges. */
  readonly basic: boolean;
  private segment!: Segment;
  private textSource!: TextSource;
  private structure!: Structure;
  private labelsById: readonly Label[] = [];
  /** By the place of a node in the columns: 1 for an empty node. There is none if the segment has no such node. */
  private empty: Numbers | undefined;
  /** By the id of a feature; null if no word of the segment has it. */
  private lookups: (Lookup | null | undefined)[] = [];
  private metaLookups = new Map<string, Lookup | null>();
  /** For `features`: each value of each bundle, cut into an empty text and then names and values by turns. */
  private bundles: { ids: Numbers; items: string[][] }[] | undefined;
  private row = 0;
  /** By node: its place in the columns. */
  private places: Int32Array = new Int32Array(256);
  private identity = 0;

  constructor(scheme: SentenceView['scheme'], basic: boolean) {
    super(scheme);
    this.basic = basic;
  }

  enter(segment: Segment, textSource: TextSource): void {
    this.segment = segment;
    this.textSource = textSource;
    this.structure = segment.structure();
    this.labelsById = segment.labels();
    this.lookups = [];
    this.bundles = undefined;
    this.metaLookups = new Map();
    this.empty = segment.empties(this.nodeCount);
  }

  moveTo(row: number): void {
    const { nodeStarts, edgeStarts } = this.structure;
    const size = nodeStarts[row + 1] - nodeStarts[row] + 1;
    const edges = edgeStarts[row + 1] - edgeStarts[row];
    if (size > this.identity || edges > this.source.length) this.makeRoom(size, edges);
    this.row = row;
    this.size = this.orderedCount = size;
    this.edgeCount = edges;
    const { places } = this;
    for (let node = 1, place = nodeStarts[row]; node < size; node++) places[node] = place++;
    this.copyEdges(edgeStarts[row]);
    if (this.basic) this.keepBasic();
    this.link();
  }

  nodeName(node: number): string {
    return this.textSource.viewOfText().nodeName(node);
  }

  override anchor(): number {
    return 0;
  }

  override isEmptyNode(node: number): boolean {
    return node > 0 && this.empty !== undefined && this.empty[this.places[node]] === 1;
  }

  metadata(): ReadonlyMap<string, string> {
    return this.textSource.viewOfText().metadata();
  }

  override meta(key: string): string | undefined {
    if (!this.textSource.isStored(key)) return super.meta(key);
    let lookup = this.metaLookups.get(key);
    if (lookup === undefined) {
      const { segment } = this;
      const column = metaColumn(key);
      lookup = segment.hasColumn(column)
        ? { ids: segment.ids(column, segment.table.rows), values: segment.dictionary(column), otherwise: undefined }
        : null;
      this.metaLookups.set(key, lookup);
    }
    return lookup?.values[lookup.ids[this.row]] ?? this.location?.(key);
  }

  features(node: number): Features {
    const { segment } = this;
    const features = noFeatures();
    for (const column of WORD_COLUMNS) {
      const value = this.text(node, column);
      if (value !== undefined) features[column.name] = value;
    }
    if (node === 0) return features;
    this.bundles ??= BUNDLES.map((bundle) => ({
      ids: segment.ids(bundle, this.nodeCount),
      items: segment.dictionary(bundle).map((items) => items?.split(/[\t\r]/) ?? []),
    }));
    for (const { ids, items } of this.bundles) {
      const parts = items[ids[this.places[node]]];
      for (let at = 1; at < parts.length; at += 2) features[parts[at]] = parts[at + 1];
    }
    return features;
  }

  protected text(node: number, wanted: Feature): string | undefined {
    if (node === 0) return wanted.name === 'form' ? ANCHOR_FORM : undefined;
    const known = wanted.id < this.lookups.length ? this.lookups[wanted.id] : undefined;
    const place = this.places[node];
    for (
      let lookup = (known === undefined ? this.prepare(wanted) : known) ?? undefined;
      lookup;
      lookup = lookup.otherwise
    ) {
      const value = lookup.values[lookup.ids[place]];
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private get nodeCount(): number {
    return this.structure.nodeStarts[this.segment.table.rows];
  }

  private prepare(wanted: Feature): Lookup | null {
    const { segment, lookups } = this;
    const columns = [...segment.columnsOf(wanted.name), ...(SPELLINGS.includes(wanted.name) ? ['form'] : [])];
    let lookup: Lookup | undefined;
    for (const column of columns.reverse())
      lookup = {
        ids: segment.ids(column, this.nodeCount),
        values: segment.valuesOf(wanted, column),
        otherwise: lookup,
      };
    while (lookups.length <= wanted.id) lookups.push(undefined);
    lookups[wanted.id] = lookup ?? null;
    return lookup ?? null;
  }

  private copyEdges(first: number): void {
    const { sources, targets, labelIds } = this.structure;
    const { source, target, labels, labelsById, edgeCount } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      source[edge] = sources[first + edge];
      target[edge] = targets[first + edge];
      labels[edge] = labelsById[labelIds[first + edge]];
    }
  }

  private keepBasic(): void {
    const { places, source, target, labels, edgeCount } = this;
    // The lists are about to be threaded again, so one of their arrays can hold the new numbers meanwhile.
    const renumbered = this.firstIn;
    let size = 0;
    for (let node = 0; node < this.size; node++) {
      renumbered[node] = this.isEmptyNode(node) ? NONE : size;
      if (renumbered[node] !== NONE) places[size++] = places[node];
    }
    this.size = this.orderedCount = size;
    this.edgeCount = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      const from = renumbered[source[edge]];
      const to = renumbered[target[edge]];
      if (!labels[edge].enhanced && from !== NONE && to !== NONE) this.pushEdge(from, labels[edge], to);
    }
  }

  private makeRoom(size: number, edges: number): void {
    this.reserveNodes(size);
    this.places = grown(this.places, size);
    for (const name of ['source', 'target', 'nextOut', 'nextIn'] as const) this[name] = grown(this[name], edges);
    for (; this.identity < size; this.identity++)
      this.position[this.identity] = this.nodeAt[this.identity] = this.identity;
  }
}
