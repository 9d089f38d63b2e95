// The counts of some requests in some corpora, and Grew's ways of printing them.
import type { CorpusSize } from '../../analysis/comparison.js';
import { GrewtsError } from '../../error.js';
import { stem } from '../../input/corpora.js';
import { addCounts, type Clusters, type Counts, totalOf } from '../../match/clusters.js';
import { tsvRow } from '../../render/escape.js';
import type { Part } from '../../run/run.js';
import { compareText } from '../../text.js';
import type { Query } from './count.js';

export interface Tally {
  /** `count` leaves out the level of corpora, unless they were given as a list. */
  shape: 'count' | 'count-by-corpus' | 'table' | 'compare';
  corpora: string[];
  requests: string[];
  keys: string[];
  /** By corpus, then request. */
  counts: Counts[][];
  /** For `compare`, by corpus: its size, and its number of matches. */
  sizes?: (CorpusSize & { total: number })[];
}

/** Adds up the parts of the job `count`, corpus by corpus. */
export class CorpusCounter {
  readonly corpora: string[];
  /** By corpus, then query. */
  readonly counts: Counts[][];
  readonly sizes: CorpusSize[];

  constructor(corpora: readonly { name: string }[], queries: readonly Query[]) {
    this.corpora = corpora.map(({ name }) => name);
    this.counts = corpora.map(() => queries.map(({ keys }): Counts => (keys.length === 0 ? 0 : new Map())));
    this.sizes = corpora.map(() => ({ sentences: 0, words: 0 }));
  }

  add({ result, input, sentences, words }: Part<Counts[]>): void {
    const corpus = this.corpora.indexOf(input.corpus as string);
    const row = this.counts[corpus];
    for (const [at, more] of result.entries()) row[at] = addCounts(row[at], more);
    this.sizes[corpus].sentences += sentences;
    this.sizes[corpus].words += words;
  }
}

const sorted = <T>(level: ReadonlyMap<string, T>): [string, T][] => [...level].sort((a, b) => compareText(a[0], b[0]));

/** An object with an entry on each line. The values are JSON already, laid out from the left margin. */
export function jsonBlock(entries: readonly (readonly [string, string])[]): string {
  const lines = entries.map(([key, json]) => `  ${JSON.stringify(key)}: ${json.replaceAll('\n', '\n  ')}`);
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n}`;
}

/** The greatest count first, so that the text does not depend on the order of counting. */
export function countsJson(counts: Counts): string {
  if (typeof counts === 'number') return String(counts);
  const entries = sorted(counts).map(([value, inner]) => ({ value, inner, total: totalOf(inner) }));
  return jsonBlock(entries.sort((a, b) => b.total - a.total).map(({ value, inner }) => [value, countsJson(inner)]));
}

/** The top entries of the JSON result. Where nothing matched, Grew's count gives 0 even with keys. */
export function tallyEntries({ shape, corpora, requests, counts }: Tally): [string, string][] {
  const cell = (own: Counts): string => (shape !== 'table' && totalOf(own) === 0 ? '0' : countsJson(own));
  const byRequest = (row: Counts[]): [string, string][] => requests.map((name, at) => [name, cell(row[at])]);
  return shape === 'count' ? byRequest(counts[0]) : corpora.map((name, at) => [name, jsonBlock(byRequest(counts[at]))]);
}

type Row = (string | number)[];

function crossTable(corner: string, rows: [string, Clusters<number>][]): Row[] {
  const levels = rows.map(([, counts]) => (counts instanceof Map ? counts : new Map<string, Counts>()));
  const columns = [...new Set(levels.flatMap((level) => [...level.keys()]))].sort(compareText);
  const lines = rows.map(([name], at) => [name, ...columns.map((value) => totalOf(levels[at].get(value) ?? 0))]);
  return [[corner, ...columns], ...lines];
}

/** Refuses, before anything is counted, a result of more than two dimensions. */
export function checkTsvShape({ shape, requests, keys }: Omit<Tally, 'counts' | 'corpora'>): void {
  if (keys.length + Number(shape !== 'count') + Number(requests.length > 1) <= 2) return;
  throw new GrewtsError(
    '-tsv prints two dimensions, but corpora, requests and keys make more here',
    {},
    'Leave -tsv out, or use grewts table.',
  );
}

function tallyRows({ shape, corpora, requests, keys, counts }: Tally): Row[] {
  const named = (names: string[], cells: Counts[]): [string, Counts][] =>
    sorted(new Map(names.map((name, at) => [name, cells[at]])));
  if (shape !== 'count') {
    if (keys.length > 0)
      return crossTable(
        'Corpus',
        named(
          corpora,
          counts.map(([first]) => first),
        ),
      );
    const header = requests.map((name) => (name.includes('{') ? name : stem(name)));
    return [['Corpus', ...header], ...corpora.map((name, at) => [name, ...counts[at].map(totalOf)])];
  }
  const [row] = counts;
  if (keys.length === 0) return named(requests, row).map(([name, count]) => [name, totalOf(count)]);
  if (keys.length === 1) return crossTable('Request', named(requests, row));
  return crossTable('Clust_1\\Clust_2', row[0] instanceof Map ? sorted(row[0]) : []);
}

/** The tables of Grew's `count -tsv`. */
export function tallyTsv(tally: Tally, verbatim?: boolean): string {
  checkTsvShape(tally);
  return tallyRows(tally)
    .map((row) => tsvRow(row, verbatim))
    .join('');
}
