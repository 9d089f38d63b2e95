import type { ConlluReader } from '../../formats/conllu-reader.js';
import type { Generalisation } from '../../grammar/annotation.js';
import { GraphView } from '../../graph/graph-view.js';
import type { Scheme } from '../../graph/scheme.js';
import { annotateGraph, annotateLines, sentenceAnnotator } from '../../rewrite/annotate.js';
import type { Job } from '../job.js';
import { type Edited, Edition } from './edition.js';

export function create(settings: Generalisation, scheme: Scheme): Job<Edited> {
  const annotate = sentenceAnnotator(settings);
  const edition = new Edition({});
  return {
    begin(reader, first) {
      const { columns } = reader.chunk;
      edition.begin(reader, first, columns.includes('MISC') ? undefined : [...columns, 'MISC']);
    },
    sentence(reader) {
      const annotations = annotate(reader.view);
      if (typeof annotations === 'string') {
        reader.warn(`sentence ${reader.id()} is not one tree (${annotations}); leaving it unchanged`);
        edition.keep(reader);
      } else if (edition.takesLines) {
        const source = reader as ConlluReader;
        edition.patch(source, () => annotateLines(source.view, annotations, edition.output));
      } else {
        const view = new GraphView(reader.graph(), scheme);
        edition.replace(reader, [{ view, metadata: view.metadata() }], annotateGraph(view, annotations));
      }
    },
    take: (reader, end) => edition.take(reader, end),
  };
}
