import { composed } from '../text.js';

const SLOTS = 1 << 16;
const POOL_WORDS = 1 << 18;
const LONGEST = 512;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The text of a range of UTF-8 bytes, exactly. */
export function decode(bytes: Uint8Array, start: number, end: number): string {
  return decoder.decode(bytes.subarray(start, end));
}

/** UTF-8 bytes, readable one or four at a time. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly words: DataView;
}

/**
 * Maps the bytes of a cell to what `make` builds from its text (in NFC), without decoding a cell that it has seen.
 * It starts afresh when it is full, so memory stays flat on any corpus.
 */
export class Interner<T> {
  private readonly make: (text: string) => T;
  /** By hash: where an entry starts in the pool, or 0. */
  private readonly slots = new Int32Array(SLOTS);
  /** For each entry: its length, its tail, the words before the tail, and the index of its value. */
  private readonly pool = new Int32Array(POOL_WORDS);
  private free = 1;
  private values: T[] = [];

  constructor(make: (text: string) => T) {
    this.make = make;
  }

  get(source: Bytes, start: number, end: number): T {
    const { words } = source;
    const tail = tailOf(source, start, end);
    let hash = end - start;
    for (let at = start; at < end - 4; at += 4)
      hash = Math.imul(hash ^ (hash >>> 15) ^ words.getInt32(at, true), 0x2c1b3c6d);
    hash = Math.imul(hash ^ (hash >>> 15) ^ tail, 0x297a2d39);
    const { slots, pool } = this;
    for (let slot = hash >>> 16; ; slot = (slot + 1) & (SLOTS - 1)) {
      let own = slots[slot];
      if (own === 0) return this.add(source, start, end, slot);
      if (pool[own++] !== end - start || pool[own++] !== tail) continue;
      let at = start;
      while (at < end - 4 && pool[own++] === words.getInt32(at, true)) at += 4;
      if (at >= end - 4) return this.values[pool[own]];
    }
  }

  private add(source: Bytes, start: number, end: number, slot: number): T {
    const value = this.make(composed(decode(source.bytes, start, end)));
    if (end - start > LONGEST) return value;
    const { pool } = this;
    const entry = this.values.length;
    if (entry === SLOTS / 2 || this.free + LONGEST > POOL_WORDS) {
      this.slots.fill(0);
      this.free = 1;
      this.values = [];
      return value;
    }
    this.slots[slot] = this.free;
    pool[this.free++] = end - start;
    pool[this.free++] = tailOf(source, start, end);
    for (let at = start; at < end - 4; at += 4) pool[this.free++] = source.words.getInt32(at, true);
    pool[this.free++] = entry;
    this.values.push(value);
    return value;
  }
}

/** The last four bytes of a cell, or all of a shorter one, as one number. */
export function tailOf({ bytes, words }: Bytes, start: number, end: number): number {
  if (end - start >= 4) return words.getInt32(end - 4, true);
  return end > start ? bytes[start] | (bytes[(start + end) >> 1] << 8) | (bytes[end - 1] << 16) : 0;
}
