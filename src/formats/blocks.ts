// What the formats share whose sentences are blocks of lines with blank lines between them.
import type { Destination, Joiner, Written } from './format.js';
import { afterLineEnd, lineEnd } from './lines.js';

/** The last boundary in some bytes, or -1, given the way to find the next one from the start of any line. */
export function lastBoundary(bytes: Uint8Array, next: (from: number) => number): number {
  for (let window = 4096; ; window *= 8) {
    const from = window >= bytes.length ? 0 : afterLineEnd(bytes, lineEnd(bytes, bytes.length - window));
    let last = -1;
    for (let at = next(from); at >= 0; at = next(at)) last = at;
    if (last >= 0 || from === 0) return last;
  }
}

/** Puts files end to end, with a blank line between them where the first has none. */
export class BlockJoiner implements Joiner {
  protected readonly out: Destination;
  private ending = '\n\n';

  constructor(out: Destination) {
    this.out = out;
  }

  async add({ bytes, opensFile }: Pick<Written, 'bytes' | 'opensFile'>): Promise<void> {
    if (bytes.length === 0) return;
    const lineEnds = /[\r\n]*$/.exec(this.ending)?.[0].replaceAll('\r\n', '\n').length ?? 0;
    if (opensFile && lineEnds < 2) await this.out.write('\n'.repeat(2 - lineEnds));
    this.ending = (this.ending + String.fromCharCode(...bytes.subarray(-4))).slice(-4);
    await this.out.write(bytes);
  }
}
