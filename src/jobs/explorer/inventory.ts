import type { Job } from '../../run/job.js';

/** A value of a feature of words, of labels or of metadata; or a whole label, whose name is empty. */
export type Entry = [of: 'node' | 'edge' | 'meta' | 'label', name: string, value: string];

/** Frequent values come early, and nobody picks from a longer list. */
export const MOST_VALUES = 10_000;
const MOST_NAMES = 500;
/** Longer values, such as the text of a sentence, are not for completing. */
const LONGEST_VALUE = 60;

/** Lists the names and values that a corpus has, each once for a file. */
export function create(): Job<Entry[]> {
  const known = new Map<Entry[0], Map<string, Set<string>>>();
  const entries: Entry[] = [];
  let path: string | undefined;

  function note(of: Entry[0], name: string, whole: string): void {
    const names = known.get(of) as Map<string, Set<string>>;
    if (!names.has(name) && names.size < MOST_NAMES) names.set(name, new Set());
    const values = names.get(name);
    const value = whole.length > LONGEST_VALUE ? '' : whole;
    if (values === undefined || values.size === MOST_VALUES || values.has(value)) return;
    values.add(value);
    entries.push([of, name, value]);
  }

  return {
    begin({ chunk }) {
      if (chunk.path !== path) for (const of of ['node', 'edge', 'meta', 'label'] as const) known.set(of, new Map());
      path = chunk.path;
    },
    sentence({ view }) {
      for (let node = 0; node < view.size; node++) {
        const features = view.features(node);
        for (const name in features) note('node', name, features[name]);
      }
      for (let edge = 0; edge < view.edgeCount; edge++) {
        const before = entries.length;
        note('label', '', view.labels[edge].text);
        if (entries.length > before) for (const [name, value] of view.labels[edge].features) note('edge', name, value);
      }
      for (const [key, value] of view.metadata()) note('meta', key, value);
    },
    take: () => entries.splice(0),
  };
}
