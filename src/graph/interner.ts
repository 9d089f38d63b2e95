import { composed } from '../text.js';

const SLOTS = 1 << 16;
const POOL_BYTES = 1 << 20;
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
  /** By hash: the number of an entry, plus one. */
  private readonly slots = new Int32Array(SLOTS);
  /** By entry: where its bytes start in the pool. They end where the next one's start. */
  private readonly starts = new Int32Array(SLOTS / 2 + 1);
  private readonly pool = new Uint8Array(POOL_BYTES);
  private readonly poolWords = new DataView(this.pool.buffer);
  private values: T[] = [];

  constructor(make: (text: string) => T) {
    this.make = make;
  }

  get({ bytes, words }: Bytes, start: number, end: number): T {
    const length = end - start;
    let hash = length;
    let at = start;
    for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ words.getInt32(at, true), 0x2c1b3c6d);
    for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x297a2d39);
    const { slots, starts, pool, poolWords } = this;
    for (let slot = hash >>> 16; ; slot = (slot + 1) & (SLOTS - 1)) {
      const entry = slots[slot] - 1;
      if (entry < 0) return this.add(bytes, start, end, slot);
      const own = starts[entry];
      if (starts[entry + 1] - own !== length) continue;
      let same = 0;
      while (same + 4 <= length && poolWords.getInt32(own + same, true) === words.getInt32(start + same, true))
        same += 4;
      while (same < length && pool[own + same] === bytes[start + same]) same++;
      if (same === length) return this.values[entry];
    }
  }

  private add(bytes: Uint8Array, start: number, end: number, slot: number): T {
    const value = this.make(composed(decode(bytes, start, end)));
    if (end - start > LONGEST) return value;
    const entry = this.values.length;
    let free = this.starts[entry];
    if (entry === SLOTS / 2 || free + LONGEST > POOL_BYTES) {
      this.slots.fill(0);
      this.values = [];
      return value;
    }
    for (let at = start; at < end; at++) this.pool[free++] = bytes[at];
    this.starts[entry + 1] = free;
    this.slots[slot] = entry + 1;
    this.values.push(value);
    return value;
  }
}
