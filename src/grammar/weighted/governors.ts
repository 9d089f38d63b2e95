// A first, quick model, which keeps for each word the few governors that are worth a closer look.
import { addCoarseFeatures } from './dependency-features.js';
import { bestProjective } from './projective.js';
import { Features, type Learner, type Weights, weigh } from './weights.js';
import type { Word } from './words.js';

const MOST_GOVERNORS = 10;

/** A governor is dropped when the logarithm of its probability is this far below that of the best. */
const BEAM = 7;

/** Errors of probability below this are not worth the time that it takes to learn from them. */
const LEAST_ERROR = 0.02;

const features = new Features();

/** For each word, the score of each word as its governor. */
export function governorScores(weights: Weights, words: readonly Word[]): number[][] {
  return words.map((dependent) => (dependent.position === 0 ? [] : scoresFor(weights, words, dependent)));
}

function scoresFor(weights: Weights, words: readonly Word[], dependent: Word): number[] {
  return words.map((governor) => {
    if (governor === dependent) return -Infinity;
    addCoarseFeatures(features.clear(), words, governor, dependent);
    return weigh(weights, features);
  });
}

/** Learns from one tree by logistic regression, and gives the scores as they were before. */
export function learnGovernors(learner: Learner, words: readonly Word[], heads: readonly number[]): number[][] {
  return words.map((dependent) => {
    if (dependent.position === 0) return [];
    const scores = scoresFor(learner.weights, words, dependent);
    const best = Math.max(...scores);
    const odds = scores.map((score) => Math.exp(score - best));
    const total = odds.reduce((sum, one) => sum + one);
    for (const governor of words) {
      const error = Number(governor.position === heads[dependent.position]) - odds[governor.position] / total;
      if (Math.abs(error) < LEAST_ERROR) continue;
      addCoarseFeatures(features.clear(), words, governor, dependent);
      learner.add(features, error);
    }
    learner.step();
    return scores;
  });
}

/** The likeliest governors of each word. Those of one projective tree are among them, so they always make a tree. */
export function likelyGovernors(scores: readonly (readonly number[])[]): number[][] {
  const table = new Float64Array(scores.length ** 2);
  for (const [word, row] of scores.entries()) table.set(row, word * scores.length);
  const heads = bestProjective(table, scores.length);
  return scores.map((row, word) => {
    if (word === 0) return [];
    const least = Math.max(...row) - BEAM;
    const likely = [...row.keys()].filter((governor) => row[governor] > least).sort((a, b) => row[b] - row[a]);
    return [...new Set([heads[word], ...likely.slice(0, MOST_GOVERNORS)])];
  });
}
