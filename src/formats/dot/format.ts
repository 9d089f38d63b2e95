// DOT, which is only written.
import { GONE } from '../../graph/marks.js';
import { nodeText } from '../../graph/node-text.js';
import type { SentenceView } from '../../graph/view.js';
import { printableLines } from '../../printable.js';
import type { Format } from '../format.js';
import { type Version, Writer } from '../writer.js';

/** The content of a quoted string of DOT. A line break stays one; Graphviz would decode what looks like an entity. */
export function forDot(text: string): string {
  return printableLines(text)
    .replace(/["\\]/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('\n', '\\n')
    .replaceAll('\t', ' ');
}

/** A graph for Graphviz: a box of features for each node, and dashed arrows for enhanced edges. */
export function dotGraph(view: SentenceView, id: string): string {
  const lines = [`digraph "${forDot(id)}" {`, '  node [shape=box];'];
  for (let node = 0; node < view.size; node++) {
    if (view.position[node] === GONE) continue;
    const text = nodeText(view, node);
    const repeatsForm = ([name, value]: [string, string]): boolean => /^(text|word)?form$/.test(name) && value === text;
    const features = Object.entries(view.features(node)).filter((entry) => !repeatsForm(entry));
    lines.push(
      `  n${node} [label="${forDot([text, ...features.map(([name, value]) => `${name}=${value}`)].join('\n'))}"];`,
    );
  }
  for (let edge = 0; edge < view.edgeCount; edge++) {
    const { text, enhanced } = view.labels[edge];
    lines.push(
      `  n${view.source[edge]} -> n${view.target[edge]} [label="${forDot(text)}"${enhanced ? ', style=dashed' : ''}];`,
    );
  }
  return `${lines.join('\n')}\n}\n`;
}

class DotWriter extends Writer {
  print({ view, metadata }: Version): string {
    return dotGraph(view, metadata.get('sent_id') ?? this.reader.id());
  }
}

export const dot: Format = {
  name: 'dot',
  title: 'DOT',
  extensions: ['dot', 'gv'],
  writer: (reader, output) => new DotWriter(reader, output),
  joiner: (out) => ({ add: ({ bytes }) => out.write(bytes) }),
};
