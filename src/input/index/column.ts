// A column while it is being filled.
import { LF } from '../../formats/ascii.js';
import { type Bytes, decode, tailOf } from '../../graph/interner.js';
import { composed } from '../../text.js';

/**
 * Lends arrays for the time of one segment. They live too long for V8 to free them soon, and a thread that made new ones
 * for each segment would take twice the memory.
 */
export class Arena {
  private readonly spare: Int32Array[] = [];
  private readonly lent: Int32Array[] = [];

  /** The length must be a power of two. */
  zeros(length: number): Int32Array {
    const at = this.spare.findIndex((array) => array.length === length);
    const array = at < 0 ? new Int32Array(length) : this.spare.splice(at, 1)[0].fill(0);
    this.lent.push(array);
    return array;
  }

  takeBack(): void {
    this.spare.push(...this.lent.splice(0));
  }
}

/** A list of numbers that has no end: those that have not been set are 0. */
export class NumberList {
  items: Int32Array;
  private readonly arena: Arena;

  constructor(arena: Arena) {
    this.arena = arena;
    this.items = arena.zeros(1 << 12);
  }

  set(at: number, number: number): void {
    if (at >= this.items.length) this.grow(at + 1);
    this.items[at] = number;
  }

  first(count: number): Int32Array {
    if (count > this.items.length) this.grow(count);
    return this.items.subarray(0, count);
  }

  private grow(least: number): void {
    const larger = this.arena.zeros(Math.max(1 << 17, 2 ** Math.ceil(Math.log2(least))));
    larger.set(this.items);
    this.items = larger;
  }
}

/** The characters that NFC may change start with this byte or a higher one. */
const FIRST_COMBINING = 0xcc;

/** A slot of the hash table holds the hash of a value, its last four bytes, its length, and its id or 0. */
const HASH = 0;
const TAIL = 1;
const LENGTH = 2;
const ID = 3;
const SLOT = 4;

const bytesOf = (bytes: Uint8Array): Bytes => ({ bytes, words: new DataView(bytes.buffer) });
const encoder = new TextEncoder();
let encoded = bytesOf(new Uint8Array(1024));

/** Puts a text in `encoded`, and gives its length there. */
function encode(value: string): number {
  if (encoded.bytes.length < 3 * value.length) encoded = bytesOf(new Uint8Array(3 * value.length));
  return encoder.encodeInto(value, encoded.bytes).written;
}

function hashOf({ words }: Bytes, start: number, end: number, tail: number): number {
  let hash = 0;
  for (let at = start; at < end - 4; at += 4) hash = mixed(hash ^ words.getInt32(at, true));
  return mixed(hash ^ tail);
}

/** Sixteen bits by which a value can be looked up without reading the dictionary. */
export function shortHash(value: string): number {
  const length = encode(value);
  return hashOf(encoded, 0, length, tailOf(encoded, 0, length)) >>> 16;
}

/**
 * Values get their ids in the order in which they come, from 1. The dictionary is kept as the bytes that will be stored,
 * with a hash table over them, since making a string of each new word would take most of the time of indexing.
 */
export class Column {
  readonly ids: NumberList;
  valueCount = 0;
  private text = new Uint8Array(1024).fill(LF, 0, 1);
  private textLength = 1;
  /** By id: where its value starts. */
  private readonly starts: NumberList;
  /** It is never more than half full. */
  private slots: Int32Array;
  private readonly arena: Arena;

  constructor(arena: Arena) {
    this.arena = arena;
    this.ids = new NumberList(arena);
    this.starts = new NumberList(arena);
    this.slots = arena.zeros(256 * SLOT);
  }

  /** The values, with a line end on both sides of each. */
  get dictionary(): Uint8Array {
    return this.text.subarray(0, this.textLength);
  }

  /** By id: the `shortHash` of its value. */
  shortHashes(): Uint16Array {
    const { slots } = this;
    const hashes = new Uint16Array(this.valueCount + 1);
    for (let slot = 0; slot < slots.length; slot += SLOT) hashes[slots[slot + ID]] = slots[slot + HASH] >>> 16;
    return hashes;
  }

  idOf(value: string | undefined): number {
    if (value === undefined) return 0;
    const length = encode(value);
    return this.idOfBytes(encoded, 0, length, true);
  }

  /** The id of some text in UTF-8. Unless it is `exact`, it is taken in NFC. */
  idOfBytes(source: Bytes, start: number, end: number, exact = false): number {
    const { slots } = this;
    const length = end - start;
    const tail = tailOf(source, start, end);
    const hash = hashOf(source, start, end, tail);
    let slot = Math.imul(hash, SLOT) & (slots.length - 1);
    for (; slots[slot + ID] !== 0; slot = (slot + SLOT) & (slots.length - 1)) {
      if (slots[slot + HASH] !== hash || slots[slot + TAIL] !== tail || slots[slot + LENGTH] !== length) continue;
      // Mixing loses nothing, so with the tail the hash gives away the one word before it.
      if (length <= 8 || this.spells(slots[slot + ID], source.bytes, start, end)) return slots[slot + ID];
    }
    const composedId = exact ? undefined : this.idIfDecomposed(source.bytes, start, end);
    if (composedId !== undefined) return composedId;
    slots[slot + HASH] = hash;
    slots[slot + TAIL] = tail;
    slots[slot + LENGTH] = length;
    slots[slot + ID] = this.append(source.bytes, start, end);
    if (2 * SLOT * this.valueCount > slots.length) this.growSlots();
    return this.valueCount;
  }

  private spells(id: number, bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start, own = this.starts.items[id]; at < end; at++) if (bytes[at] !== this.text[own++]) return false;
    return true;
  }

  private idIfDecomposed(bytes: Uint8Array, start: number, end: number): number | undefined {
    let at = start;
    while (at < end && bytes[at] < FIRST_COMBINING) at++;
    if (at === end) return undefined;
    const written = decode(bytes, start, end);
    const value = composed(written);
    return value === written ? undefined : this.idOf(value);
  }

  private append(bytes: Uint8Array, start: number, end: number): number {
    let free = this.textLength;
    if (free + end - start >= this.text.length) {
      const { dictionary } = this;
      this.text = new Uint8Array(4 * (free + end - start));
      this.text.set(dictionary);
    }
    this.starts.set(++this.valueCount, free);
    const { text } = this;
    for (let at = start; at < end; at++) text[free++] = bytes[at];
    text[free] = LF;
    this.textLength = free + 1;
    return this.valueCount;
  }

  private growSlots(): void {
    const [old, slots] = [this.slots, this.arena.zeros(2 * this.slots.length)];
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + ID] === 0) continue;
      let to = Math.imul(old[from + HASH], SLOT) & (slots.length - 1);
      while (slots[to + ID] !== 0) to = (to + SLOT) & (slots.length - 1);
      for (let field = 0; field < SLOT; field++) slots[to + field] = old[from + field];
    }
    this.slots = slots;
  }
}

function mixed(word: number): number {
  const product = Math.imul(word, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}
