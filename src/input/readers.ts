import { chunkOpener } from '../formats/formats.js';
import type { Origin, Reader, ReadOptions } from '../formats/reader.js';
import type { Notice } from '../formats/warnings.js';
import { Scheme } from '../graph/scheme.js';
import { Buffers } from './buffers.js';
import { cutInput } from './chunks.js';
import type { Input } from './input.js';
import { OriginFinder } from './ranges.js';

/** A reader for each chunk of an input in turn, for a caller that reads on its own thread and runs no job. */
export async function* readersOf(
  input: Input,
  reading: ReadOptions,
  notify: (notice: Notice) => void,
  encoding?: string,
): AsyncGenerator<Reader> {
  const [origins, buffers] = [new OriginFinder(), new Buffers()];
  const open = chunkOpener(Scheme.of(input.config), reading);
  input.notices?.forEach(notify);
  for await (const chunk of cutInput(input, { chunkBytes: 1 << 18, buffers, encoding, ...reading })) {
    chunk.notices.forEach(notify);
    const origin = (): Origin => chunk.origin ?? origins.find(chunk.path, chunk.offset, chunk);
    yield open(chunk, { origin, notify });
    buffers.giveBack(chunk.bytes);
  }
}
