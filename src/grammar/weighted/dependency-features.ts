// The features of one dependency. `g` is the governor and `d` the dependent. Models are stored by the numbers of the
// templates, so a change here, as in any file of features, needs a new version of the format.
import { type Features, mix } from './weights.js';
import type { Word } from './words.js';

const DISTANCE_CLASSES = [0, 1, 2, 3, 4, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 8];

export const distanceClass = (distance: number): number => DISTANCE_CLASSES[Math.abs(distance)] ?? 9;

/** 0 for the root word, 1 for a dependent on the left, and 2 for one on the right. */
export const sideOf = (governor: number, dependent: number): number =>
  governor === 0 ? 0 : dependent < governor ? 1 : 2;

/** Stands for which features the two words both have, and whether their values are the same. */
export function agreementOf(g: Word, d: Word): number {
  let agreement = 0;
  for (const one of g.feats) {
    for (const other of d.feats)
      if (one.name === other.name) agreement ^= mix(one.name, Number(one.value === other.value));
  }
  return agreement;
}

/** What lies between the two words. For the root word, it is what comes before it. */
function addBetween(features: Features, words: readonly Word[], g: Word, d: Word, pair: number): void {
  let [tagsSeen, verbs, punctuation, coordinators, likeGovernor, likeDependent] = [0, 0, 0, 0, 0, 0];
  const end = Math.max(g.position, d.position);
  for (let at = Math.min(g.position, d.position) + 1; at < end; at++) {
    const { entry, tag, fine, role } = words[at];
    if ((tagsSeen & (1 << entry)) === 0) features.add(1, pair, tag);
    tagsSeen |= 1 << entry;
    if (role === 'verb') verbs++;
    else if (role === 'punctuation') punctuation++;
    else if (role === 'coordinator') coordinators++;
    if (fine === g.fine) likeGovernor++;
    if (fine === d.fine) likeDependent++;
  }
  const side = sideOf(g.position, d.position);
  features.add(2, pair, Math.min(verbs, 2), Math.min(punctuation, 3), Math.min(coordinators, 1));
  features.add(3, side, g.fine, d.fine, Math.min(likeGovernor, 3));
  features.add(4, side, g.fine, d.fine, Math.min(likeDependent, 3));
  features.add(5, side, g.tag, d.key, Math.min(punctuation, 3));
  features.add(6, side, g.fine, d.key, Math.min(verbs, 3));
  features.add(7, pair, d.opener, Math.min(likeGovernor, 3));
}

/** The features that are cheap and general enough to be tried on every pair of words. */
export function addCoarseFeatures(features: Features, words: readonly Word[], g: Word, d: Word): void {
  const side = sideOf(g.position, d.position);
  const reach = 3 * distanceClass(d.position - g.position) + side;
  const pair = mix(g.tag, d.tag) ^ side;
  addBetween(features, words, g, d, pair);
  features.add(10, reach, d.tag);
  features.add(11, reach, g.tag, d.tag);
  features.add(12, reach, g.fine, d.fine);
  features.add(13, reach, g.tag, d.key);
  features.add(14, reach, g.key, d.tag);
  features.add(15, side, g.fine, d.fine);
  features.add(16, side, g.lemma, d.tag);
  features.add(17, side, g.fine, d.lemma);
  features.add(18, g.tag, d.fine, agreementOf(g, d));
  features.add(19, pair, g.before.tag, d.before.tag);
  features.add(20, pair, g.before.tag, d.after.tag);
  features.add(21, pair, g.after.tag, d.before.tag);
  features.add(22, pair, g.after.tag, d.after.tag);
  features.add(23, pair, g.before.key);
  features.add(24, pair, g.after.key);
  features.add(25, pair, d.before.key);
  features.add(26, pair, d.after.key);
  features.add(27, pair, g.opener, d.opener);
  features.add(28, side, g.fine, d.fine, d.opener);
  features.add(29, side, g.xpos, d.xpos);
  const [finites, clauses] = [g.finitesBefore - d.finitesBefore, g.clausesBefore - d.clausesBefore];
  features.add(8, g.fine, d.fine, Math.min(Math.abs(finites), 3), side + 3 * Math.min(Math.abs(clauses), 2));
  features.add(9, side, g.fine, d.fine, 2 * Number(g.clauseOpener === 0) + Number(d.clauseOpener === 0));
}

