// Tells which words of two analyses of one text are the same word, as the CoNLL 2017 and 2018 shared tasks define it.
// Two words are aligned if they cover the same characters. The words of a multiword token cover none of their own, so
// wherever such tokens overlap, the words of both sides are aligned by their forms.
import { FORM } from '../../graph/column-layout.js';
import { needMemory } from '../../memory.js';
import type { Row, Sentence, Token } from './sentence.js';

/** Where something stands in the text without spaces. */
export interface Span {
  start: number;
  end: number;
}

export interface PlacedToken extends Span {
  token: Token;
}

/** A word has the span of its token. */
interface PlacedWord extends Span {
  row: Row;
  inMultiword: boolean;
  form: string;
}

export function placeTokens(sentences: readonly Sentence[]): PlacedToken[] {
  const placed: PlacedToken[] = [];
  for (const { tokens } of sentences) {
    for (const token of tokens) {
      const start = placed.at(-1)?.end ?? 0;
      placed.push({ token, start, end: start + token.letters.length });
    }
  }
  return placed;
}

/** Goes through the words of one side. */
class Cursor {
  private readonly words: PlacedWord[] = [];
  private at = 0;

  constructor(tokens: readonly PlacedToken[]) {
    for (const { token, start, end } of tokens) {
      const inMultiword = token.row.kind === 'token';
      for (const row of token.words)
        this.words.push({ row, start, end, inMultiword, form: inMultiword ? row.cells[FORM] : token.letters });
    }
  }

  get done(): boolean {
    return this.at === this.words.length;
  }

  get word(): PlacedWord {
    return this.words[this.at];
  }

  take(): PlacedWord {
    return this.words[this.at++];
  }

  /** A multiword token belongs to a stretch that it overlaps, and any other word only to one that holds all of it. */
  isWithin(end: number): boolean {
    return !this.done && (this.word.inMultiword ? this.word.start < end : this.word.end <= end);
  }
}

const earlierOf = (old: Cursor, fresh: Cursor): Cursor =>
  fresh.done || (!old.done && old.word.start <= fresh.word.start) ? old : fresh;

/** Takes the words of the stretch that a multiword token opens. It grows with each multiword token that reaches out of it. */
function takeStretch(old: Cursor, fresh: Cursor): [PlacedWord[], PlacedWord[]] {
  const [opener, other] = old.word.inMultiword ? [old, fresh] : [fresh, old];
  if (!other.word.inMultiword && other.word.start < opener.word.start) other.take();
  const taken: [PlacedWord[], PlacedWord[]] = [[], []];
  for (let { end } = opener.word; old.isWithin(end) || fresh.isWithin(end); ) {
    const side = earlierOf(old, fresh);
    const word = side.take();
    taken[side === old ? 0 : 1].push(word);
    if (word.inMultiword) end = Math.max(end, word.end);
  }
  return taken;
}

/** A longest common subsequence of forms, in any letter case. Where there is a choice, it passes over the old word. */
function sharedForms(old: readonly PlacedWord[], fresh: readonly PlacedWord[]): [Row, Row][] {
  const [olds, news] = [old, fresh].map((words) => words.map(({ form }) => form.toLowerCase()));
  const width = news.length + 1;
  needMemory(8 * width * olds.length);
  /** At `i * width + j`: how many forms are shared from the old word i and the new word j on. */
  const shared = new Array<number>((olds.length + 1) * width).fill(0);
  for (let i = olds.length - 1; i >= 0; i--) {
    for (let j = news.length - 1, at = i * width + j; j >= 0; j--, at--)
      shared[at] = olds[i] === news[j] ? shared[at + width + 1] + 1 : Math.max(shared[at + width], shared[at + 1]);
  }
  const pairs: [Row, Row][] = [];
  for (let [i, j] = [0, 0]; i < olds.length && j < news.length; ) {
    if (olds[i] === news[j]) pairs.push([old[i++].row, fresh[j++].row]);
    else if (shared[(i + 1) * width + j] === shared[i * width + j]) i++;
    else j++;
  }
  return pairs;
}

/** By old word: the new one. The tokens of both sides must spell the same text. */
export function alignWords(oldTokens: readonly PlacedToken[], newTokens: readonly PlacedToken[]): Map<Row, Row> {
  const aligned = new Map<Row, Row>();
  const [old, fresh] = [new Cursor(oldTokens), new Cursor(newTokens)];
  while (!old.done && !fresh.done) {
    if (old.word.inMultiword || fresh.word.inMultiword)
      for (const pair of sharedForms(...takeStretch(old, fresh))) aligned.set(...pair);
    else if (old.word.start === fresh.word.start && old.word.end === fresh.word.end)
      aligned.set(old.take().row, fresh.take().row);
    else earlierOf(old, fresh).take();
  }
  return aligned;
}
