import type { Scheme } from '../../graph/scheme.js';
import { type Counts, updateLeaf } from '../../match/clusters.js';
import { needOf } from '../../match/needs.js';
import type { Job } from '../../run/job.js';
import { type Exhibit, exhibit, type Findings, type Page } from './exhibit.js';
import { Selection, type SelectionSettings } from './selection.js';

export interface Hit extends Exhibit {
  id: string;
  /** How many sentences come before it in its chunk, which the explorer turns into those of its file. */
  sentence: number;
  keys: string[];
}

export interface Browsed extends Findings<Hit> {
  /** The sentences that have a matching in the cluster. */
  sentences: number;
  /** All the matchings, if there are keys. */
  clusters: Map<string, Counts>;
}

const nothing = (): Browsed => ({ count: 0, items: [], sentences: 0, clusters: new Map() });
const increment = (count = 0): number => count + 1;

/** Counts the matchings of a cluster, and shows those of a page. */
export function create(settings: SelectionSettings & { page?: Page }, scheme: Scheme): Job<Browsed> {
  const selection = new Selection(settings, scheme);
  let { skip, take } = settings.page ?? { skip: 0, take: 0 };
  let [result, read] = [nothing(), 0];
  const cluster = (values: string[]): void => updateLeaf(result.clusters, values, increment);
  const need = needOf([settings.request], scheme);
  return {
    need: () => need,
    sentence(reader) {
      const { view } = reader;
      const sentence = reader.unread + read++;
      if (settings.page !== undefined && take === 0) return;
      const count = selection.count(view, cluster);
      if (count === 0) return;
      result.count += count;
      result.sentences++;
      if (take === 0) return;
      if (skip >= count) {
        skip -= count;
        return;
      }
      const id = reader.id();
      for (const found of selection.list(view, skip + take)) {
        if (skip > 0) skip--;
        else {
          result.items.push({ id, sentence, keys: found.keys, ...exhibit(reader.inText().view, id, found) });
          if (--take === 0) break;
        }
      }
    },
    take() {
      const taken = result;
      [result, read] = [nothing(), 0];
      return taken;
    },
  };
}
