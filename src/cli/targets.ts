// What becomes of the parts of a job that rewrites corpora: a corpus in a file or on standard output, or a file per graph.
import { isAbsolute, relative } from 'node:path';
import { eachEntry } from '../formats/entries.js';
import type { Format } from '../formats/format.js';
import { peekText } from '../input/files.js';
import type { Input } from '../input/input.js';
import type { WrittenChunk } from '../jobs/rewrite/chunk-writer.js';
import { CorpusWriter } from '../output/corpus-writer.js';
import type { Destination } from '../output/destination.js';
import type { Drafts, OutputFile } from '../output/files.js';
import { readAs } from '../output/inputs.js';
import type { Part } from '../run/run.js';
import type { Terminal } from './terminal.js';

export type WrittenPart = Part<WrittenChunk>;

/** Takes the parts of one input, or of all. `hasChanged` tells whether any sentence that it was given so far has. */
export interface Target {
  add(part: WrittenPart, hasChanged: boolean): Promise<void>;
  end(hasChanged: boolean): Promise<void>;
  /** Says what there is to say once the files are in their places. */
  report?(terminal: Terminal): void;
}

export const hasGuessedEncoding = ({ chunk }: WrittenPart): boolean =>
  chunk.notices.some(({ kind }) => kind === 'encoding');

export function streamTarget(out: Destination, format: Format | undefined, path?: string): Target {
  const writer = new CorpusWriter(out, format, path);
  return { add: ({ result, input }) => writer.add(result, input), end: () => writer.end() };
}

/**
 * A pipe does not tell where its text comes from, as in `cat FILE | grewts … -o FILE`. So it is taken to come from a file
 * that starts in the same way. Only visible ASCII is compared, which is the same whatever the encoding was.
 */
function startsLike(path: string, piped: Uint8Array): boolean {
  try {
    const texts = [peekText(path), Buffer.from(piped.subarray(0, 1 << 16)).toString('latin1')];
    const [shorter, longer] = texts.map((text) => text.replace(/[^!-~]+/g, '')).sort((a, b) => a.length - b.length);
    return shorter !== '' && longer.startsWith(shorter);
  } catch {
    // What is not there, or cannot be read, has not been piped in.
    return false;
  }
}

/** Tells where the original of a file is, if it was kept. */
export function reportOriginal({ original, path }: OutputFile, losses: Iterable<string>, terminal: Terminal): void {
  if (original === undefined) return;
  const lacks = new Intl.ListFormat('en-GB').format(losses);
  const shown = isAbsolute(path) ? original : relative('', original);
  terminal.warn(`the original is kept as ${shown}, since the new file lacks ${lacks}`, { file: path });
}

/** A corpus in a file. If that takes the place of an input and lacks something of it, the input is kept beside it. */
export class FileTarget implements Target {
  private readonly file: OutputFile;
  private readonly stream: Target;
  private readonly onlyIfChanged: boolean;
  /** The inputs that are this very file, under whatever name. */
  private readonly replaced: string[];
  private readonly losses = new Set<string>();
  private input: Input | undefined;

  constructor(file: OutputFile, format: Format | undefined, onlyIfChanged = false) {
    this.file = file;
    this.stream = streamTarget(file, format, file.path);
    this.onlyIfChanged = onlyIfChanged;
    this.replaced = readAs(file.path);
  }

  add(part: WrittenPart, hasChanged: boolean): Promise<void> {
    const { input, chunk } = part;
    const opensPipe = input.size === undefined && input !== this.input;
    this.input = input;
    if (opensPipe && this.file.replacement !== undefined && startsLike(this.file.path, chunk.bytes))
      this.replaced.push(input.path);
    if (this.replaced.includes(input.path)) {
      for (const loss of part.result.lost) this.losses.add(loss);
      if (hasGuessedEncoding(part)) this.losses.add('the bytes whose encoding was guessed');
    }
    return this.stream.add(part, hasChanged);
  }

  async end(hasChanged: boolean): Promise<void> {
    if (this.onlyIfChanged && !hasChanged) return this.file.discard();
    await this.stream.end(hasChanged);
    if (this.losses.size > 0) this.file.keepOriginal();
    this.file.close();
  }

  report(terminal: Terminal): void {
    reportOriginal(this.file, this.losses, terminal);
  }
}

/**
 * A JSON file for each graph, named after `path` as Grew's -multi_json does: a__0.json, a__1.json and so on. Grew gives
 * the number 0 to the last graph. With `backwards` so does this, which has to hold them all until the end.
 */
export function graphsTarget(drafts: Drafts, path: string, backwards = false): Target {
  let graphs = 0;
  const held: Buffer[] = [];
  const write = (text: Buffer): void => {
    const file = drafts.open(path.replace(/(\.[^./\\]*)?(\.gz)?$/i, (extension) => `__${graphs++}${extension}`));
    file.append(text);
    file.close();
  };
  return {
    async add({ result }) {
      const texts = Array.from(eachEntry(result), (entry) => Buffer.concat([entry, Buffer.from('\n')]));
      for (const text of texts) {
        if (backwards) held.push(text);
        else write(text);
      }
    },
    end: async () => held.reverse().forEach(write),
  };
}
