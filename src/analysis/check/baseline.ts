// The findings that a treebank is known to have, so that only new ones are reported.
import { GrewtsError, placeIn, type Source } from '../../error.js';
import { JsonObject, parseJson } from '../../formats/json/parser.js';
import { compareText } from '../../text.js';
import type { Finding, Rule } from './rule.js';

const VERSION = 1;

/**
 * A finding is known by its sentence, its rule and its word. Its file, its line and its message are left out, so that
 * it stays known when sentences are added or moved, and when a message is reworded.
 */
const keyOf = (sentence: string, rule: string, word: string): string => JSON.stringify({ sentence, rule, word });
const keyOfFinding = ({ sentId, text, rule, word }: Finding): string => keyOf(sentId ?? text ?? '', rule, word ?? '');

export class Baseline {
  /** By key: how many findings have it. */
  private readonly counts = new Map<string, number>();

  static read(source: Source): Baseline {
    const json = /^\s*\{/.test(source.text) ? parseJson(source) : null;
    const file = json instanceof JsonObject ? json : new JsonObject();
    const [version, entries] = [file.get('baseline'), file.get('findings')];
    const hint = 'A baseline is made by --write-baseline, under a name of its own.';
    if (version === undefined) throw new GrewtsError('this file is not a baseline', { file: source.name }, hint);
    if (version !== String(VERSION) || !Array.isArray(entries))
      throw new GrewtsError(`this baseline is not of version ${VERSION}`, { file: source.name }, hint);
    const baseline = new Baseline();
    for (const entry of entries) {
      const fields = entry instanceof JsonObject ? entry : new JsonObject();
      const [sentence, rule, word] = ['sentence', 'rule', 'word'].map((name) => fields.get(name));
      if (typeof sentence !== 'string' || typeof rule !== 'string' || typeof word !== 'string')
        throw new GrewtsError('each finding needs a "sentence", a "rule" and a "word"', placeIn(source, fields.at));
      baseline.count(keyOf(sentence, rule, word), 1);
    }
    return baseline;
  }

  /** How many findings it holds, of these rules or else of any. */
  size(rules?: readonly Rule[]): number {
    const isWanted = (key: string): boolean => {
      const { rule } = JSON.parse(key);
      return rules?.some(({ id }) => id === rule) ?? true;
    };
    return [...this.counts].reduce((sum, [key, count]) => (count > 0 && isWanted(key) ? sum + count : sum), 0);
  }

  add(finding: Finding): void {
    this.count(keyOfFinding(finding), 1);
  }

  /** Takes a finding out, and tells whether it was there. One more finding of a kind than it holds is thus new. */
  take(finding: Finding): boolean {
    const key = keyOfFinding(finding);
    if (!this.counts.get(key)) return false;
    this.count(key, -1);
    return true;
  }

  /** One finding on each line, in a fixed order, so that two versions compare well. */
  text(): string {
    const lines = [...this.counts].flatMap(([key, count]) => Array<string>(count).fill(`\n  ${key}`));
    return `{"baseline": ${VERSION}, "findings": [${lines.sort(compareText).join(',')}\n]}\n`;
  }

  private count(key: string, change: number): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + change);
  }
}
