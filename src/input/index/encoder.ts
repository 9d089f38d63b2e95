// Turns the sentences of a chunk into a segment.
import { deflateRawSync } from 'node:zlib';
import { countLines } from '../../formats/lines.js';
import type { Reader } from '../../formats/reader.js';
import { DEPREL, DEPS, FEATS, MISC } from '../../graph/column-layout.js';
import { feature, WORD_FEATURES } from '../../graph/features.js';
import { decode } from '../../graph/interner.js';
import { parseFeats } from '../../graph/items.js';
import { parseComments } from '../../graph/metadata.js';
import type { PackedSentence } from '../../graph/packed.js';
import { grown } from '../../graph/view.js';
import { BlockWriter, type Numbers, narrowed } from './blocks.js';
import { type Bundle, itemStart, LABELS, metaColumn, type SegmentEntry, SPELLINGS, type Table } from './layout.js';
import { encodeLists } from './lists.js';

export interface EncodedSegment extends Pick<SegmentEntry, 'table' | 'irregular' | 'skips'> {
  bytes: Uint8Array;
  /** How many its text has. */
  lines: number;
  sentences: number;
}

/** Metadata gets a column only if no value is longer than this, which leaves out texts and translations. */
const SHORT_METADATA = 120;
const MOST_METADATA_COLUMNS = 32;
const EQUALS = 61;
const WORD_COLUMNS = WORD_FEATURES.map(feature);
const FIRST_SPELLING = WORD_FEATURES.indexOf(SPELLINGS[0]);

class NumberList {
  length = 0;
  private items: Int32Array = new Int32Array(1024);

  push(number: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = number;
  }

