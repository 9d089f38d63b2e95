// A corpus that stays in memory between calls, packed into numbers.

import { GrewtsError } from '../error.js';
import { type Feature, type Features, noFeatures } from '../graph/features.js';
import { compareLabels } from '../graph/label.js';
import { GONE, NONE } from '../graph/marks.js';
import type { Scheme } from '../graph/scheme.js';
import { SentenceView } from '../graph/view.js';
import type { Request } from '../language/ast.js';
import { needOf } from '../match/needs.js';
import { needMemory } from '../memory.js';
import { composed, counted } from '../text.js';
import { Postings } from './postings.js';

/** What a sentence has besides its graph. */
export interface Heading {
  id: string;
  metadata: ReadonlyMap<string, string>;
  /** Its comment lines, if it was read from a file. The metadata alone would lose their order and any repeated key. */
  comments?: string;
}

/** What a node takes at most, if its word is new. */
const BYTES_PER_NODE = 500;

/** The words of a corpus. A word is a set of features, which all the nodes that have it share under one number. */
class Dictionary {
  /** Each is a list of names and values, by turns. */
  readonly words: string[][] = [];
  /** By the id of a feature, then by word. Only the features that have been asked for have a column. */
  readonly columns: ((string | undefined)[] | undefined)[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly asked: Feature[] = [];

  numberOf(features: Features): number {
    const items: string[] = [];
    for (const name in features) items.push(name, features[name]);
    const key = JSON.stringify(items);
    let word = this.numbers.get(key);
    if (word === undefined) {
      word = this.words.push(items) - 1;
      this.numbers.set(key, word);
      for (const { id, name } of this.asked) this.columns[id]?.push(valueIn(items, name));
    }
    return word;
  }

  addColumn(feature: Feature): (string | undefined)[] {
    const column = this.words.map((items) => valueIn(items, feature.name));
    this.asked.push(feature);
    this.columns[feature.id] = column;
    return column;
  }
}

function valueIn(items: readonly string[], name: string): string | undefined {
  for (let at = 0; at < items.length; at += 2) if (items[at] === name) return composed(items[at + 1]);
  return undefined;
}

/** A copy of what a view showed, which never changes. Its edges are threaded once, and not at each search. */
export class StoredSentence extends SentenceView {
  readonly heading: Heading;
  private readonly dictionary: Dictionary;
  private readonly names: string[];
  private readonly words: Int32Array;

  constructor(view: SentenceView, heading: Heading, dictionary: Dictionary, scheme: Scheme) {
    super(scheme);
    const { source, target, labels, edgeCount, orderedCount } = view;
    // Nodes that rules have deleted leave no gap.
    const nodes: number[] = [];
    const ranks: number[] = [];
    for (let node = 0; node < view.size; node++) ranks.push(view.position[node] === GONE ? NONE : nodes.push(node) - 1);
    const size = nodes.length;
    needMemory(BYTES_PER_NODE * size);

    // All the arrays share one buffer, which takes less memory and keeps them close together.
    const numbers = new Int32Array(4 * size + orderedCount + 4 * edgeCount);
    let taken = 0;
    const take = (length: number): Int32Array => {
      taken += length;
      return numbers.subarray(taken - length, taken);
    };
    [this.words, this.position, this.firstIn, this.firstOut] = [size, size, size, size].map(take);
    [this.source, this.target, this.nextIn, this.nextOut] = [edgeCount, edgeCount, edgeCount, edgeCount].map(take);
    this.nodeAt = take(orderedCount);

    this.heading = heading;
    this.dictionary = dictionary;
    this.size = size;
    this.orderedCount = orderedCount;
    this.names = nodes.map((node) => view.nodeName(node));
    nodes.forEach((node, rank) => {
      this.words[rank] = dictionary.numberOf(view.features(node));
      this.position[rank] = view.position[node];
      if (view.position[node] !== NONE) this.nodeAt[view.position[node]] = rank;
    });
    // Grew's order of matchings follows the edges by target, then label, and a file may list them otherwise.
    const edges = Array.from({ length: edgeCount }, (_, edge) => edge);
    edges.sort((a, b) => target[a] - target[b] || compareLabels(labels[a], labels[b]) || source[a] - source[b]);
    for (const edge of edges) {
      const label = view.scheme === scheme ? labels[edge] : scheme.label(labels[edge].features);
      this.pushEdge(ranks[source[edge]], label, ranks[target[edge]]);
    }
    this.link();
  }

  features(node: number): Features {
    const features = noFeatures();
    const items = this.dictionary.words[this.words[node]];
    for (let at = 0; at < items.length; at += 2) features[items[at]] = items[at + 1];
    return features;
  }

  nodeName(node: number): string {
    return this.names[node];
  }

  metadata(): ReadonlyMap<string, string> {
    return this.heading.metadata;
  }

  protected text(node: number, feature: Feature): string | undefined {
    return (this.dictionary.columns[feature.id] ?? this.dictionary.addColumn(feature))[this.words[node]];
  }
}

export class Corpus {
  /** Those of its files. A corpus that Python built has none. */
  columns: readonly string[] | undefined;
  private readonly stored: StoredSentence[] = [];
  private readonly dictionary = new Dictionary();
  private readonly positions = new Map<string, number>();
  private postings: Postings<StoredSentence> | undefined;

  get length(): number {
    return this.stored.length;
  }

  add(view: SentenceView, heading: Heading): void {
    this.put(this.length, view, heading);
    if (!this.positions.has(heading.id)) this.positions.set(heading.id, this.length - 1);
  }

  put(position: number, view: SentenceView, heading: Heading, scheme = view.scheme): void {
    this.stored[position] = new StoredSentence(view, heading, this.dictionary, scheme);
    this.postings = undefined;
  }

  /** Where the first sentence with this id stands. */
  positionOf(id: string): number {
    const position = this.positions.get(id);
    if (position === undefined) throw new GrewtsError(`this corpus has no sentence with the id ${id}`);
    return position;
  }

  /** A sentence in a scheme. Its labels keep their features, whatever scheme had split them. */
  sentenceAt(position: number, scheme: Scheme): StoredSentence {
    const sentence = this.stored[position];
    if (sentence === undefined)
      throw new GrewtsError(`a corpus of ${counted(this.length, 'sentence')} has no position ${position}`);
    if (sentence.scheme !== scheme) this.put(position, sentence, sentence.heading, scheme);
    return this.stored[position];
  }

  sentences(scheme: Scheme): StoredSentence[] {
    return this.stored.map((_, position) => this.sentenceAt(position, scheme));
  }

  /** The sentences that have the labels and the values which a request asks for. */
  candidates(request: Request, scheme: Scheme): StoredSentence[] {
    if (this.postings?.sentences[0]?.scheme !== scheme) this.postings = new Postings(this.sentences(scheme));
    return this.postings.meeting(needOf([request], scheme));
  }
}
