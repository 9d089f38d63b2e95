// Grew JSON: one graph, a list of graphs, or one graph a line.
import { STANDARD_COLUMNS } from '../../graph/column-layout.js';
import { tokenFeatures } from '../../graph/numbering.js';
import { LIMITS, limitText } from '../../limits.js';
import { CR, LF } from '../ascii.js';
import { eachEntry } from '../entries.js';
import type { Format } from '../format.js';
import { firstVisible } from '../lines.js';
import { type Version, Writer } from '../writer.js';
import { lastGraphEnd } from './boundaries.js';
import { JsonList } from './list.js';
import { graphJson } from './print.js';
import { JsonReader } from './reader.js';

class JsonWriter extends Writer {
  print({ view, metadata }: Version): string {
    return graphJson(view, metadata, tokenFeatures(view, this.reader.view));
  }
}

export const json: Format = {
  name: 'json',
  title: 'JSON',
  extensions: ['json', 'jsonl'],
  input: {
    recognise(head) {
      let at = firstVisible(head, 0);
      while (head[at] === LF || head[at] === CR) at = firstVisible(head, at + 1);
      const first = String.fromCharCode(head[at] ?? 0);
      return (first === '{' || first === '[') && { format: 'json', columns: STANDARD_COLUMNS, inList: first === '[' };
    },
    lastBoundary: lastGraphEnd,
    oversize: (_, start, end) =>
      end - start > LIMITS.sentenceBytes
        ? { at: start, reason: `this graph is longer than the limit of ${limitText('sentenceBytes')}` }
        : undefined,
    opener: (scheme, options) => (chunk, surroundings) => new JsonReader(chunk, scheme, options, surroundings),
  },
  writer: (reader, output) => new JsonWriter(reader, output),
  joiner(out) {
    const list = new JsonList(out, '', true);
    return { add: (written) => list.add([...eachEntry(written)]), end: () => list.end().then(() => out.write('\n')) };
  },
};
