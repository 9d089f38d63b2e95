// The new version of a chunk, as the commands that rewrite a corpus put it together.
import { createColors } from 'picocolors';
import { declaredColumns } from '../../formats/columns.js';
import { ConlluReader } from '../../formats/conllu-reader.js';
import { conlluText, tokenFeatures, type WriteOptions } from '../../formats/conllu-writer.js';
import { graphJson } from '../../formats/json-writer.js';
import { afterMark } from '../../formats/lines.js';
import type { Reader } from '../../formats/reader.js';
import { ColumnLayout } from '../../graph/column-layout.js';
import { decode } from '../../graph/interner.js';
import type { SentenceView } from '../../graph/view.js';
import { changedLines } from '../../render/diff.js';
import { dotGraph } from '../../render/dot.js';
import { forTerminal } from '../../render/escape.js';
import { type Entries, EntryBuffer } from '../entries.js';

export type OutputFormat = 'conllu' | 'json' | 'dot';

export interface WriterSettings {
  /** None for the format of the input. */
  format?: OutputFormat;
  /** For CoNLL-U: other columns than those of the input. */
  columns?: string[];
  /** Print the lines that differ, and nothing else. */
  diff?: boolean;
  colour?: boolean;
}

/** In JSON, there is an entry for each graph. */
export interface WrittenChunk extends Entries {
  format: OutputFormat;
  columns: readonly string[];
  changed: number;
  /** The sentences that have no result. */
  dropped: number;
  /** By rule: how often it was applied. */
  applications?: number[];
}

/** One result for a sentence. */
export interface Version {
  view: SentenceView;
  metadata: ReadonlyMap<string, string>;
  edited?: WriteOptions['edited'];
}

export class ChunkWriter {
  readonly output = new EntryBuffer();
  private readonly settings: WriterSettings;
  private format: OutputFormat = 'conllu';
  private layout: ColumnLayout | undefined;
  /** Whether the output is the input with changes, so that all that lies between sentences is copied. */
  private patches = false;
  private copied = 0;
  private tally = { changed: 0, dropped: 0 };

  constructor(settings: WriterSettings) {
    this.settings = settings;
  }

  begin({ chunk }: Reader, first: boolean, columns = this.settings.columns): void {
    const { format = chunk.format, diff } = this.settings;
    this.format = diff ? chunk.format : format;
    this.layout = columns && new ColumnLayout(columns);
    this.patches = !diff && format === 'conllu' && chunk.format === 'conllu';
    this.copied = 0;
    if (first && !diff && format === 'conllu' && this.layout !== undefined)
      this.output.write(`${this.layout.header}\n`);
  }

  /** Whether the present sentence's lines can be written straight to `output`, through `patch`. */
  get takesLines(): boolean {
    return this.patches && this.layout === undefined;
  }

  /** The present sentence stays as it is. */
  keep(reader: Reader): void {
    if (this.settings.diff || this.takesLines) return;
    this.replace(reader, [{ view: reader.view, metadata: reader.view.metadata() }], false);
  }

  /** `write` writes the new lines of the present sentence, and tells whether they differ from the old. */
  patch(reader: ConlluReader, write: () => boolean): void {
    this.copyUpTo(reader, reader.start);
    const { length } = this.output;
    this.copied = reader.start;
    if (!write()) {
      // The lines may have been tidied, and a sentence that has not changed keeps even its untidiness.
      this.output.length = length;
      return;
    }
    this.tally.changed++;
    this.endSentence(reader);
  }

  /** Puts any number of results in the place of the present sentence. Each must be used before the next is asked for. */
  replace(reader: Reader, versions: Iterable<Version>, changed = true): void {
    const source = reader instanceof ConlluReader ? reader : undefined;
    const texts = Array.from(versions, (version) => this.print(version, reader, source));
    if (texts.length === 0) this.tally.dropped++;
    if (source !== undefined && this.takesLines && texts.length === 1) {
      this.patch(source, () => {
        this.output.write(texts[0]);
        return texts[0] !== source.verbatim();
      });
    } else if (this.settings.diff) this.showChanges(reader, source, texts);
    else {
      if (changed && texts.length > 0) this.tally.changed++;
      this.writeAfresh(reader, texts);
    }
  }

  take(reader: Reader, end: number): WrittenChunk {
    if (this.patches) this.copyUpTo(reader, end);
    const { format, tally } = this;
    this.tally = { changed: 0, dropped: 0 };
    return { ...this.output.takeEntries(), ...tally, format, columns: this.layout?.names ?? reader.chunk.columns };
  }

  private print({ view, metadata, edited }: Version, reader: Reader, source: ConlluReader | undefined): string {
    if (this.format === 'dot') return dotGraph(view, metadata.get('sent_id') ?? reader.id());
    if (this.format === 'json') return graphJson(view, metadata, source && tokenFeatures(view, source.view));
    return conlluText(view, {
      origin: source?.view,
      verbatim: source?.tidy === false ? source.verbatim() : undefined,
      layout: this.layout,
      metadata,
      edited,
    });
  }

  private writeAfresh(reader: Reader, texts: string[]): void {
    if (this.patches) this.copyUpTo(reader, reader.start);
    this.copied = reader.end;
    for (const text of texts) {
      const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
      this.output.write(this.format === 'conllu' ? text + (text.endsWith(lineEnd) ? '' : lineEnd) + lineEnd : text);
      this.output.endEntry();
    }
  }

  private showChanges(reader: Reader, source: ConlluReader | undefined, texts: string[]): void {
    const before = source?.verbatim() ?? graphJson(reader.view, reader.view.metadata());
    const { cyan, red, green } = createColors(this.settings.colour === true);
    const changes = (texts.length === 0 ? [''] : texts)
      .map((text) => changedLines(before, text, { removed: red, added: green }))
      .join('');
    if (changes === '') return;
    const { file, line } = reader.place();
    if (texts.length > 0) this.tally.changed++;
    this.output.write(`${cyan(forTerminal(`@@ ${file}:${line} ${reader.id()} @@`))}\n${changes}`);
  }

  /** After the new lines of a sentence come its blank lines, or one if it had none and is not the last. */
  private endSentence(reader: ConlluReader): void {
    const { bytes, last } = reader.chunk;
    this.copied = reader.tail;
    if (reader.tail < reader.end || (last && reader.end === bytes.length)) return;
    this.output.write(/\r\n?$|\n$/.exec(decode(bytes, reader.tail - 2, reader.tail))?.[0] ?? '\n');
  }

  private copyUpTo({ chunk: { bytes } }: Reader, end: number): void {
    if (end <= this.copied) return;
    if (this.layout === undefined) this.output.copy(bytes, this.copied, end);
    else {
      // The new header comes first, so a byte-order mark would no longer open the file.
      const lines = decode(bytes, afterMark(bytes, this.copied), end).match(/[^\r\n]*(\r\n?|\n|$)/g) ?? [];
      this.output.write(lines.filter((line) => declaredColumns(line) === undefined).join(''));
    }
    this.copied = end;
  }
}
