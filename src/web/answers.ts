// What the server tells the page. These shapes are private to the two, which come from one release.

import type { Place } from '../error.js';
import type { Hit } from '../jobs/explorer/browse.js';
import type { Entry } from '../jobs/explorer/inventory.js';
import type { Effect } from '../jobs/explorer/preview.js';
import type { Table } from '../render/table.js';

/** An error, a warning or a piece of advice. */
export interface Remark {
  reason: string;
  place: Place;
  hint?: string;
}

export interface Example {
  name: string;
  text: string;
}

export interface Overview {
  corpora: string[];
  /** Whether `--basic` was given. */
  basic: boolean;
  examples: Example[];
}

/** For each sort of name: the names, each with its values. */
export type Vocabulary = Record<Entry[0], [name: string, values: string[]][]>;

/** What a whole reading of the corpus has to say beside its result. */
export interface Report {
  read: number;
  skipped: number;
  advice: Remark[];
  /** The first warnings of the readers, and how many there were. */
  warnings: Remark[];
  warningCount: number;
}

export interface Totals extends Report {
  /** How many things there are to page through. */
  count: number;
}

/** The greatest clusters. With one key, there is no column. */
export interface Grid {
  total: number;
  rows: { value: string; total: number; cells: number[] }[];
  columns: { value: string; total: number }[];
  /** How many there are in all. */
  rowCount: number;
  columnCount: number;
}

/** The totals are left out when the page has them already, which spares reading past the page. */
export interface Paged<Item, More = unknown> {
  items: Item[];
  totals?: Totals & More;
}

/** `input` is an index among the files of all the corpora. The file is named if several were read. */
export type Placed<Item> = Item & { input: number; file?: string };

export interface Answers {
  overview: Overview;
  vocabulary: Vocabulary;
  search: Paged<Placed<Hit>, { sentences: number; grid?: Grid }>;
  neighbours: Placed<Hit>[];
  table: Report & { tables: Table[] };
  rewrite: Paged<Placed<Effect>>;
}

export type Download = 'matches.csv' | 'matches.conllu' | 'counts.csv';
