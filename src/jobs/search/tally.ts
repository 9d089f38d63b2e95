// The counts of some requests in some corpora, and Grew's ways of printing them.

import type { CorpusSize } from '../../analysis/comparison.js';
import { GrewtsError } from '../../error.js';
import { stem } from '../../input/corpora.js';
import { addCounts, type Clusters, type Counts, totalOf, updateLeaf } from '../../match/clusters.js';
import { UNDEFINED } from '../../match/keys.js';
import { needMemory, rowBytes } from '../../memory.js';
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

function sorted<T>(level: ReadonlyMap<string, T>, compare: typeof compareText): [string, T][] {
  needMemory(level.size * rowBytes(2));
  return [...level].sort((a, b) => compare(a[0], b[0]));
}

/** A value that is JSON already, or the entries of an object, which may be made as they are asked for. */
export type JsonTree = string | Iterable<JsonEntry>;
export type JsonEntry = readonly [key: string, value: JsonTree];

/** The text of a JSON value in small pieces, with an entry on each line. */
export function* jsonPieces(tree: JsonTree, indent = '', before = ''): Generator<string, void> {
  let end = before + (typeof tree === 'string' ? tree : '{}');
  let separator = `${before}{`;
  for (const [key, value] of typeof tree === 'string' ? [] : tree) {
    yield* jsonPieces(value, `${indent}  `, `${separator}\n${indent}  ${JSON.stringify(key)}: `);
    [separator, end] = [',', `\n${indent}}`];
  }
  yield indent === '' ? `${end}\n` : end;
}

/** The greatest count first, so that the text does not depend on the order of counting. */
function* entriesByCount(level: ReadonlyMap<string, Counts>): Generator<JsonEntry> {
  needMemory(level.size * rowBytes(3));
  const entries = Array.from(level, ([value, inner]) => ({ value, inner, total: totalOf(inner) }));
  entries.sort((a, b) => b.total - a.total || compareText(a.value, b.value));
  for (const { value, inner } of entries) yield [value, countsJson(inner)];
}

export const countsJson = (counts: Counts): JsonTree =>
  typeof counts === 'number' ? String(counts) : entriesByCount(counts);

/** The top entries of the JSON result. Where nothing matched, Grew's count gives 0 even with keys. */
export function tallyEntries({ shape, corpora, requests, counts }: Tally): JsonEntry[] {
  const cell = (own: Counts): JsonTree => (shape !== 'table' && totalOf(own) === 0 ? '0' : countsJson(own));
  const byRequest = (row: Counts[]): JsonEntry[] => requests.map((name, at) => [name, cell(row[at])]);
  return shape === 'count' ? byRequest(counts[0]) : corpora.map((name, at) => [name, byRequest(counts[at])]);
}

type Row = (string | number)[];

/** Grew puts the cluster of missing values before all the others. */
const undefinedFirst = (a: string, b: string): number =>
  Number(b === UNDEFINED) - Number(a === UNDEFINED) || compareText(a, b);

function* crossTable(corner: string, rows: [string, Clusters<number>][], compare: typeof compareText): Generator<Row> {
  const levelOf = (counts: Counts): Map<string, Counts> => (counts instanceof Map ? counts : new Map());
  const values = new Map<string, Counts>();
  for (const [, counts] of rows) for (const value of levelOf(counts).keys()) updateLeaf(values, [value], () => 0);
  // A row has a cell for every value, and is copied a few times on its way to the output.
  needMemory(values.size * rowBytes(4));
  const columns = [...values.keys()].sort(compare);
  yield [corner, ...columns];
  for (const [name, counts] of rows) {
    const level = levelOf(counts);
    yield [name, ...columns.map((value) => totalOf(level.get(value) ?? 0))];
  }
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

function tallyRows({ shape, corpora, requests, keys, counts }: Tally, exact: boolean): Iterable<Row> {
  const compare = exact ? undefinedFirst : compareText;
  if (shape !== 'count') {
    const byCorpus = corpora.map((name, at): [string, Counts] => [name, counts[at][0]]);
    if (keys.length > 0) return crossTable('Corpus', exact ? byCorpus : sorted(new Map(byCorpus), compare), compare);
    const header = requests.map((name) => (name.includes('{') ? name : stem(name)));
    return [['Corpus', ...header], ...corpora.map((name, at) => [name, ...counts[at].map(totalOf)])];
  }
  const [row] = counts;
  const byRequest = sorted(new Map(requests.map((name, at) => [name, row[at]])), compare);
  if (keys.length === 0) return byRequest.map(([name, count]) => [name, totalOf(count)]);
  if (keys.length === 1) return crossTable('Request', byRequest, compare);
  return crossTable('Clust_1\\Clust_2', row[0] instanceof Map ? sorted(row[0], compare) : [], compare);
}

/** The tables of Grew's `count -tsv`. With `exact`, their rows and columns stand in Grew's order too. */
export function* tallyTsv(tally: Tally, verbatim?: boolean, exact = false): Generator<string> {
  checkTsvShape(tally);
  // If there is no column, Grew still ends the name of each row with a tab, unless the rows are corpora.
  const padded = (row: Row): Row => (exact && tally.shape === 'count' && row.length === 1 ? [...row, ''] : row);
  for (const row of tallyRows(tally, exact)) yield tsvRow(padded(row), verbatim);
}
