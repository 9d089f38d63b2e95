import { GrewtsError } from '../error.js';
import type { Format, Joiner, Written } from '../formats/format.js';
import { formatNamed } from '../formats/formats.js';
import type { Destination } from './destination.js';

/** Joins written chunks into one corpus, in the format that was asked for or else in that of the first chunk. */
export class CorpusWriter {
  private readonly out: Destination;
  private readonly path: string | undefined;
  private format: Format | undefined;
  private joiner: Joiner | undefined;
  private input: unknown;

  constructor(out: Destination, format: Format | undefined, path?: string) {
    this.path = path;
    this.out = out;
    this.format = format;
    this.joiner = format?.joiner(out, path);
  }

  /** `input` is anything that is the same for all the sentences of one input. */
  async add(written: Written, input: unknown): Promise<void> {
    const format = formatNamed(written.format);
    this.format ??= format;
    if (format !== this.format) {
      const reason = `${this.format.title} and ${format.title} cannot share one output`;
      throw new GrewtsError(reason, { file: written.path }, 'Use --out-dir.');
    }
    this.joiner ??= format.joiner(this.out, this.path);
    await this.joiner.add({ ...written, opensFile: input !== this.input });
    if (written.bytes.length > 0) this.input = input;
  }

  async end(): Promise<void> {
    await this.joiner?.end?.();
  }
}