/** The features that tell whether one word governs another, whatever the label. */
export function addAttachmentFeatures(features: Features, words: readonly Word[], g: Word, d: Word): void {
  const side = sideOf(g.position, d.position);
  const reach = 3 * distanceClass(d.position - g.position) + side;
  const pair = mix(g.tag, d.tag) ^ side;
  const agreement = agreementOf(g, d);
  addCoarseFeatures(features, words, g, d);
  features.add(30, reach, g.form, d.form);
  features.add(31, side, g.key, d.key);
  features.add(32, side, g.form, d.tag);
  features.add(33, side, g.tag, d.form);
  features.add(34, reach, g.tag, d.tag, d.opener);
  features.add(35, reach, g.xpos, d.xpos);
  features.add(36, pair, g.ending);
  features.add(37, pair, g.before.tag, reach);
  features.add(38, pair, g.after.tag, reach);
  features.add(39, pair, d.before.tag, reach);
  features.add(40, pair, d.after.tag, reach);
  features.add(41, pair, g.before.before.tag, g.before.tag);
  features.add(42, pair, g.after.tag, g.after.after.tag);
  features.add(43, side, d.key, g.tag, g.opener);
  features.add(44, pair, d.before.before.key);
  features.add(45, g.tag, d.tag, agreement, distanceClass(d.position - g.position));
  features.add(46, g.morphology, d.morphology);
  features.add(47, side, g.morphology, d.fine);
  features.add(48, side, g.fine, d.fine, agreement);
  features.add(
    49,
    side,
    g.tag,
    d.key,
    Math.min(words[words.length - 1].finitesBefore - Math.max(g.finitesBefore, d.finitesBefore), 2),
  );
}

/** The features that are weighed for each label. */
export function addLabelFeatures(features: Features, g: Word, d: Word): void {
  const side = sideOf(g.position, d.position);
  const reach = 3 * distanceClass(d.position - g.position) + side;
  const pair = mix(g.tag, d.tag) ^ side;
  // Each word alone, with its context.
  features.add(50, reach);
  features.add(51, side, d.form);
  features.add(52, d.lemma);
  features.add(53, d.fine);
  features.add(54, side, d.xpos);
  features.add(55, side, d.tag, d.ending);
  features.add(56, side, d.tag, d.opener);
  features.add(57, side, d.before.tag, d.key, d.after.tag);
  features.add(58, side, d.before.key, d.tag);
  features.add(59, side, d.tag, d.after.key);
  features.add(60, side, d.before.lemma, d.lemma);
  features.add(61, side, d.lemma, d.after.lemma);
  features.add(62, side, g.fine);
  features.add(63, side, g.before.tag, g.tag, g.after.tag);
  features.add(64, side, d.fine, d.clauseOpener);
  // The two words together.
  features.add(70, pair);
  features.add(71, reach, g.tag, d.tag);
  features.add(72, g.fine, d.fine);
  features.add(73, side, g.xpos, d.xpos);
  features.add(74, g.lemma, d.lemma);
  features.add(75, side, g.lemma, d.tag);
  features.add(76, side, g.fine, d.key);
  features.add(77, g.lemma, d.fine, d.opener);
  features.add(78, g.tag, d.lemma, d.opener);
  features.add(79, pair, g.opener, d.opener);
  features.add(80, pair, Number(g.lemma === d.lemma), Number(g.ending === d.ending), Number(g.opener === d.opener));
  // Their morphology.
  features.add(81, g.tag, d.fine, agreementOf(g, d));
  features.add(82, side, g.fine, d.morphology);
  for (const one of g.feats) features.add(83, side, g.tag, one.value, d.tag);
  for (const other of d.feats) {
    features.add(84, pair, other.value);
    for (const one of g.feats) {
      if (one.name === other.name) features.add(85, g.tag, d.tag, one.name, Number(one.value === other.value));
    }
  }
}
