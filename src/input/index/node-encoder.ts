// Fills the columns that have an item for each node. The anchor is the same in every sentence, and is left out.
import { UNDERSCORE } from '../../formats/ascii.js';
import { FORM } from '../../graph/column-layout.js';
import { feature, WORD_FEATURES } from '../../graph/features.js';
import type { Items } from '../../graph/items.js';
import { NONE } from '../../graph/marks.js';
import type { PackedSentence } from '../../graph/packed.js';
import { type Arena, Column, NumberList } from './column.js';
import { type Bundle, itemStart, SPELLINGS } from './layout.js';

/** What has been worked out about a cell of FEATS or MISC. */
interface Cell {
  /** Whether it has an item such as `lemma=…`, which may speak for another column. */
  namesColumn: boolean;
  /** Its id in its bundle, once that is known. */
  id: number | undefined;
}

const WORD_COLUMNS = WORD_FEATURES.map(feature);
/** The features from `form` to `xpos`, which are cells of the text. The spellings come after them. */
const CELLS = WORD_FEATURES.length - SPELLINGS.length;

function cellOf(known: Map<Items, Cell>, items: Items): Cell {
  let cell = known.get(items);
  if (cell === undefined) {
    cell = { namesColumn: items.folded.some((name) => WORD_FEATURES.includes(name)), id: undefined };
    known.set(items, cell);
  }
  return cell;
}

/**
 * The sentence is the judge of what features a node has. But asking it costs ten times more than looking up the bytes of
 * a cell, so that is done only where a value may depend on more than its own cell.
 */
export class NodeEncoder {
  readonly names = { feats: new Set<string>(), misc: new Set<string>() };
  /** How many nodes it has taken, and how many of them are not empty. */
  count = 0;
  wordCount = 0;
  readonly empties: NumberList;
  private readonly words: Column[];
  private readonly bundles: Record<Bundle, Column>;
  private readonly cells = { feats: new Map<Items, Cell>(), misc: new Map<Items, Cell>() };

  constructor(arena: Arena) {
    this.empties = new NumberList(arena);
    this.words = WORD_FEATURES.map(() => new Column(arena));
    this.bundles = { feats: new Column(arena), misc: new Column(arena) };
  }

  columns(): [name: string, column: Column][] {
    return [
      ...this.words.map((column, at): [string, Column] => [WORD_FEATURES[at], column]),
      ...Object.entries(this.bundles),
    ];
  }

  add(view: PackedSentence): void {
    const { bundles, cells } = this;
    for (let node = 1; node < view.size; node++) {
      const at = this.count++;
      const feats = view.feats[node];
      const misc = view.misc(node);
      const featsCell = cellOf(cells.feats, feats);
      const miscCell = cellOf(cells.misc, misc);
      const entangled = featsCell.namesColumn || miscCell.namesColumn || view.layout.extras.size > 0;
      this.addWord(view, node, at, entangled);
      featsCell.id ??= this.bundleId('feats', feats.values);
      bundles.feats.ids.set(at, featsCell.id);
      if (entangled || shareName(feats, misc)) bundles.misc.ids.set(at, this.miscId(view, node));
      else {
        miscCell.id ??= this.miscId(view, node);
        bundles.misc.ids.set(at, miscCell.id);
      }
      if (view.isEmptyNode(node)) this.empties.set(at, 1);
      else this.wordCount++;
    }
  }

  private addWord(view: PackedSentence, node: number, at: number, entangled: boolean): void {
    const { words } = this;
    const { tabbed } = view;
    let spelledAsForm = !entangled && view.token[node] === NONE;
    for (let which = 0; which < CELLS; which++) {
      const column = words[which];
      const place = view.layout.places[FORM + which];
      const start = place < 0 ? 0 : tabbed.breaks[view.row[node] + place] + 1;
      const end = place < 0 ? 0 : tabbed.breaks[view.row[node] + place + 1];
      if (place >= 0 && (end - start > 1 || tabbed.bytes[start] !== UNDERSCORE))
        column.ids.set(at, column.idOfBytes(tabbed, start, end));
      else if (which === 0 || entangled) {
        column.ids.set(at, column.idOf(view.value(node, WORD_COLUMNS[which])));
        spelledAsForm = false;
      }
    }
    if (spelledAsForm) return;
    const form = view.value(node, WORD_COLUMNS[0]);
    for (let which = CELLS; which < words.length; which++) {
      const value = view.value(node, WORD_COLUMNS[which]);
      if (value !== form) words[which].ids.set(at, words[which].idOf(value));
    }
  }

  private miscId(view: PackedSentence, node: number): number {
    const others = Object.entries(view.features(node)).filter(([name]) => !view.feats[node].values.has(name));
    return this.bundleId('misc', others);
  }

  private bundleId(bundle: Bundle, features: Iterable<[string, string]>): number {
    let text = '';
    for (const [name, value] of features) {
      if (WORD_FEATURES.includes(name)) continue;
      this.names[bundle].add(name);
      text += itemStart(name) + value;
    }
    return this.bundles[bundle].idOf(text || undefined);
  }
}

function shareName(feats: Items, misc: Items): boolean {
  for (const name of misc.folded) if (feats.folded.includes(name)) return true;
  return false;
}
