import { compareText } from '../text.js';
import { isNumericName, shortNumber } from './features.js';

export type LabelFeatures = readonly (readonly [name: string, value: string])[];

const textIds = new Map<string, number>();

/** An edge label: a set of features. Within one scheme, equal labels are one object. */
export class Label {
  readonly id: number;
  /** Sorted by name. */
  readonly features: LabelFeatures;
  /** The compact form, such as `obl:arg`, if the scheme has one for these features. */
  readonly written: string | undefined;
  /** What `e.label` gives: the compact form, or else the features by decreasing name. */
  readonly text: string;
  /** A number for that text, which is quicker to compare. */
  readonly textId: number;
  readonly enhanced: boolean;
  /** The main relation, feature `1`. */
  readonly relation: string | undefined;

  constructor(id: number, features: LabelFeatures, written: string | undefined) {
    this.id = id;
    this.features = features;
    this.written = written;
    const items = features.map(([name, value]) => `${name}=${value}`).reverse();
    this.text = written ?? (items.join(',') || '_');
    this.textId = textIds.get(this.text) ?? textIds.size;
    textIds.set(this.text, this.textId);
    this.enhanced = this.get('enhanced') === 'yes';
    this.relation = this.get('1');
  }

  get(name: string): string | undefined {
    for (const [own, value] of this.features) if (own === name) return value;
    return undefined;
  }
}

/** Labels compare as lists of (name, value). */
export function compareLabels(a: Label, b: Label): number {
  if (a === b) return 0;
  for (let at = 0; at < a.features.length && at < b.features.length; at++) {
    const [x, y] = [a.features[at], b.features[at]];
    const order = compareText(x[0], y[0]) || compareText(x[1], y[1]);
    if (order !== 0) return order;
  }
  return a.features.length - b.features.length;
}

/** One spelling for each set of features: sorted, with numbers in their short form. */
export function canonicalFeatures(features: Iterable<readonly [string, string]>): LabelFeatures {
  return [...new Map(features)]
    .map(([name, value]): [string, string] => [name, isNumericName(name) ? shortNumber(value) : value])
    .sort((a, b) => compareText(a[0], b[0]));
}
