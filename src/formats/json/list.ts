import { ByteBuffer } from '../byte-buffer.js';
import type { Destination } from '../format.js';

/** A JSON list. With `bare`, a list of exactly one is written as that one alone, as Grew's transform does. */
export class JsonList {
  private readonly out: Destination;
  private readonly indent: string;
  private readonly bare: boolean;
  private readonly buffer = new ByteBuffer();
  private held: Uint8Array[] = [];
  private open = false;

  constructor(out: Destination, indent = '', bare = false) {
    this.out = out;
    this.indent = indent;
    this.bare = bare;
  }

  async add(entries: readonly Uint8Array[]): Promise<void> {
    this.held = this.held.concat(entries);
    if (this.held.length === 0 || (this.bare && !this.open && this.held.length === 1)) return;
    const start = this.bare ? '' : `${this.indent}  `;
    for (const entry of this.held.splice(0)) {
      this.buffer.write(`${this.open ? ',' : '['}\n${start}`);
      this.buffer.copy(entry, 0, entry.length);
      this.open = true;
    }
    await this.out.write(this.buffer.take());
  }

  end(): Promise<void> {
    return this.out.write(this.open ? `\n${this.indent}]` : (this.held[0] ?? '[]'));
  }
}
