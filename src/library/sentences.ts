// Sentences as graphology graphs: reading them, and writing them back.

import { describe, GrewtsError } from '../error.js';
import { declaredColumns } from '../formats/conllu/columns.js';
import { conlluText } from '../formats/conllu/print.js';
import { Scanner } from '../formats/conllu/scanner.js';
import { indexExactly, wordsRow } from '../formats/conllu/tabbed-bytes.js';
import { chunkOpener, shapeOf } from '../formats/formats.js';
import { type Notice, newsFilter, type Shape, type ReadOptions as Tolerance } from '../formats/reader.js';
import { ColumnLayout } from '../graph/column-layout.js';
import type { ConlluSource, SentenceGraph } from '../graph/graph.js';
import { GraphView } from '../graph/graph-view.js';
import type { PackedSentence } from '../graph/packed.js';
import { type Config, Scheme } from '../graph/scheme.js';
import { Buffers } from '../input/buffers.js';
import { cutInput } from '../input/chunks.js';
import { findCorpora } from '../input/corpora.js';
import { encodingNamed } from '../input/encoding.js';
import { OriginFinder } from '../input/ranges.js';

export interface ReadOptions extends Tolerance {
  /** How labels are written. The default is `ud`. */
  config?: Config;
  /** Gets each warning, with its file and line. The default is `console.warn`. */
  onWarning?(message: string): void;
}

/** Passes warnings on, only the first of each kind in each file. */
export function notifier({ onWarning = console.warn }: ReadOptions): (notice: Notice) => void {
  const isNews = newsFilter();
  return (notice) => {
    if (isNews(notice)) onWarning(describe(notice.reason, notice.place));
  };
}

/** The sentences of a text in CoNLL-U or Grew JSON. */
export function parseSentences(text: string, options: ReadOptions = {}): SentenceGraph[] {
  const bytes = new TextEncoder().encode(text);
  const chunk = { ...(shapeOf(bytes, true, 'text') as Shape), bytes, path: 'text', last: true, suspect: false };
  const reader = chunkOpener(Scheme.of(options.config), options)(chunk, {
    origin: () => ({ lines: 0, sentences: 0 }),
    notify: notifier(options),
  });
  const graphs: SentenceGraph[] = [];
  while (reader.next()) graphs.push(reader.graph());
  return graphs;
}

/** The sentences of a file or a folder, read as they are asked for. */
export async function* readSentences(
  path: string,
  options: ReadOptions & { encoding?: string } = {},
): AsyncGenerator<SentenceGraph> {
  const notify = notifier(options);
  const [origins, buffers] = [new OriginFinder(), new Buffers()];
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  for (const input of findCorpora([path], Scheme.of(options.config).config).flatMap(({ inputs }) => inputs)) {
    const open = chunkOpener(Scheme.of(input.config), options);
    for await (const chunk of cutInput(input, {
      chunkBytes: 1 << 18,
      buffers,
      encoding,
      strict: options.strict,
    })) {
      chunk.notices.forEach(notify);
      const reader = open(chunk, {
        origin: () => chunk.origin ?? origins.find(chunk.path, chunk.offset, chunk),
        notify,
      });
      while (reader.next()) yield reader.graph();
      buffers.giveBack(chunk.bytes);
    }
  }
}

const scanners = new Map<Scheme, Scanner>();

function rescan({ text }: ConlluSource, layout: ColumnLayout, scheme: Scheme): PackedSentence {
  const scanner = scanners.get(scheme) ?? new Scanner(scheme);
  scanners.set(scheme, scanner);
  const tabbed = indexExactly(new TextEncoder().encode(text));
  scanner.dropsEnhanced = true;
  scanner.sentence.layout = layout;
  scanner.scan(tabbed, 0, wordsRow(tabbed), true);
  return scanner.sentence;
}

/** CoNLL-U for some graphs. Of a graph that was read from CoNLL-U, all that has not changed comes back byte for byte. */
export function toConllu(graphs: Iterable<SentenceGraph>, options: { config?: Config } = {}): string {
  const texts: string[] = [];
  let ending = '';
  let header: string | undefined;
  for (const graph of graphs) {
    const source = graph.getAttribute('conllu');
    const layout = source === undefined ? ColumnLayout.standard : new ColumnLayout(source.columns);
    header ??= layout.header;
    if (header !== layout.header)
      throw new GrewtsError(
        `sentence ${texts.length + 1} has other columns than the first, so they cannot share one text`,
      );
    const scheme = Scheme.of(options.config ?? source?.config);
    const view = new GraphView(graph, scheme);
    if (source === undefined) {
      texts.push(`${ending}${conlluText(view, {})}\n`);
      ending = '';
      continue;
    }
    const origin = rescan(source, layout, scheme);
    // What a folder's metadata.json added is not the file's own.
    const metadata = new Map([...view.metadata()].filter(([key]) => !key.includes('>') || origin.metadata().has(key)));
    const text = conlluText(view, { origin, verbatim: source.verbatim, metadata });
    const declared = layout.isStandard || texts.length > 0 || source.before.split(/[\r\n]/).some(declaredColumns);
    texts.push(ending + (declared ? '' : `${header}\n`) + source.before + text + source.after);
    ending = source.after === '' ? (/[\r\n]$/.test(text) ? '\n' : '\n\n') : '';
  }
  return texts.join('');
}
