import { GrewtsError } from '../../error.js';
import { ColumnLayout } from '../../graph/column-layout.js';
import { decode } from '../../graph/interner.js';
import type { Joiner, Outlet, Written } from '../format.js';
import { afterMark } from '../lines.js';
import { wordsStart } from './boundaries.js';
import { withoutHeader } from './columns.js';

/** CoNLL-U from several files in a row. It keeps their sentences apart, and their columns the same. */
export class ConlluJoiner implements Joiner {
  private readonly out: Outlet;
  private header: string | undefined;
  private ending = '\n\n';

  constructor(out: Outlet) {
    this.out = out;
  }

  async add({ bytes, columns, headless, path, opensFile, picked }: Written): Promise<void> {
    if (bytes.length === 0) return;
    const layout = new ColumnLayout(columns);
    const follows = this.header !== undefined;
    if (!follows && picked && !headless && !layout.isStandard) await this.out.write(`${layout.header}\n`);
    this.header ??= layout.header;
    if (this.header !== layout.header) {
      const reason = 'this file has other columns than the one before, so they cannot share one output';
      throw new GrewtsError(reason, { file: path });
    }
    const lineEnds = /[\r\n]*$/.exec(this.ending)?.[0].replaceAll('\r\n', '\n').length ?? 0;
    if (opensFile && lineEnds < 2) await this.out.write('\n'.repeat(2 - lineEnds));
    this.ending = (this.ending + String.fromCharCode(...bytes.subarray(-4))).slice(-4);
    // A header and a byte-order mark belong at the start of a file only.
    const start = follows && opensFile ? afterMark(bytes, 0) : 0;
    const words = follows && opensFile ? wordsStart(bytes) : 0;
    if (words > start) await this.out.write(withoutHeader(decode(bytes, start, words)));
    await this.out.write(bytes.subarray(Math.max(start, words)));
  }
}
