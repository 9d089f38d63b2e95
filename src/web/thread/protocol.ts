// What passes between the server and a thread that answers for it.

import type { ReadOptions } from '../../formats/reader.js';
import type { Config } from '../../graph/scheme.js';
import type { FileChunk } from '../../input/input.js';
import type { Example, Remark } from '../answers.js';

/** What is served, and how it is read. */
export interface Library {
  /** The files, folders and lists that were named. They are looked at again for each question. */
  operands: string[];
  config: Config;
  /** A pipe cannot be read again, so its chunks are kept here under its path. */
  pipes: Map<string, FileChunk[]>;
  reading: ReadOptions;
  encoding?: string;
  jobs?: number;
  /** With false, indexes are ignored. */
  index?: boolean;
  /** The requests of the repetition table. */
  columns: Example[];
  /** The shipped patterns. */
  patterns: Example[];
  /** The files of rules for `check`; none for those of UD. */
  checks?: string[];
}

export const TOPICS = [
  'search',
  'neighbours',
  'examples',
  'stats',
  'counts',
  'compare',
  'contrast',
  'check',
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