  get all(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

class Column {
  readonly ids = new NumberList();
  readonly dictionary = new Map<string, number>();

  idOf(value: string | undefined): number {
    if (value === undefined) return 0;
    const id = this.dictionary.get(value);
    return id ?? this.dictionary.set(value, this.dictionary.size + 1).size;
  }
}

export class SegmentEncoder {
  private readonly words = WORD_FEATURES.map(() => new Column());
  private readonly bundles = { feats: new Column(), misc: new Column() };
  private readonly names = { feats: new Set<string>(), misc: new Set<string>() };
  private readonly labels = new Column();
  /** By key: the value in each row. */
  private readonly metadata = new Map<string, (string | undefined)[]>();
  private readonly sizes = new NumberList();
  private readonly edgeCounts = new NumberList();
  private readonly sources = new NumberList();
  private readonly targets = new NumberList();
  private readonly empties = new NumberList();
  private readonly places = [0, 0, 0];
  private readonly irregular: number[] = [];
  private added = 0;
  /** The ids that have been worked out, by what they depend on. */
  private readonly labelIds: number[] = [];
  private readonly featsIds = new Map<string, number>();
  private readonly miscIds = new Map<string, Map<number, number>>();
  /** What the reader had got through at the end of the last row. */
  private readonly done = { bytes: 0, lines: 0, sentences: 0, guesses: 0 };

  /** Takes the present sentence of a reader of CoNLL-U. */
  add(reader: Reader): void {
    const view = reader.view as PackedSentence;
    this.added++;
    if (this.hasSpoken(reader, 1) || spellsOutLabels(view)) this.addIrregular();
    else {
      this.addNodes(view);
      this.addEdges(view);
      this.addMetadata(view);
    }
    this.endRow(reader, reader.end);
  }

  /** To be called when the reader has come to its end. */
  finish(reader: Reader, copiesText: boolean): EncodedSegment {
    const { bytes } = reader.chunk;
    if (this.hasSpoken(reader, 0)) {
      this.addIrregular();
      this.endRow(reader, bytes.length);
    }
    const { done, irregular, sizes, edgeCounts } = this;
    const writer = new BlockWriter();
    const blocks: Table['blocks'] = {};
    const addBlock = (name: string, content: Numbers | string): void => {
      blocks[name] = writer.add(content);
    };
    const addColumn = (name: string, { ids, dictionary }: Column, counts: Int32Array): void => {
      addBlock(`${name}.values`, ['', ...dictionary.keys(), ''].join('\n'));
      addBlock(`${name}.lists`, encodeLists(ids.all, counts, dictionary.size));
      addBlock(`${name}.ids`, narrowed(ids.all));
    };
    addBlock('places', Int32Array.from(this.places));
    addBlock('empties', this.empties.all);
    for (const name of ['sizes', 'edgeCounts', 'sources', 'targets'] as const) addBlock(name, narrowed(this[name].all));
    addColumn(LABELS, this.labels, edgeCounts.all);
    for (const [at, name] of WORD_FEATURES.entries()) addColumn(name, this.words[at], sizes.all);
    for (const [name, column] of Object.entries(this.bundles)) addColumn(name, column, sizes.all);
    const ones = new Int32Array(sizes.length).fill(1);
    for (const [key, column] of this.metadataColumns()) addColumn(metaColumn(key), column, ones);
    if (copiesText) addBlock('text', deflateRawSync(bytes, { level: 1 }));
    const names = { feats: [...this.names.feats], misc: [...this.names.misc] };
    const table: Table = { rows: sizes.length, irregular, names, keys: [...this.metadata.keys()], blocks };
    return {
      table: writer.add(JSON.stringify(table)),
      bytes: writer.bytes(),
      lines: done.lines + countLines(bytes, done.bytes, bytes.length),
      sentences: reader.ordinal,
      irregular: irregular.length > 0,
      skips: reader.ordinal > this.added,
    };
  }

  /** Whether the reader has warned of anything since the last row, given how many sentences it has yielded since. */
  private hasSpoken(reader: Reader, yielded: number): boolean {
    return reader.guessed.size > this.done.guesses || reader.ordinal > this.done.sentences + yielded;
  }

  private addIrregular(): void {
    this.irregular.push(this.sizes.length);
    this.sizes.push(0);
    this.edgeCounts.push(0);
  }

  private endRow({ chunk, ordinal, guessed }: Reader, end: number): void {
    const { done } = this;
    done.lines += countLines(chunk.bytes, done.bytes, end);
    done.bytes = end;
    done.sentences = ordinal;
    done.guesses = guessed.size;
    this.places.push(done.bytes, done.lines, done.sentences);
  }

  /** The anchor is the same in every sentence, and is left out. */
  private addNodes(view: PackedSentence): void {
    const { words, bundles } = this;
    for (let node = 1; node < view.size; node++) {
      if (view.isEmptyNode(node)) this.empties.push(words[0].ids.length);
      let form: string | undefined;
      for (let at = 0; at < words.length; at++) {
        const value = view.value(node, WORD_COLUMNS[at]);
        if (at === 0) form = value;
        words[at].ids.push(at >= FIRST_SPELLING && value === form ? 0 : words[at].idOf(value));
      }
      const feats = this.featsId(view.cell(view.row[node], FEATS));
      bundles.feats.ids.push(feats);
      bundles.misc.ids.push(this.miscId(view, node, feats));
    }
    this.sizes.push(view.size - 1);
  }

  private featsId(cell: string): number {
    let id = this.featsIds.get(cell);
    if (id === undefined) {
      id = this.bundleId('feats', parseFeats(cell).values);
      this.featsIds.set(cell, id);
    }
    return id;
  }

  /** What MISC gives depends on the other cells too, since it is raw text if it repeats a name that the word has. */
  private miscId(view: PackedSentence, node: number, feats: number): number {
    if (view.layout.extras.size > 0) return this.workOutMisc(view, node);
    const row = view.row[node];
    const cell = view.cell(row, MISC);
    if (cell === '_') return 0;
    if (/lemma|upos|xpos|form/i.test(cell)) return this.workOutMisc(view, node);
    const byFeats = this.miscIds.get(cell) ?? new Map<number, number>();
    let id = byFeats.get(feats);
    if (id === undefined) {
      id = this.workOutMisc(view, node);
      this.miscIds.set(cell, byFeats.set(feats, id));
    }
    return id;
  }

  private workOutMisc(view: PackedSentence, node: number): number {
    const { values } = parseFeats(view.cell(view.row[node], FEATS));
    return this.bundleId(
      'misc',
      Object.entries(view.features(node)).filter(([name]) => !values.has(name)),
    );
  }

  private bundleId(bundle: Bundle, features: Iterable<[string, string]>): number {
    let text = '';
    for (const [name, value] of features) {
      if (WORD_FEATURES.includes(name)) continue;
      this.names[bundle].add(name);
      text += itemStart(name) + value;
    }
    return this.bundles[bundle].idOf(text || undefined);
  }

  private addEdges(view: PackedSentence): void {
    const { labels, labelIds } = this;
    for (let edge = 0; edge < view.edgeCount; edge++) {
      const { id, text } = view.labels[edge];
      while (labelIds.length <= id) labelIds.push(0);
      labelIds[id] ||= labels.idOf(text);
      labels.ids.push(labelIds[id]);
      this.sources.push(view.source[edge]);
      this.targets.push(view.target[edge]);
    }
    this.edgeCounts.push(view.edgeCount);
  }

  private addMetadata({ tabbed, start, wordsStart }: PackedSentence): void {
    for (const [key, value] of parseComments(decode(tabbed.bytes, start, wordsStart))) {
      if (!this.metadata.has(key)) this.metadata.set(key, []);
      (this.metadata.get(key) as string[])[this.sizes.length - 1] = value;
    }
  }

  private metadataColumns(): [key: string, column: Column][] {
    const rows = this.sizes.length;
    const isShort = (value = ''): boolean => value.length <= SHORT_METADATA && !value.includes('\n');
    const chosen = [...this.metadata].filter(([, values]) => values.every(isShort));
    return chosen.slice(0, MOST_METADATA_COLUMNS).map(([key, values]) => {
      const column = new Column();
      for (let row = 0; row < rows; row++) column.ids.push(column.idOf(values[row]));
      return [key, column];
    });
  }
}

/**
 * Whether DEPREL or DEPS gives a label by its features, as `1=obl,2=arg` does. Every other label is stored as it was
 * written, so that an index serves `--config sud` as well as `--config ud`.
 */
function spellsOutLabels({ tabbed, layout, row, size }: PackedSentence): boolean {
  const { bytes, breaks } = tabbed;
  for (const column of [DEPREL, DEPS]) {
    const place = layout.places[column];
    for (let node = 1; place >= 0 && node < size; node++) {
      const end = breaks[row[node] + place + 1];
      for (let at = breaks[row[node] + place] + 1; at < end; at++) if (bytes[at] === EQUALS) return true;
    }
  }
  return false;
}
