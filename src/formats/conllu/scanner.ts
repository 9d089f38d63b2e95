import { DEPREL, DEPS, FEATS, HEAD, ID } from '../../graph/column-layout.js';
import { Interner } from '../../graph/interner.js';
import { NO_ITEMS, parseFeats } from '../../graph/items.js';
import type { Label } from '../../graph/label.js';
import { CONTINUES, EMPTY_NODE, NONE } from '../../graph/marks.js';
import { PackedSentence } from '../../graph/packed.js';
import type { Scheme } from '../../graph/scheme.js';
import { grown } from '../../graph/view.js';
import { LIMITS, limitText } from '../../limits.js';
import { counted } from '../../text.js';
import { BAR, COLON, CR, DASH, DOT, LF, TAB, UNDERSCORE, ZERO } from '../ascii.js';
import { endingBreak, isTidy, type SplitBytes } from './tabbed-bytes.js';

/** Something to say about the line at a row. */
export interface Remark {
  row: number;
  reason: string;
  hint?: string;
}

const featsColumns = new Interner(parseFeats);
const FAILED = -1;
const DEPS_LIST = /^\d+(\.\d+)?:[^|]+(\|\d+(\.\d+)?:[^|]+)*$/;

/**
 * Loads the word lines of one well-formed sentence into a packed sentence, and checks them. It gives up on anything
 * else, and leaves the untidy and the broken to the reader.
 */
export class Scanner {
  readonly sentence: PackedSentence;
  /** Why the last scan of tidied lines failed. */
  fault: Remark = { row: 0, reason: '' };
  /** What the last scan had to assume, by kind. */
  readonly guesses = new Map<string, Remark>();
  /**
   * What is done with DEPS. It is passed over when only the basic tree is wanted. When its edges are about to be deleted,
   * they are read under any configuration, and a cell that holds something else is left alone.
   */
  deps: 'read' | 'ignore' | 'tolerate' = 'read';
  private readonly basicLabels: Interner<Label>;
  private readonly enhancedLabels: Interner<Label>;
  /** By word number: its node. */
  private wordNodes: Int32Array = new Int32Array(256);
  /** The edges that leave an empty node, each followed by the part of that ID after the dot. */
  private readonly fromEmpty: number[] = [];
  /** Where `number` stopped. */
  private at = 0;

  constructor(scheme: Scheme) {
    this.sentence = new PackedSentence(scheme);
    this.basicLabels = new Interner((text) => scheme.parse(text));
    this.enhancedLabels = new Interner((text) => scheme.update(scheme.parse(text), 'enhanced', 'yes'));
  }

