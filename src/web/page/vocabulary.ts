import type { Vocabulary } from '../answers.js';
import { writeState } from '../state.js';
import { ask } from './api.js';

let vocabulary: Vocabulary = { node: [], edge: [], meta: [], label: [] };
let wanted: string | undefined;

/** The names and values of the chosen corpus, as far as they have arrived. */
export const knownVocabulary = (): Vocabulary => vocabulary;

export async function loadVocabulary(corpus: string): Promise<void> {
  if (corpus === wanted) return;
  wanted = corpus;
  // Completion can do without it, and a server that is down is reported by the search.
  const answer = await ask('vocabulary', writeState({ corpus })).catch(() => undefined);
  if (answer === undefined) wanted = undefined;
  else if (corpus === wanted) vocabulary = answer;
}
