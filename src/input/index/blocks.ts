// Blocks are the units in which an index is written, read and checked.

/** Where a block lies, and the checksum of its bytes. */
export type Extent = [at: number, length: number, checksum: number];

export type Numbers = Uint8Array | Uint16Array | Int32Array;

/** A block takes whole words, so that it can be checked, and read as numbers, where it lies. */
export const padded = (length: number): number => Math.ceil(length / 4) * 4;

/**
 * A checksum of bytes that start on a word and are padded with zeros to the end of one. No step loses information, so
 * damage to any one word is certain to show, and other damage shows in all but one case in four thousand million.
 */
export function checksum(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, padded(bytes.length) / 4);
  let [even, odd] = [bytes.length, words.length % 2 === 1 ? words[words.length - 1] : 0];
  for (let at = 1; at < words.length; at += 2) {
    even = Math.imul(((even << 13) | (even >>> 19)) ^ words[at - 1], 0x2c1b3c6d);
    odd = Math.imul(((odd << 13) | (odd >>> 19)) ^ words[at], 0x297a2d39);
  }
  return (even ^ odd) >>> 0;
}

/** Lays blocks end to end. */
export class BlockWriter {
  private readonly blocks: Uint8Array[] = [];
  private length = 0;

  add(content: Numbers | string): Extent {
    const bytes =
      typeof content === 'string'
        ? Buffer.from(content)
        : new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
    const block = new Uint8Array(padded(bytes.length));
    block.set(bytes);
    this.blocks.push(block);
    this.length += block.length;
    return [this.length - block.length, bytes.length, checksum(block.subarray(0, bytes.length))];
  }

  bytes(): Uint8Array {
    const all = new Uint8Array(this.length);
    let at = 0;
    for (const block of this.blocks) {
      all.set(block, at);
      at += block.length;
    }
    return all;
  }
}

/** The same numbers, each in as few bytes as the largest needs, which is none if all are zero. */
export function narrowed(numbers: Int32Array): Numbers {
  let bits = 0;
  for (let at = 0; at < numbers.length; at++) bits |= numbers[at];
  if (bits === 0) return new Uint8Array(0);
  return bits < 1 << 8 ? new Uint8Array(numbers) : bits < 1 << 16 ? new Uint16Array(numbers) : numbers;
}

/** Undoes `narrowed`, for a block that is known to hold `count` numbers. */
export function numbersIn({ buffer, byteOffset, length }: Uint8Array, count: number): Numbers {
  if (length === 0) return new Uint8Array(count);
  const Stored = length === count ? Uint8Array : length === 2 * count ? Uint16Array : Int32Array;
  return new Stored(buffer as ArrayBuffer, byteOffset, count);
}

export const textOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