  /** Reads from a row up to an empty line or the end of the bytes. Gives the row where it stopped, or -1. */
  scan(tabbed: SplitBytes, start: number, firstRow: number, tidied: boolean): number {
    const { sentence } = this;
    const { bytes, breaks, last } = tabbed;
    const { places, width, isOpen } = sentence.layout;
    const [idPlace, featsPlace] = [places[ID], places[FEATS]];
    sentence.begin(tabbed, start, breaks[firstRow] + 1);
    if (this.guesses.size > 0) this.guesses.clear();
    if (this.fromEmpty.length > 0) this.fromEmpty.length = 0;
    let words = 0;
    let empties = 0;
    let tokenRow = NONE;
    let tokenStart = 0;
    let tokenEnd = 0;
    let row = firstRow;
    while (
      row < last &&
      breaks[row] + 1 < bytes.length &&
      bytes[breaks[row] + 1] !== LF &&
      bytes[breaks[row] + 1] !== CR
    ) {
      const cells = isOpen ? Math.max(width, endingBreak(tabbed, row + 1) - row) : width;
      if (!tidied && !isTidy(tabbed, row, cells)) return FAILED;
      const idEnd = breaks[row + idPlace + 1];
      const id = this.number(bytes, breaks[row + idPlace] + 1);
      const mark = this.at === idEnd ? TAB : bytes[this.at];
      const second = mark === TAB ? 0 : this.number(bytes, this.at + 1);
      if (id < 0 || second < 0 || this.at !== idEnd || (mark !== TAB && mark !== DASH && mark !== DOT)) {
        return this.fail(row, `the ID is "${sentence.cell(row, ID)}", not a number such as 3, 3-4 or 3.1`);
      }
      if (mark === DOT ? id !== words || second !== empties + 1 : id !== words + 1) {
        return this.failId(
          row,
          mark === DOT ? `${words}.${empties + 1}` : `${words + 1}`,
          mark === TAB && id === words,
        );
      }
      if (mark === DASH) {
        if (second < id) return this.fail(row, `the range ${id}-${second} runs backwards`);
        if (id <= tokenEnd) return this.fail(row, `the range ${id}-${second} overlaps the one before it`);
        [tokenRow, tokenStart, tokenEnd] = [row, id, second];
      } else {
        if (sentence.size > LIMITS.sentenceWords) {
          return this.fail(row, `this sentence has more words than the limit of ${limitText('sentenceWords')}`);
        }
        let token = EMPTY_NODE;
        empties = second;
        if (mark === TAB) {
          if (++words === this.wordNodes.length) this.wordNodes = grown(this.wordNodes, words + 1);
          this.wordNodes[words] = sentence.size;
          token = id > tokenEnd ? NONE : id === tokenStart ? tokenRow : CONTINUES;
        }
        const at = row + featsPlace;
        const feats =
          featsPlace < 0 || isUnderscore(bytes, breaks, at)
            ? NO_ITEMS
            : featsColumns.get(tabbed, breaks[at] + 1, breaks[at + 1]);
        if (feats.repeated !== undefined) return this.fail(row, `FEATS gives ${feats.repeated} two values`);
        if (feats.bare !== undefined) {
          this.guess(
            'feats',
            row,
            `the FEATS item "${feats.bare}" has no "="; reading such items as ${feats.bare}=Yes`,
          );
        }
        sentence.addNode(row, token, feats);
        if (!this.edges(tabbed, row)) return FAILED;
      }
      row += cells;
      if (bytes[breaks[row]] === CR && bytes[breaks[row] + 1] === LF) row++;
    }
    if (tokenEnd > words) return this.fail(tokenRow, `the range ends at ${tokenEnd}, past the last word, ${words}`);
    if (!this.resolveHeads(words)) return FAILED;
    sentence.finish(Math.min(bytes.length, breaks[row] + 1));
    return row;
  }

  /** Reads HEAD, DEPREL and DEPS. */
  private edges(tabbed: SplitBytes, row: number): boolean {
    const { bytes, breaks } = tabbed;
    const { sentence } = this;
    const { places } = sentence.layout;
    const firstEdge = sentence.edgeCount;
    const head = row + places[HEAD];
    const relation = row + places[DEPREL];
    const unlabelled = places[DEPREL] < 0 || isUnderscore(bytes, breaks, relation);
    if (places[HEAD] >= 0 && !isUnderscore(bytes, breaks, head)) {
      const source = this.number(bytes, breaks[head] + 1);
      if (this.at !== breaks[head + 1] || source < 0 || unlabelled) {
        if (!this.unusualHeads(bytes, breaks[head] + 1, row)) return false;
      } else sentence.addEdge(source, this.basicLabels.get(tabbed, breaks[relation] + 1, breaks[relation + 1]));
    } else if (!unlabelled && places[HEAD] >= 0) {
      this.guess('head', row, `HEAD is _ but DEPREL is "${sentence.cell(row, DEPREL)}"; such a word gets no edge`);
    }
    const deps = row + places[DEPS];
    if (places[DEPS] < 0 || isUnderscore(bytes, breaks, deps) || this.deps === 'ignore') return true;
    if (this.deps === 'tolerate' && !DEPS_LIST.test(sentence.cell(row, DEPS))) return true;
    const end = breaks[deps + 1];
    for (let at = breaks[deps] + 1; at <= end; at++) {
      const source = this.head(bytes, at);
      const start = this.at + 1;
      for (at = start; at < end && bytes[at] !== BAR; ) at++;
      if (source < 0 || bytes[start - 1] !== COLON || at === start) {
        const reason = `DEPS is "${sentence.cell(row, DEPS)}", not a list such as 2:nsubj|4:obj`;
        return this.refuse(row, reason, '--basic passes over this column.');
      }
      if (!this.addOnce(firstEdge, source, this.enhancedLabels.get(tabbed, start, at), row)) return false;
    }
    if (sentence.scheme.universal || this.deps === 'tolerate') return true;
    const reason = `DEPS is used, but the configuration ${sentence.scheme.config} has no enhanced edges`;
    return this.refuse(row, reason, 'Choose another with --config, or drop DEPS with --basic.');
  }

