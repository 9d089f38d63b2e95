// What passes between the server and a thread that answers for it.

import type { ReadOptions } from '../../formats/reader.js';
import type { Input } from '../../input/input.js';
import type { Example, Remark } from '../answers.js';

/** The corpora that are served, and how they are read. A pipe cannot be read again, so it comes with its chunks. */
export interface Library {
  corpora: { name: string; inputs: Input[] }[];
  reading: ReadOptions;
  encoding?: string;
  jobs?: number;
  /** With false, indexes are ignored. */
  index?: boolean;
  /** The requests of the repetition table. */
  columns: Example[];
}

export const TOPICS = [
  'search',
  'neighbours',
  'table',
  'rewrite',
  'matches.csv',
  'matches.conllu',
  'counts.csv',
] as const;
export type Topic = (typeof TOPICS)[number];

export interface Question {
  topic: Topic;
  /** As in a URL. */
  fields: string;
}

export type Piece = string | Uint8Array;

/** A thread answers a question with a first reply, and gives another each time that it is sent `undefined`. */
export type Reply = { piece: Piece } | { fault: Remark } | { done: true };
