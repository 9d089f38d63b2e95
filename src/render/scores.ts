// What `diff --scores` prints.
import { figuresOf, METRICS, type Metric, percentage, type Score, WORD_METRICS } from '../analysis/diff/scores.js';
import type { Table } from './table.js';

export function scoreTable(scores: Record<Metric, Score>): Table {
  const rows = METRICS.map((metric) => {
    const { correct, gold, system, aligned } = scores[metric];
    const accuracy = WORD_METRICS.includes(metric) ? percentage(correct, aligned) : undefined;
    return [metric, ...Object.values(figuresOf(scores[metric])), accuracy, correct, gold, system];
  });
  return { header: ['metric', 'precision', 'recall', 'f1', 'aligned', 'correct', 'old', 'new'], rows };
}

export function scoresJson(scores: Record<Metric, Score>): string {
  const entries = METRICS.map((metric) => {
    const figures = Object.entries(figuresOf(scores[metric])).map(([name, figure]) => `"${name}": ${figure}`);
    return `  "${metric}": {${figures.join(', ')}}`;
  });
  return `{\n${entries.join(',\n')}\n}\n`;
}
