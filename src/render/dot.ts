import { GONE } from '../graph/marks.js';
import type { SentenceView } from '../graph/view.js';
import { nodeText } from './concordance.js';
import { forDot } from './escape.js';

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
