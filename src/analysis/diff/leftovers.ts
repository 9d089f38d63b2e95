// Pairs the sentences that could not be paired in passing: those that were moved, edited, split or joined.
import { FORM } from '../../graph/column-layout.js';
import { commonLines } from '../common-lines.js';
import { Sentence, type SentenceText } from './sentence.js';

/** What some old sentences have become. One side is empty if a sentence was added or removed. */
export interface Pairing {
  old: SentenceText[];
  fresh: SentenceText[];
  moved: boolean;
}

/** A sentence in search of its other version. */
export interface Candidate {
  text: SentenceText;
  /** Its text without spaces, in NFC. */
  letters: string;
  pairing?: Pairing;
}

/** The sentences of each side that lie between two pairs. */
export type Gap = [old: Candidate[], fresh: Candidate[]];

/** How many sentences of a gap are tried as the other version of one. */
const REACH = 50;
/** The least share of their words that two versions of a sentence have in common, if no sent_id ties them. */
const LEAST_LIKENESS = 0.5;

export const idAndLetters = ({ text, letters }: Candidate): string => `${text.sentId ?? ''}\t${letters}`;
const unpaired = (side: readonly Candidate[]): Candidate[] => side.filter(({ pairing }) => pairing === undefined);

function pair(old: readonly Candidate[], fresh: readonly Candidate[]): void {
  const pairing = { old: old.map(({ text }) => text), fresh: fresh.map(({ text }) => text), moved: true };
  for (const candidate of [...old, ...fresh]) candidate.pairing = pairing;
}

/** Sentences with the same key are paired in their order. */
function pairBy(
  [old, fresh]: Gap,
  keyOf: (candidate: Candidate) => string | undefined,
  accepts = (_old: Candidate, _fresh: Candidate): boolean => true,
): void {
  const byKey = new Map<string | undefined, Candidate[]>();
  for (const candidate of unpaired(fresh).reverse()) {
    const key = keyOf(candidate);
    if (key !== undefined && byKey.get(key)?.push(candidate) === undefined) byKey.set(key, [candidate]);
  }
  for (const candidate of unpaired(old)) {
    const others = byKey.get(keyOf(candidate)) ?? [];
    if (others.length > 0 && accepts(candidate, others[others.length - 1])) pair([candidate], others.splice(-1));
  }
}

/** From a sentence of each side on: where both have spelt the same text, if they come to such a place. */
export function endOfSameText([old, fresh]: Gap, i: number, j: number): [number, number] | undefined {
  for (let [was, is] = [old[i++].letters, fresh[j++].letters]; was !== is; ) {
    const [oldIsShorter, newIsShorter] = [is.startsWith(was), was.startsWith(is)];
    if (oldIsShorter && i < old.length) [was, is] = [old[i++].letters, is.slice(was.length)];
    else if (newIsShorter && j < fresh.length) [was, is] = [was.slice(is.length), fresh[j++].letters];
    else return undefined;
  }
  return [i, j];
}

/** Pairs runs of sentences that are one text, cut in different places. */
function pairRecut(gap: Gap): void {
  const [old, fresh] = gap.map(unpaired);
  for (let [i, next] = [0, 0]; i < old.length; i++) {
    for (let j = next; j < Math.min(fresh.length, next + REACH); j++) {
      const ends = endOfSameText([old, fresh], i, j);
      if (ends === undefined) continue;
      pair(old.slice(i, ends[0]), fresh.slice(j, ends[1]));
      [i, next] = [ends[0] - 1, ends[1]];
      break;
    }
  }
}

const formsOf = ({ text }: Candidate): Set<string> =>
  new Set(new Sentence(text).words.map(({ cells }) => cells[FORM].toLowerCase()));

function likeness(old: ReadonlySet<string>, fresh: ReadonlySet<string>): number {
  let shared = 0;
  for (const form of old) if (fresh.has(form)) shared++;
  return (2 * shared) / (old.size + fresh.size);
}

/** Pairs each old sentence with the new one near it that has most of its words, unless their ids tell them apart. */
function pairAlike(gap: Gap, trustsIds: boolean): void {
  const [old, fresh] = gap.map(unpaired);
  /** The next few new sentences. */
  const near: { candidate: Candidate; forms: Set<string> }[] = [];
  let next = 0;
  for (const candidate of old) {
    for (; next < fresh.length && near.length < REACH; next++)
      near.push({ candidate: fresh[next], forms: formsOf(fresh[next]) });
    const isOpen = (other: Candidate): boolean =>
      !trustsIds || candidate.text.sentId === undefined || other.text.sentId === undefined;
    if (!near.some((other) => isOpen(other.candidate))) continue;
    const forms = formsOf(candidate);
    const scores = near.map((other) => (isOpen(other.candidate) ? likeness(forms, other.forms) : 0));
    const best = scores.indexOf(Math.max(...scores));
    if (scores[best] < LEAST_LIKENESS) continue;
    pair([candidate], [near[best].candidate]);
    near.splice(0, best + 1);
  }
}

/** `trustsIds` is false if the sentences have been numbered anew, so that an id says nothing of which is which. */
export function pairLeftovers(gaps: readonly Gap[], trustsIds: boolean): void {
  const all: Gap = [gaps.flatMap(([old]) => old), gaps.flatMap(([, fresh]) => fresh)];
  pairBy(all, (candidate) => candidate.text.sentId && idAndLetters(candidate));
  gaps.forEach(pairRecut);
  pairBy(all, ({ letters }) => letters);
  if (trustsIds) pairBy(all, ({ text }) => text.sentId && `${text.member}\t${text.sentId}`);
  for (const gap of gaps) pairAlike(gap, trustsIds);
  // Each file may number its sentences from 1, so across files an id is not enough.
  const areAlike = (old: Candidate, fresh: Candidate): boolean =>
    likeness(formsOf(old), formsOf(fresh)) >= LEAST_LIKENESS;
  pairBy(all, ({ text }) => text.sentId, areAlike);
}

/** What became of a gap, in order. A sentence that has moved is told of in its new place. */
export function* pairingsIn(gap: Gap): Generator<Pairing> {
  const alone = (old: SentenceText[], fresh: SentenceText[]): Pairing => ({ old, fresh, moved: false });
  const old = [...new Set(gap[0].map(({ pairing, text }) => pairing ?? alone([text], [])))];
  const fresh = [...new Set(gap[1].map(({ pairing, text }) => pairing ?? alone([], [text])))];
  let [i, j] = [0, 0];
  for (const [oldEnd, newEnd] of [...commonLines(old, fresh), [old.length, fresh.length]]) {
    yield* old.slice(i, oldEnd).filter((pairing) => pairing.fresh.length === 0);
    yield* fresh.slice(j, newEnd);
    if (newEnd < fresh.length) yield { ...fresh[newEnd], moved: false };
    [i, j] = [oldEnd + 1, newEnd + 1];
  }
}
