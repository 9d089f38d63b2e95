import type { Reader } from '../reader.js';
import { type Version, Writer } from '../writer.js';
import { commentsOf, Printer } from './print.js';
import type { PenmanReader } from './reader.js';

/** Writes PENMAN for sentences that were read from another format. */
export class PenmanWriter extends Writer {
  print({ view, metadata }: Version): string {
    return [...commentsOf(metadata), printed(new Printer(view), this.reader), '', ''].join('\n');
  }
}

function printed(printer: Printer, reader: Reader): string {
  const text = printer.print();
  if (printer.warning !== undefined) reader.warn(`sentence ${reader.id()}: ${printer.warning}`, 'penman');
  return text;
}

/** Writes PENMAN as the input with changes: a graph that has not changed is copied, with all that lies around it. */
export class PenmanPatcher extends Writer<PenmanReader> {
  /** How much of the chunk the output accounts for. */
  private copied = 0;

  print({ view, metadata }: Version): string {
    const { reader } = this;
    const { comments, code, layout } = reader;
    const lineEnd = /\r\n?|\n/.exec(comments + code)?.[0] ?? '\n';
    const [before, after] = [reader.view.metadata(), metadata].map((entries) => [...entries].join('\n'));
    const plain = comments.match(/^#(?!.*::).*/gm) ?? [];
    const opening = before === after ? comments : [...plain, ...commentsOf(metadata), ''].join(lineEnd);
    const text = printed(new Printer(view, layout), reader);
    return opening + (text === new Printer(reader.view, layout).print() ? code : text.replaceAll('\n', lineEnd));
  }

  override original(): string {
    return this.reader.comments + this.reader.code;
  }

  override keep(): void {}

  override leftOut(): string[] {
    return [];
  }

  override put(texts: readonly string[]): boolean {
    const { start, tail, end } = this.reader;
    this.flush(start);
    this.output.write(texts.join('\n\n'));
    this.copied = texts.length === 0 ? end : tail;
    return texts.length !== 1 || texts[0] !== this.original();
  }

  override flush(end: number): void {
    if (end > this.copied) this.output.copy(this.reader.chunk.bytes, this.copied, end);
    this.copied = Math.max(this.copied, end);
  }
}
