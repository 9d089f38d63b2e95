import { threadId } from 'node:worker_threads';
import type { Reader } from '../../formats/reader.js';
import type { WordField } from '../../grammar/grammar.js';
import { type CensusReturn, CensusTaker } from '../../grammar/learning.js';
import { type WordedTree, wordedTree } from '../../grammar/words.js';
import type { Scheme } from '../../graph/scheme.js';
import type { Job } from '../../run/job.js';

/** The present sentence, to be learnt from. One that is not a tree is warned of. */
export function trainingTree(reader: Reader, by: WordField): WordedTree | undefined {
  const sentence = wordedTree(reader.view, by);
  if (typeof sentence !== 'string') return sentence;
  reader.warn(`sentence ${reader.id()} is not one tree (${sentence}); leaving it out`);
  return undefined;
}

/** Counts each word with each of its vicinities. */
export function create(by: WordField, { config }: Scheme): Job<CensusReturn> {
  const taker = new CensusTaker(`${threadId} ${config}`);
  return {
    sentence(reader) {
      const sentence = trainingTree(reader, by);
      if (sentence !== undefined) taker.add(sentence.tree, sentence.words);
    },
    take: () => taker.take(),
  };
}
