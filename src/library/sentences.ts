// Sentences as graphology graphs: reading them, and writing them back.

import { describe, GrewtsError } from '../error.js';
import { columnsNamed, declaredColumns, withoutHeader } from '../formats/conllu/columns.js';
import { conlluText } from '../formats/conllu/print.js';
import { Scanner } from '../formats/conllu/scanner.js';
import { indexExactly, wordsRow } from '../formats/conllu/tabbed-bytes.js';
import { chunkOpener, shapeOf } from '../formats/formats.js';
import type { Notice, Shape, ReadOptions as Tolerance } from '../formats/reader.js';
import { Warnings } from '../formats/warnings.js';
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

export interface ReadOptions extends Omit<Tolerance, 'deletesDeps'> {
  /** How labels are written. The default is `ud`. */
  config?: Config;
  /** Gets each warning, with its file and line. The default is `console.warn`. */
  onWarning?(message: string): void;
}

export function notifier({ onWarning = console.warn }: ReadOptions): (notice: Notice) => void {
  return ({ reason, place }) => onWarning(describe(reason, place));
}

/** The options that a reader takes, checked. */
export function readingOf({ basic, strict, skipInvalid, documents, columns }: ReadOptions): Tolerance {
  return { basic, strict, skipInvalid, documents, columns: columns && columnsNamed([columns].flat().join(' ')) };
}

/** The sentences of a text in CoNLL-U or Grew JSON. */
export function parseSentences(text: string, options: ReadOptions = {}): SentenceGraph[] {
  const bytes = new TextEncoder().encode(text);
  const [reading, warnings] = [readingOf(options), new Warnings(notifier(options))];
  const chunk = {
    ...(shapeOf(bytes, true, 'text', reading.columns) as Shape),
    bytes,
    path: 'text',
    last: true,
    suspect: false,
  };
  const reader = chunkOpener(Scheme.of(options.config), reading)(chunk, {
    origin: () => ({ lines: 0, sentences: 0 }),
    notify: warnings.add,
  });
  const graphs: SentenceGraph[] = [];
  while (reader.next()) graphs.push(reader.graph());
  warnings.end();
  return graphs;
}

/** The sentences of a file or a folder, read as they are asked for. */
export async function* readSentences(
  path: string,
  options: ReadOptions & { encoding?: string } = {},
): AsyncGenerator<SentenceGraph> {
  const [reading, warnings] = [readingOf(options), new Warnings(notifier(options))];
  const notify = warnings.add;
  const [origins, buffers] = [new OriginFinder(), new Buffers()];
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  for (const input of findCorpora([path], Scheme.of(options.config).config).flatMap(({ inputs }) => inputs)) {
    input.notices?.forEach(notify);
    const open = chunkOpener(Scheme.of(input.config), reading);
    for await (const chunk of cutInput(input, {
      chunkBytes: 1 << 18,
      buffers,
      encoding,
      ...reading,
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
  warnings.end();
}

const scanners = new Map<Scheme, Scanner>();

function rescan({ text, inherited }: ConlluSource, layout: ColumnLayout, scheme: Scheme): PackedSentence {
  const scanner = scanners.get(scheme) ?? new Scanner(scheme);
  scanners.set(scheme, scanner);
  const tabbed = indexExactly(new TextEncoder().encode(text));
  scanner.deps = 'tolerate';
  scanner.sentence.inherited = inherited && new Map(inherited);
  scanner.sentence.layout = layout;
  if (scanner.scan(tabbed, 0, wordsRow(tabbed), true) < 0) {
    // The sentence was read once, so the fault lies in a DEPS that was passed over.
    scanner.deps = 'ignore';
    scanner.scan(tabbed, 0, wordsRow(tabbed), true);
  }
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
    const declared =
      source.headless || layout.isStandard || texts.length > 0 || source.before.split(/[\r\n]/).some(declaredColumns);
    const before = texts.length > 0 ? withoutHeader(source.before) : source.before;
    texts.push(ending + (declared ? '' : `${header}\n`) + before + text + source.after);
    ending = source.after === '' ? (/[\r\n]$/.test(text) ? '\n' : '\n\n') : '';
  }
  return texts.join('');
}
