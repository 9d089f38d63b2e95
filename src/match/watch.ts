import { feature } from '../graph/features.js';
import type { LabelFeatures } from '../graph/label.js';
import { GONE } from '../graph/marks.js';
import type { SentenceView } from '../graph/view.js';
import { remoteness } from '../suggest.js';
import type { Mention } from './mentions.js';
import { isDeprel, nodeProperty, type Property } from './terms.js';
import { toRegExp } from './value-filters.js';

/** What some sentences showed. It is plain data. */
export interface SeenMentions {
  /** The indexes of the mentions that occurred. */
  seen: number[];
  labels: LabelFeatures[];
  /** By the index of a mention: names or values like it. */
  near: [mention: number, text: string][];
}

/** The mentions of one feature that have not been met yet. */
interface Awaited {
  of: 'node' | 'meta';
  name: string;
  read: Property<string | undefined>;
  itself: number | undefined;
  values: Map<string, number>;
  regexes: Map<RegExp, number>;
  /** The values or names that have been weighed as suggestions. */
  weighed: Set<string>;
}

const WEIGHED_AT_MOST = 200_000;

/**
 * Looks out for what a request mentions, beside a search. A mention costs nothing once it has been met. Labels are few,
 * so all of them are noted. With `suggest`, it also gathers near misses, which is slow enough to need a pass of its own.
 */
export class Watch {
  private awaited: Awaited[] = [];
  private readonly suggest: boolean;
  private readonly labelsSeen: (true | undefined)[] = [];
  private seenMentions: SeenMentions = { seen: [], labels: [], near: [] };

  constructor(mentions: readonly Mention[], suggest: boolean) {
    this.suggest = suggest;
    mentions.forEach(({ of, name, value, regex }, index) => {
      if (of !== 'node' && of !== 'meta') return;
      let group = this.awaited.find((one) => one.of === of && one.name === name);
      if (group === undefined) {
        const read: Awaited['read'] = of === 'node' ? nodeProperty(name, {}) : (view) => view.meta(name);
        group = { of, name, read, itself: undefined, values: new Map(), regexes: new Map(), weighed: new Set() };
        this.awaited.push(group);
      }
      if (regex !== undefined) group.regexes.set(toRegExp(regex), index);
      else if (value !== undefined) group.values.set(value, index);
      else group.itself = index;
    });
  }

  observe(view: SentenceView): void {
    const { labels, edgeCount } = view;
    const { labelsSeen } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      const { id } = labels[edge];
      if (id < labelsSeen.length && labelsSeen[id] === true) continue;
      while (labelsSeen.length <= id) labelsSeen.push(undefined);
      labelsSeen[id] = true;
      this.seenMentions.labels.push(labels[edge].features);
    }
    if (this.awaited.length === 0) return;
    const before = this.seenMentions.seen.length;
    for (const group of this.awaited) this.look(view, group);
    if (this.seenMentions.seen.length === before) return;
    this.awaited = this.awaited.filter(
      ({ itself, values, regexes }) => itself !== undefined || values.size + regexes.size > 0,
    );
  }

  /** Gives what is new since the last call. */
  take(): SeenMentions {
    const { seenMentions } = this;
    this.seenMentions = { seen: [], labels: [], near: [] };
    return seenMentions;
  }

  private look(view: SentenceView, group: Awaited): void {
    const { of, name, read, values, regexes } = group;
    const { seen } = this.seenMentions;
    const fewValues = of === 'node' && group.itself === undefined && regexes.size === 0 && values.size <= 2;
    if (fewValues && !this.suggest && !isDeprel(name, {})) {
      if (![...values.keys()].some((value) => view.holds(feature(name), value))) return;
    }
    for (let node = 0; node < (of === 'node' ? view.size : 1); node++) {
      if (of === 'node' && view.position[node] === GONE) continue;
      const value = read(view, node);
      if (value === undefined) {
        if (!this.suggest || group.itself === undefined) continue;
        const names = of === 'node' ? Object.keys(view.features(node)) : view.metadata().keys();
        for (const other of names) this.weigh(group, other, [[name, group.itself]]);
        continue;
      }
      if (group.itself !== undefined) seen.push(group.itself);
      group.itself = undefined;
      const index = values.get(value);
      if (index !== undefined && values.delete(value)) seen.push(index);
      if (regexes.size > 0)
        for (const [regex, own] of regexes) if (regex.test(value) && regexes.delete(regex)) seen.push(own);
      if (this.suggest) this.weigh(group, value, values);
    }
  }

  private weigh({ weighed }: Awaited, candidate: string, typed: Iterable<[string, number]>): void {
    if (weighed.has(candidate)) return;
    if (weighed.size === WEIGHED_AT_MOST) weighed.clear();
    weighed.add(candidate);
    for (const [text, index] of typed)
      if (Number.isFinite(remoteness(text, candidate))) this.seenMentions.near.push([index, candidate]);
  }
}
