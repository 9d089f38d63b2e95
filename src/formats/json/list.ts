import type { Outlet } from '../format.js';
import { Sink } from '../sink.js';

/** A JSON list. With `bare`, a list of exactly one is written as that one alone, as Grew's transform does. */
export class JsonList {
  private readonly out: Outlet;
  private readonly indent: string;
  private readonly bare: boolean;
  private readonly sink = new Sink();
  private held: Uint8Array[] = [];
  private open = false;

  constructor(out: Outlet, indent = '', bare = false) {
    this.out = out;
    this.indent = indent;
    this.bare = bare;
  }

  async add(entries: readonly Uint8Array[]): Promise<void> {
    this.held = this.held.concat(entries);
    if (this.held.length === 0 || (this.bare && !this.open && this.held.length === 1)) return;
    const start = this.bare ? '' : `${this.indent}  `;
    for (const entry of this.held.splice(0)) {
      this.sink.write(`${this.open ? ',' : '['}\n${start}`);
      this.sink.copy(entry, 0, entry.length);
      this.open = true;
    }
    await this.out.write(this.sink.take());
  }

  end(): Promise<void> {
    return this.out.write(this.open ? `\n${this.indent}]` : (this.held[0] ?? '[]'));
  }
}
