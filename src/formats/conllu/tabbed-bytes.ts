import type { TabbedBytes } from '../../graph/packed.js';
import { CR, HASH, LF, TAB } from '../ascii.js';
import { endsLine, firstVisible } from '../lines.js';

/** `breaks[0]` is -1 and `breaks[last]` is the length, so that every line has a break on both sides. */
export interface IndexedBytes extends TabbedBytes {
  readonly last: number;
}

const BLOCK = 32;

/**
 * Indexes every byte below 14, a block at a time. That takes in a few control characters besides tabs and line ends;
 * the scanner rejects a line that has one, and it is read again exactly.
 */
export function indexQuickly(bytes: Uint8Array, spare?: Int32Array): IndexedBytes {
  const { length } = bytes;
  const breaks = spare !== undefined && spare.length >= length + 2 ? spare : new Int32Array(length + (length >> 2) + 2);
  const words = new DataView(bytes.buffer, bytes.byteOffset, length);
  breaks[0] = -1;
  let count = 1;
  const whole = length - (length % BLOCK);
  // Short calls let the optimiser replace the loop early in the first chunk.
  for (let at = 0; at < whole; at += 8192) count = indexBlocks(words, at, Math.min(at + 8192, whole), breaks, count);
  for (let at = whole; at < length; at++) if (bytes[at] <= CR) breaks[count++] = at;
  breaks[count] = length;
  return { bytes, words, breaks, last: count };
}

/** A bit for each of four bytes, set if that byte is below 14. */
function lowBytes(word: number): number {
  const tops = ~(((word & 0x7f7f7f7f) + 0x72727272) | word) & 0x80808080;
  // The product gathers the four top bits of the bytes at the top of the word.
  return Math.imul(tops, 0x204081) >>> 28;
}

function indexBlocks(words: DataView, start: number, end: number, breaks: Int32Array, first: number): number {
  let count = first;
  for (let at = start; at < end; at += BLOCK) {
    let found =
      lowBytes(words.getInt32(at, true)) |
      (lowBytes(words.getInt32(at + 4, true)) << 4) |
      (lowBytes(words.getInt32(at + 8, true)) << 8) |
      (lowBytes(words.getInt32(at + 12, true)) << 12) |
      (lowBytes(words.getInt32(at + 16, true)) << 16) |
      (lowBytes(words.getInt32(at + 20, true)) << 20) |
      (lowBytes(words.getInt32(at + 24, true)) << 24) |
      (lowBytes(words.getInt32(at + 28, true)) << 28);
    while (found !== 0) {
      const lowest = found & ((0 - found) | 0);
      breaks[count++] = at + 31 - Math.clz32(lowest);
      found ^= lowest;
    }
  }
  return count;
}

export function indexExactly(bytes: Uint8Array): IndexedBytes {
  const { words, breaks, last } = indexQuickly(bytes);
  let count = 1;
  for (let at = 1; at < last; at++) {
    const byte = bytes[breaks[at]];
    if (byte === TAB || byte === LF || byte === CR) breaks[count++] = breaks[at];
  }
  breaks[count] = bytes.length;
  return { bytes, words, breaks, last: count };
}

/** The row of the line after the one that holds break `at`. */
export function nextRow({ bytes, breaks, last }: IndexedBytes, at: number): number {
  let end = at;
  while (end < last && bytes[breaks[end]] !== LF && bytes[breaks[end]] !== CR) end++;
  return end < last && bytes[breaks[end]] === CR && bytes[breaks[end] + 1] === LF ? end + 1 : end;
}

/** The row of the first line that is neither a comment nor blank. */
export function wordsRow(tabbed: IndexedBytes): number {
  const { bytes, breaks, last } = tabbed;
  let row = 0;
  while (row < last) {
    const visible = firstVisible(bytes, breaks[row] + 1);
    if (bytes[visible] !== HASH && !endsLine(bytes, visible)) break;
    row = nextRow(tabbed, row + 1);
  }
  return row;
}