  /** A head with no label, a head that is an empty node, or several heads joined by `|`, as Grew writes them. */
  private unusualHeads(bytes: Uint8Array, start: number, row: number): boolean {
    const { sentence } = this;
    const text = sentence.cell(row, HEAD);
    if (!/^\d{1,9}(\.\d{1,9})?(\|\d{1,9}(\.\d{1,9})?)*$/.test(text))
      return this.refuse(row, `HEAD is "${text}", not the number of a word`);
    const relation = sentence.cell(row, DEPREL);
    const labels = text.includes('|') ? relation.split('|') : [relation];
    if (labels.length !== text.split('|').length)
      return this.refuse(row, 'HEAD and DEPREL are lists of different lengths');
    const firstEdge = sentence.edgeCount;
    this.at = start - 1;
    return labels.every((label) => {
      const source = this.head(bytes, this.at + 1);
      return this.addOnce(
        firstEdge,
        source,
        sentence.scheme.parse(text === '0' && label === '_' ? 'root' : label),
        row,
      );
    });
  }

  /** Reads `5` or `5.1` as the source of the next edge. */
  private head(bytes: Uint8Array, start: number): number {
    const word = this.number(bytes, start);
    if (word < 0 || bytes[this.at] !== DOT) return word;
    const part = this.number(bytes, this.at + 1);
    this.fromEmpty[this.sentence.edgeCount] = part;
    return part < 0 ? part : word;
  }

  private addOnce(firstEdge: number, source: number, label: Label, row: number): boolean {
    const { sentence, fromEmpty } = this;
    for (let edge = firstEdge; edge < sentence.edgeCount; edge++) {
      if (sentence.labels[edge] !== label || sentence.source[edge] !== source) continue;
      if (fromEmpty[edge] === fromEmpty[sentence.edgeCount])
        return this.refuse(row, `the edge ${label.text} from ${source} is given twice`);
    }
    sentence.addEdge(source, label);
    return true;
  }

  /** Turns the IDs that edges come from into nodes. */
  private resolveHeads(words: number): boolean {
    const { sentence, wordNodes, fromEmpty } = this;
    const { source, target, size } = sentence;
    for (let edge = 0; edge < sentence.edgeCount; edge++) {
      const word = source[edge];
      const part = edge < fromEmpty.length ? (fromEmpty[edge] ?? 0) : 0;
      if (word > words || (part > 0 && wordNodes[word] + part >= (word === words ? size : wordNodes[word + 1]))) {
        const column = sentence.labels[edge].enhanced ? 'a head in DEPS' : 'HEAD';
        const lack =
          part > 0
            ? `${word}.${part}, but there is no such empty node`
            : `${word}, but the sentence has ${counted(words, 'word')}`;
        return this.refuse(sentence.row[target[edge]], `${column} is ${lack}`);
      }
      source[edge] = wordNodes[word] + part;
    }
    return true;
  }

  /** Reads up to nine digits, and leaves `at` after them. Gives -1 if there is none. */
  private number(bytes: Uint8Array, start: number): number {
    let value = 0;
    let at = start;
    for (; at < start + 9 && at < bytes.length && (bytes[at] - ZERO) >>> 0 < 10; at++)
      value = value * 10 + bytes[at] - ZERO;
    this.at = at;
    return at === start ? -1 : value;
  }

  private guess(kind: string, row: number, reason: string): void {
    if (!this.guesses.has(kind)) this.guesses.set(kind, { row, reason });
  }

  private failId(row: number, expected: string, repeated: boolean): number {
    const id = this.sentence.cell(row, ID);
    const first = this.sentence.size === 1;
    const what = repeated && !first ? `the ID ${id} is repeated` : `the ID ${id} is out of sequence`;
    return this.fail(row, `${what}: ${expected} should come ${first ? 'first' : 'next'}`);
  }

  private fail(row: number, reason: string): number {
    this.refuse(row, reason);
    return FAILED;
  }

  private refuse(row: number, reason: string, hint?: string): false {
    this.fault = { row, reason, hint };
    return false;
  }
}

function isUnderscore(bytes: Uint8Array, breaks: Int32Array, at: number): boolean {
  return breaks[at + 1] - breaks[at] === 2 && bytes[breaks[at] + 1] === UNDERSCORE;
}
