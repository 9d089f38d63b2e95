import { GrewtsError } from '../error.js';
import { LIMITS, limitText } from '../limits.js';
import { ByteBuffer } from './byte-buffer.js';

/** Printed entries, one after another. */
export interface Entries {
  bytes: Uint8Array;
  /** Where each entry ends. */
  ends: number[];
}

const HAND_OVER_BYTES = 2 << 20;

/** What a job prints, kept until it is handed over. */
export class EntryBuffer extends ByteBuffer {
  private ends: number[] = [];

  endEntry(): void {
    this.ends.push(this.length);
    if (this.length <= HAND_OVER_BYTES + LIMITS.sentenceOutputBytes) return;
    throw new GrewtsError(
      `its output is larger than the limit of ${limitText('sentenceOutputBytes')}`,
      {},
      'Narrow the request, or only count its matchings.',
    );
  }

  isFull(): boolean {
    return this.length > HAND_OVER_BYTES;
  }

  takeEntries(): Entries {
    return { bytes: this.take(), ends: this.ends.splice(0) };
  }
}

/** The bytes of each entry. */
export function* eachEntry({ bytes, ends }: Entries): Generator<Uint8Array> {
  for (let at = 0; at < ends.length; at++) yield bytes.subarray(ends[at - 1] ?? 0, ends[at]);
}
