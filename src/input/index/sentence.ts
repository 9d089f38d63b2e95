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
  private empty: Uint8Array | undefined;
  /** By the id of a feature; null if no word of the segment has it. */
  private lookups: (Lookup | null | undefined)[] = [];
  private metaLookups = new Map<string, Lookup | null>();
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
    this.metaLookups = new Map();
    const empties = segment.empties();
    this.empty = empties.length === 0 ? undefined : new Uint8Array(this.nodeCount);
    for (const place of empties) (this.empty as Uint8Array)[place] = 1;
  }

  moveTo(row: number): void {
    const { nodeStarts, edgeStarts, sources, targets, labelIds } = this.structure;
    const { labelsById, basic } = this;
    const first = nodeStarts[row];
    const stored = nodeStarts[row + 1] - first + 1;
    if (stored > this.identity) this.makeRoom(stored);
    // The lists are about to be threaded again, so one of their arrays can hold the new numbers meanwhile.
    const { places, firstIn: renumbered } = this;
    const dropped = basic ? this.empty : undefined;
    let size = 1;
    renumbered[0] = 0;
    for (let node = 1; node < stored; node++) {
      const place = first + node - 1;
      renumbered[node] = dropped !== undefined && dropped[place] === 1 ? NONE : size;
      if (renumbered[node] !== NONE) places[size++] = place;
    }
    this.row = row;
    this.size = this.orderedCount = size;
    this.edgeCount = 0;
    for (let edge = edgeStarts[row], end = edgeStarts[row + 1]; edge < end; edge++) {
      const label = labelsById[labelIds[edge]];
      if (!basic) this.pushEdge(sources[edge], label, targets[edge]);
      else if (!label.enhanced && renumbered[sources[edge]] !== NONE && renumbered[targets[edge]] !== NONE)
        this.pushEdge(renumbered[sources[edge]], label, renumbered[targets[edge]]);
    }
    this.link();
  }

  nodeName(node: number): string {
    return this.textSource.viewOfText().nodeName(node);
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
    for (const bundle of node === 0 ? [] : BUNDLES) {
      const items = segment.dictionary(bundle)[segment.ids(bundle, this.nodeCount)[this.places[node]]];
      const parts = items?.split(/[\t\r]/) ?? [];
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

  private makeRoom(size: number): void {
    this.reserveNodes(size);
    this.places = grown(this.places, size);
    for (; this.identity < size; this.identity++)
      this.position[this.identity] = this.nodeAt[this.identity] = this.identity;
  }
}
