// Puts vicinities, types and iteration marks on the words of a sentence.

import { UNDERSCORE } from '../formats/ascii.js';
import { editItems, type ItemChange } from '../formats/edit-items.js';
import type { Sink } from '../formats/sink.js';
import { annotator, type Generalisation } from '../grammar/annotation.js';
import { MISC } from '../graph/column-layout.js';
import { feature } from '../graph/features.js';
import type { GraphView } from '../graph/graph-view.js';
import { decode } from '../graph/interner.js';
import { ANNOTATION_FEATURES } from '../graph/items.js';
import type { PackedSentence } from '../graph/packed.js';
import { basicTree } from '../graph/tree.js';
import type { SentenceView } from '../graph/view.js';

/** For each word: its node, and its values in the order of `ANNOTATION_FEATURES`. */
export type Annotations = [node: number, values: [type: string, mark: string | undefined, vicinity: string]][];

/** Gives the annotations of a sentence, or why it is not one tree. */
export function sentenceAnnotator(options: Generalisation): (view: SentenceView) => Annotations | string {
  const annotate = annotator(options);
  return (view) => {
    const tree = basicTree(view);
    if ('fault' in tree) return tree.fault;
    const { types, marks, vicinities } = annotate(tree);
    const annotations: Annotations = [];
    for (let word = 1; word < tree.nodes.length; word++)
      annotations.push([tree.nodes[word], [types[word], marks[word], vicinities[word]]]);
    return annotations;
  };
}

/** Tells whether anything changed. */
export function annotateGraph(view: GraphView, annotations: Annotations): boolean {
  const { version } = view;
  for (const [node, values] of annotations) {
    ANNOTATION_FEATURES.map(feature).forEach((own, at) => {
      if (view.value(node, own) !== values[at]) view.setFeature(node, own, values[at]);
    });
  }
  return view.version !== version;
}

const ITEM_STARTS = ANNOTATION_FEATURES.map((name, at) => `${at > 0 ? '|' : ''}${name}=`);
const itemChanges = (values: (string | undefined)[]): ItemChange[] =>
  ANNOTATION_FEATURES.map((name, at) => [name, name, values[at]]);

/** Writes the sentence's lines with the annotations in MISC, straight from its bytes. Tells whether anything changed. */
export function annotateLines(sentence: PackedSentence, annotations: Annotations, sink: Sink): boolean {
  const { bytes, breaks } = sentence.tabbed;
  const place = sentence.layout.places[MISC];
  let copied = sentence.start;
  let changed = false;
  for (const [node, values] of annotations) {
    const [start, end] = [breaks[sentence.row[node] + place] + 1, breaks[sentence.row[node] + place + 1]];
    sink.copy(bytes, copied, start);
    copied = end;
    if (end === start + 1 && bytes[start] === UNDERSCORE) {
      // Most MISC columns are empty, and the names are in sorted order.
      for (let at = 0; at < values.length; at++) {
        const value = values[at];
        if (value === undefined) continue;
        sink.write(ITEM_STARTS[at]);
        sink.write(value);
      }
      changed = true;
    } else {
      const before = decode(bytes, start, end);
      const after = editItems(before, itemChanges(values), false);
      sink.write(after);
      changed ||= after !== before;
    }
  }
  sink.copy(bytes, copied, sentence.end);
  return changed;
}
