// The `name=value` items of the FEATS and MISC columns, as features.

import { featureName } from './features.js';
import type { Scheme } from './scheme.js';

export const MISC_PREFIX = '__MISC__';
export const RAW_MISC = '__RAW_MISC__';

export interface Items {
  readonly text: string;
  readonly values: ReadonlyMap<string, string>;
  /** The names in lower case. */
  readonly folded: readonly string[];
  /** An item that is not `name=value`. */
  readonly bare: string | undefined;
  /** A name that has two values (FEATS), or that stands twice in any letter case (MISC). */
  readonly repeated: string | undefined;
}

export function splitItems(column: string): string[] {
  return column === '_' ? [] : column.split('|');
}

/** The feature that an item sets. In MISC, for which a scheme is given, a name of its FEATS list takes a prefix. */
export function itemName(item: string, scheme?: Scheme): string {
  const equals = item.indexOf('=');
  const name = featureName(equals < 0 ? item : item.slice(0, equals));
  return scheme?.isFeatsName(name) ? MISC_PREFIX + name : name;
}

/** A FEATS item with no `=`, as CoNLL-X has them, is read as `item=Yes`. */
export function parseFeats(text: string): Items {
  const values = new Map<string, string>();
  let bare: string | undefined;
  let repeated: string | undefined;
  for (const item of splitItems(text)) {
    if (item === '') continue;
    const equals = item.indexOf('=');
    if (equals < 0) bare ??= item;
    const name = itemName(item);
    const value = equals < 0 ? 'Yes' : item.slice(equals + 1);
    if ((values.get(name) ?? value) !== value) repeated ??= name;
    values.set(name, value);
  }
  return { text, values, folded: [...values.keys()].map((name) => name.toLowerCase()), bare, repeated };
}

export function parseMisc(text: string, scheme: Scheme): Items {
  const values = new Map<string, string>();
  const folded = new Set<string>();
  let bare: string | undefined;
  let repeated: string | undefined;
  for (const item of splitItems(text)) {
    if (item === '') continue;
    const equals = item.indexOf('=');
    if (equals < 1 || equals === item.length - 1) {
      bare ??= item;
      continue;
    }
    const name = itemName(item, scheme);
    if (folded.has(name.toLowerCase())) repeated ??= name;
    folded.add(name.toLowerCase());
    if (!values.has(name)) values.set(name, item.slice(equals + 1));
  }
  return { text, values, folded: [...folded], bare, repeated };
}

export const NO_ITEMS = parseFeats('_');
