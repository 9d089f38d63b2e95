import type { ConlluReader } from '../../formats/conllu-reader.js';
import type { Generalisation } from '../../grammar/annotation.js';
import { GraphView } from '../../graph/graph-view.js';
import type { Scheme } from '../../graph/scheme.js';
import { annotateGraph, annotateLines, sentenceAnnotator } from '../../rewrite/annotate.js';
import type { Job } from '../../run/job.js';
import { ChunkWriter, type WrittenChunk } from './chunk-writer.js';

export function create(settings: Generalisation, scheme: Scheme): Job<WrittenChunk> {
  const annotate = sentenceAnnotator(settings);
  const writer = new ChunkWriter({});
  return {
    begin(reader, first) {
      const { columns } = reader.chunk;
      writer.begin(reader, first, columns.includes('MISC') ? undefined : [...columns, 'MISC']);
    },
    sentence(reader) {
      const annotations = annotate(reader.view);
      if (typeof annotations === 'string') {
        reader.warn(`sentence ${reader.id()} is not one tree (${annotations}); leaving it unchanged`);
        writer.keep(reader);
      } else if (writer.takesLines) {
        const source = reader as ConlluReader;
        writer.patch(source, () => annotateLines(source.view, annotations, writer.output));
      } else {
        const view = new GraphView(reader.graph(), scheme);
        writer.replace(reader, [{ view, metadata: view.metadata() }], annotateGraph(view, annotations));
      }
    },
    take: (reader, end) => writer.take(reader, end),
  };
}
