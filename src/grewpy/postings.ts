// Python programs ask one corpus hundreds of questions, so it pays to know which sentences hold each label and value.
import { feature } from '../graph/features.js';
import type { Label } from '../graph/label.js';
import type { SentenceView } from '../graph/view.js';
import type { Need } from '../match/needs.js';
import { needMemory } from '../memory.js';

/** By label or by value: the positions of the sentences that hold it. */
type Lists<Key> = Map<Key, number[]>;

/** The lists of some sentences, which must not change. Each kind of list is made when a request first asks for it. */
export class Postings<Sentence extends SentenceView> {
  readonly sentences: readonly Sentence[];
  private labels: Lists<Label> | undefined;
  private readonly values = new Map<string, Lists<string>>();

  constructor(sentences: readonly Sentence[]) {
    this.sentences = sentences;
  }

  /** The sentences that may meet a need, in order. */
  meeting(need: Need): Sentence[] {
    const marks = this.marks(need);
    return this.sentences.filter((_, position) => marks[position] === 1);
  }

  /** By sentence: 0 if it cannot meet the need, or else 1. */
  private marks(need: Need): Uint8Array {
    const marks = new Uint8Array(this.sentences.length);
    const mark = <Key>(lists: Lists<Key>, keys: Iterable<Key>, passes: (key: Key) => boolean): Uint8Array => {
      for (const key of keys) if (passes(key)) for (const position of lists.get(key) ?? []) marks[position] = 1;
      return marks;
    };
    if (need.kind === 'label') {
      this.labels ??= this.gather(
        (view) => view.edgeCount,
        (view, edge) => view.labels[edge],
      );
      return mark(this.labels, this.labels.keys(), need.passes);
    }
    if (need.kind === 'feature') {
      const wanted = feature(need.name);
      const lists =
        this.values.get(need.name) ??
        this.gather(
          (view) => view.size,
          (view, node) => view.value(node, wanted),
        );
      this.values.set(need.name, lists);
      return mark(lists, need.among ?? lists.keys(), need.passes);
    }
    if (!('parts' in need)) return marks.fill(1);
    // One part that says otherwise settles it for a sentence.
    const usual = Number(need.kind === 'all');
    marks.fill(usual);
    for (const own of need.parts.map((part) => this.marks(part))) {
      for (let position = 0; position < marks.length; position++)
        if (own[position] !== usual) marks[position] = own[position];
    }
    return marks;
  }

  private gather<Key>(
    countIn: (view: Sentence) => number,
    keyAt: (view: Sentence, at: number) => Key | undefined,
  ): Lists<Key> {
    const lists: Lists<Key> = new Map();
    this.sentences.forEach((sentence, position) => {
      needMemory(8 * countIn(sentence));
      for (let at = countIn(sentence) - 1; at >= 0; at--) {
        const key = keyAt(sentence, at);
        if (key === undefined) continue;
        const list = lists.get(key);
        if (list === undefined) lists.set(key, [position]);
        else if (list[list.length - 1] !== position) list.push(position);
      }
    });
    return lists;
  }
}
