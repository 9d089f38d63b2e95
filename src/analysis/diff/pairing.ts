// Tells which sentences of two versions of a corpus are the same sentence. Both are read side by side, and only the
// sentences that find no partner near their place are held until the end.
import { needMemory } from '../../memory.js';
import { commonLines } from '../common-lines.js';
import { type Candidate, type Gap, idAndLetters, type Pairing, pairingsIn, pairLeftovers } from './leftovers.js';
import { Sentence, type SentenceText, sameSource } from './sentence.js';

/** How many sentences of each side are compared at first, once the two are out of step. */
const WINDOW = 512;
/** How many changed sentences may wait for a gap before them, so that all is told in order. */
const MOST_WAITING = 2000;
/** If more than this share of the pairs have two different ids, the sentences have been numbered anew. */
const RENAMED_SHARE = 0.1;

function candidateOf(text: SentenceText): Candidate {
  let letters: string | undefined;
  return {
    text,
    get letters() {
      letters ??= new Sentence(text).letters;
      return letters;
    },
  };
}

/** The sentences of one side that have been read and not yet dealt with. */
class Backlog {
  readonly items: Candidate[] = [];
  ended = false;
  private readonly source: AsyncIterator<SentenceText>;

  constructor(source: AsyncIterator<SentenceText>) {
    this.source = source;
  }

  async fill(size: number): Promise<void> {
    while (!this.ended && this.items.length < size) {
      const { done, value } = await this.source.next();
      if (done) this.ended = true;
      else {
        needMemory(2 * value.source.length);
        this.items.push(candidateOf(value));
      }
    }
  }
}

const areInStep = (old: Candidate, fresh: Candidate): boolean =>
  old.text.sentId === fresh.text.sentId && (sameSource(old.text, fresh.text) || old.letters === fresh.letters);

/** The places of sentences with the same text, in order. Where a text is repeated, ids tell which is which. */
function tiesIn(old: readonly Candidate[], fresh: readonly Candidate[]): [number, number][] {
  const keysOf = (side: readonly Candidate[], other: readonly Candidate[]): string[] => {
    const known = new Set(other.map(idAndLetters));
    return side.map((candidate) => (known.has(idAndLetters(candidate)) ? idAndLetters(candidate) : candidate.letters));
  };
  return commonLines(keysOf(old, fresh), keysOf(fresh, old));
}

/** The next ties, or none at the end. It reads on until there are so many that they cannot be there by chance. */
async function nextTies(old: Backlog, fresh: Backlog): Promise<[number, number][]> {
  await old.fill(1);
  await fresh.fill(1);
  if (old.items.length > 0 && fresh.items.length > 0 && areInStep(old.items[0], fresh.items[0])) return [[0, 0]];
  for (let size = WINDOW; ; size *= 2) {
    await old.fill(size);
    await fresh.fill(size);
    const ties = tiesIn(old.items, fresh.items);
    if (old.ended && fresh.ended) return ties;
    // The last ties are left for the next window, which will show whether there are better ones.
    if (ties.length >= size / 4) return ties.slice(0, Math.ceil(0.75 * ties.length));
  }
}

/** Every sentence of both sides, once. What differs comes in the order of the corpora, unless too much would have to wait. */
export async function* pairSentences(
  oldSource: AsyncIterator<SentenceText>,
  newSource: AsyncIterator<SentenceText>,
): AsyncGenerator<Pairing> {
  const [old, fresh] = [new Backlog(oldSource), new Backlog(newSource)];
  const gaps: Gap[] = [];
  /** The changed pairs that wait, each with the number of gaps before it. */
  const waiting: [pairing: Pairing, gaps: number][] = [];
  let [pairs, renamed] = [0, 0];
  for (let ties = await nextTies(old, fresh); ties.length > 0; ties = await nextTies(old, fresh)) {
    let [i, j] = [0, 0];
    for (const [oldAt, newAt] of ties) {
      if (oldAt > i || newAt > j) gaps.push([old.items.slice(i, oldAt), fresh.items.slice(j, newAt)]);
      [i, j] = [oldAt + 1, newAt + 1];
      const [was, is] = [old.items[oldAt].text, fresh.items[newAt].text];
      const pairing = { old: [was], fresh: [is], moved: false };
      pairs++;
      if (was.sentId !== is.sentId) renamed++;
      if (gaps.length === 0 || (sameSource(was, is) && was.member === is.member)) yield pairing;
      else waiting.push([pairing, gaps.length]);
    }
    old.items.splice(0, i);
    fresh.items.splice(0, j);
    if (waiting.length > MOST_WAITING) for (const [pairing] of waiting.splice(0)) yield pairing;
  }
  gaps.push([old.items, fresh.items]);
  pairLeftovers(gaps, renamed <= RENAMED_SHARE * pairs);
  let told = 0;
  for (const [pairing, before] of waiting) {
    while (told < before) yield* pairingsIn(gaps[told++]);
    yield pairing;
  }
  while (told < gaps.length) yield* pairingsIn(gaps[told++]);
}
