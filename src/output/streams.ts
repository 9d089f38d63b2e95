// Output that is put together from the parts of a job as they come.

import { GrewtsError } from '../error.js';
import { ColumnLayout } from '../graph/column-layout.js';
import type { Destination } from './destination.js';

const separated = (entries: readonly Uint8Array[], before: (at: number) => string): Uint8Array =>
  Buffer.concat(entries.flatMap((entry, at) => [Buffer.from(before(at)), entry]));

/** One entry on each line. */
export function jsonLines(entries: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(entries.flatMap((entry) => [entry, Buffer.from('\n')]));
}

/** A JSON list. With `bare`, a list of exactly one is written as that one alone, as Grew's transform does. */
export class JsonList {
  private readonly out: Destination;
  private readonly indent: string;
  private readonly bare: boolean;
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
    const bytes = separated(this.held, (at) => `${at === 0 && !this.open ? '[' : ','}\n${start}`);
    [this.held, this.open] = [[], true];
    await this.out.write(bytes);
  }

  end(): Promise<void> {
    return this.out.write(this.open ? `\n${this.indent}]` : (this.held[0] ?? '[]'));
  }
}

/** CoNLL-U from several files in a row. It keeps their sentences apart, and their columns the same. */
export class ConlluStream {
  private readonly out: Destination;
  private columns: string | undefined;
  private ending = '\n\n';

  constructor(out: Destination) {
    this.out = out;
  }

  /** `withHeader` is for bytes that come without the `global.columns` line of their file. */
  async add(
    bytes: Uint8Array,
    columns: readonly string[],
    file: string,
    opensFile: boolean,
    withHeader = false,
  ): Promise<void> {
    if (bytes.length === 0) return;
    const layout = new ColumnLayout(columns);
    if (this.columns === undefined && withHeader && !layout.isStandard) await this.out.write(`${layout.header}\n`);
    this.columns ??= layout.header;
    if (this.columns !== layout.header) {
      throw new GrewtsError('this file has other columns than the one before, so they cannot share one output', {
        file,
      });
    }
    const lineEnds = /[\r\n]*$/.exec(this.ending)?.[0].replaceAll('\r\n', '\n').length ?? 0;
    if (opensFile && lineEnds < 2) await this.out.write('\n'.repeat(2 - lineEnds));
    this.ending = (this.ending + Buffer.from(bytes.subarray(-4)).toString('latin1')).slice(-4);
    await this.out.write(bytes);
  }
}
