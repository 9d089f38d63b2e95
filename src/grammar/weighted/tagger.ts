// Guesses tags, from left to right, for words that come with none that the model knows.
import type { Lexicon } from './model.js';
import { MISSING, type Token } from './tokens.js';
import { Features, hashOf, type Learner, type Weights, weighColumns } from './weights.js';
import { spellingOf } from './words.js';

const features = new Features();

/** `entries` has the tags of the words before this one, by their places in the lexicon. */
function addTagFeatures(tokens: readonly Token[], spellings: readonly string[], entries: readonly number[]): void {
  const at = entries.length;
  const whole = (offset: number): number => hashOf(spellings[at + offset] ?? '');
  const ending = (offset: number, length: number): number => hashOf(spellings[at + offset]?.slice(-length) ?? '');
  const [last, lastButOne] = [entries[at - 1] ?? -1, entries[at - 2] ?? -1];
  features.clear();
  features.add(0, Number(/^\p{Lu}/u.test(tokens[at].form)), Number(at === 0), Number(/\p{L}/u.test(spellings[at])));
  features.add(1, last);
  features.add(2, last, lastButOne);
  features.add(3, last, whole(0));
  features.add(4, last, ending(0, 2));
  features.add(5, whole(0), whole(1));
  for (let offset = -2; offset <= 2; offset++) features.add(6, offset, whole(offset));
  for (let length = 1; length <= 4; length++) features.add(7, length, ending(0, length));
  for (let length = 1; length <= 3; length++) features.add(8, length, hashOf(spellings[at].slice(0, length)));
  for (const offset of [-1, 1]) features.add(9, offset, ending(offset, 2));
}

/** Gives each word the tag that `choose` picks, by its place in the lexicon, from the scores of all the tags. */
function chooseTags(
  weights: Weights,
  { tags }: Lexicon,
  tokens: readonly Token[],
  choose: (scores: Float64Array, given: number, token: Token) => number,
): number[] {
  const spellings = tokens.map(({ form }) => spellingOf(form));
  const columns = [...tags.keys()];
  const scores = new Float64Array(tags.length);
  const entries: number[] = [];
  for (const token of tokens) {
    addTagFeatures(tokens, spellings, entries);
    weighColumns(weights, features, columns, scores);
    entries.push(
      choose(
        scores,
        tags.findIndex(({ tag }) => tag === token.upos),
        token,
      ),
    );
  }
  return entries;
}

const bestOf = (scores: Float64Array): number =>
  scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);

/** The tokens, each with a tag of the lexicon. */
export function withTags(weights: Weights, lexicon: Lexicon, tokens: readonly Token[]): readonly Token[] {
  const isKnown = ({ upos }: Token): boolean => upos !== MISSING && lexicon.tags.some(({ tag }) => tag === upos);
  if (tokens.every(isKnown)) return tokens;
  const entries = chooseTags(weights, lexicon, tokens, (scores, given, token) =>
    isKnown(token) ? given : bestOf(scores),
  );
  return tokens.map((token, at) => ({ ...token, upos: lexicon.tags[entries[at]].tag }));
}

/** Learns from each word whose tag does not win by a margin of 1. */
export function learnTags(learner: Learner, lexicon: Lexicon, tokens: readonly Token[]): void {
  chooseTags(learner.weights, lexicon, tokens, (scores, given) => {
    const guess = bestOf(scores);
    scores[given] -= 1;
    const rival = bestOf(scores);
    if (rival !== given) {
      learner.add(features, 1, given);
      learner.add(features, -1, rival);
    }
    learner.step();
    return guess;
  });
}
