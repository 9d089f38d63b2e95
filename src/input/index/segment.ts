// The columns of one segment, each decoded when it is first asked for.
import { type Feature, WORD_FEATURES } from '../../graph/features.js';
import type { Label } from '../../graph/label.js';
import type { Scheme } from '../../graph/scheme.js';
import { remembered } from '../../remembered.js';
import { type Extent, type Numbers, numbersIn, pageExtent, textOf } from './blocks.js';
import { shortHash } from './column.js';
import { BUNDLES, itemStart, LABELS, PAGE, PLACE, PLACE_WIDTH, type Place, SPELLINGS, type Table } from './layout.js';
import { markLists } from './lists.js';

/** The edges of all the rows, one row after another, and where each row starts among the nodes and among the edges. */
export interface Structure {
  nodeStarts: Int32Array;
  edgeStarts: Int32Array;
  sources: Numbers;
  targets: Numbers;
  labelIds: Numbers;
}

export class Segment {
  readonly table: Table;
  private readonly scheme: Scheme;
  private readonly read: (extent: Extent) => Uint8Array;
  private readonly blocks = new Map<string, Uint8Array>();
  private readonly dictionaries = new Map<string, (string | undefined)[]>();
  /** The page of `places` that was read last. */
  private places: Numbers | undefined;
  private placesPage = -1;
  private parsedLabels: Label[] | undefined;
  private stored: Structure | undefined;

  /** `read` gives the bytes of a block, which it has checked. */
  constructor(table: Extent, scheme: Scheme, read: (extent: Extent) => Uint8Array) {
    this.table = JSON.parse(textOf(read(table)));
    this.scheme = scheme;
    this.read = read;
  }

  block(name: string): Uint8Array {
    return remembered(this.blocks, name, () => this.read(this.table.blocks[name] as Extent));
  }

  /** The values of a column by their ids. The id 0 has none. */
  dictionary(column: string): (string | undefined)[] {
    return remembered(this.dictionaries, column, () => {
      const values: (string | undefined)[] = textOf(this.block(`${column}.values`)).split('\n');
      values.pop();
      values[0] = undefined;
      return values;
    });
  }

  hasColumn(column: string): boolean {
    return this.table.blocks[`${column}.ids`] !== undefined;
  }

  ids(column: string, count: number): Numbers {
    return numbersIn(this.block(`${column}.ids`), count);
  }

  /** The ids of the values that have the same short hash as this one: its own, if it has one, and seldom another. */
  idsLike(column: string, value: string): number[] {
    const { buffer, byteOffset, length } = this.block(`${column}.hashes`);
    const [hashes, hash] = [new Uint16Array(buffer, byteOffset, length / 2), shortHash(value)];
    const ids: number[] = [];
    for (let id = hashes.indexOf(hash, 1); id > 0; id = hashes.indexOf(hash, id + 1)) ids.push(id);
    return ids;
  }

  /** Marks the rows that hold any of these ids, which are in rising order. */
  mark(column: string, ids: readonly number[], marks: Uint8Array): void {
    markLists((page) => this.page(`${column}.lists`, page), ids, marks);
  }

  /** The columns in which a feature may stand. A word has it in one of them at most. */
  columnsOf(name: string): string[] {
    return WORD_FEATURES.includes(name) ? [name] : BUNDLES.filter((bundle) => this.table.names[bundle].includes(name));
  }

  /** The features that its words have. */
  featureNames(): string[] {
    const { blocks, names } = this.table;
    const filled = WORD_FEATURES.filter(
      (name) => SPELLINGS.includes(name) || (blocks[`${name}.lists`] as Extent)[1] > 0,
    );
    return [...filled, ...names.feats, ...names.misc];
  }

  /** The value that each id of a column gives to a feature, as it is written. */
  valuesOf({ name, column: own }: Feature, column: string): (string | undefined)[] {
    if (own >= 0) return this.dictionary(column);
    const start = itemStart(name);
    return this.dictionary(column).map((items = '') => {
      const at = items.indexOf(start);
      if (at < 0) return undefined;
      const end = items.indexOf('\t', at + 1);
      return items.slice(at + start.length, end < 0 ? undefined : end);
    });
  }

  /** The labels by their ids. */
  labels(): Label[] {
    this.parsedLabels ??= this.dictionary(LABELS).map((text = '_') => this.scheme.parse(text));
    return this.parsedLabels;
  }

  /** The labels that occur up to a row. */
  labelsUpTo(row: number): Label[] {
    const labels = this.labels().slice(1);
    const firstRows = numbersIn(this.block(`${LABELS}.rows`), labels.length);
    return labels.filter((_, at) => firstRows[at] <= row);
  }

  /** How much of something lies before a row. To skip a whole segment takes only its table. */
  before(row: number, what: Place): number {
    if (what === PLACE.words && (row === 0 || row === this.table.rows)) return row && this.table.words;
    const page = Math.floor(row / PAGE);
    if (this.places === undefined || page !== this.placesPage) {
      const rows = Math.min(PAGE, this.table.rows + 1 - page * PAGE);
      this.places = numbersIn(this.page('places', page), rows * PLACE_WIDTH);
      this.placesPage = page;
    }
    return this.places[(row % PAGE) * PLACE_WIDTH + what];
  }

  /** By node: 1 for an empty node. It is undefined if the segment has none. */
  empties(count: number): Numbers | undefined {
    return this.table.blocks.empties && numbersIn(this.block('empties'), count);
  }

  structure(): Structure {
    if (this.stored === undefined) {
      const [nodeStarts, edgeStarts] = ['sizes', 'edgeCounts'].map((name) => this.starts(name));
      const edges = edgeStarts[this.table.rows];
      const [sources, targets] = ['sources', 'targets'].map((name) => numbersIn(this.block(name), edges));
      this.stored = { nodeStarts, edgeStarts, sources, targets, labelIds: this.ids(LABELS, edges) };
    }
    return this.stored;
  }

  private page(name: string, page: number): Uint8Array {
    return this.read(pageExtent(this.block(name), page));
  }

  private starts(name: string): Int32Array {
    const counts = numbersIn(this.block(name), this.table.rows);
    const starts = new Int32Array(counts.length + 1);
    for (let row = 0; row < counts.length; row++) starts[row + 1] = starts[row] + counts[row];
    return starts;
  }
}
