// The part of the library that reads files. A browser gets `no-files.ts` in its place.
import { chunkOpener } from '../formats/formats.js';
import type { Origin } from '../formats/reader.js';
import { Warnings } from '../formats/warnings.js';
import type { SentenceGraph } from '../graph/graph.js';
import { Scheme } from '../graph/scheme.js';
import { Buffers } from '../input/buffers.js';
import { cutInput } from '../input/chunks.js';
import { findCorpora } from '../input/corpora.js';
import { encodingNamed } from '../input/encoding.js';
import type { Input } from '../input/input.js';
import { OriginFinder } from '../input/ranges.js';
import { create } from '../jobs/search/count.js';
import type { Request } from '../language/ast.js';
import { type Counts, totalOf } from '../match/clusters.js';
import { run } from '../run/run.js';
import { graphsOf, notifier, type ReadOptions, readingOf } from './sentences.js';

export { readBeside } from '../input/files.js';

export interface FileOptions extends ReadOptions {
  /** The encoding of the files, instead of a guess. */
  encoding?: string;
}

const inputsAt = (path: string, { config }: FileOptions): Input[] =>
  findCorpora([path], Scheme.of(config).config).flatMap(({ inputs }) => inputs);
const encodingIn = ({ encoding }: FileOptions): string | undefined => encoding && encodingNamed(encoding);

/** The sentences of a file or a folder, read as they are asked for. */
export async function* readSentences(path: string, options: FileOptions = {}): AsyncGenerator<SentenceGraph> {
  const [reading, warnings] = [readingOf(options), new Warnings(notifier(options))];
  const notify = warnings.add;
  const [origins, buffers] = [new OriginFinder(), new Buffers()];
  const cutting = { chunkBytes: 1 << 18, buffers, encoding: encodingIn(options), ...reading };
  for (const input of inputsAt(path, options)) {
    input.notices?.forEach(notify);
    const open = chunkOpener(Scheme.of(input.config), reading);
    for await (const chunk of cutInput(input, cutting)) {
      chunk.notices.forEach(notify);
      const origin = (): Origin => chunk.origin ?? origins.find(chunk.path, chunk.offset, chunk);
      yield* graphsOf(open(chunk, { origin, notify }), input.config);
      buffers.giveBack(chunk.bytes);
    }
  }
  warnings.end();
}

export async function countIn(request: Request, path: string, options: FileOptions): Promise<number> {
  const task = { job: 'count', settings: [{ request, keys: [] }], reading: readingOf(options) };
  const running = { encoding: encodingIn(options), notify: notifier(options) };
  let total = 0;
  for await (const { result } of run<Counts[]>(async () => create, task, inputsAt(path, options), running))
    total += totalOf(result[0]);
  return total;
}
