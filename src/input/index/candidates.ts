// Finds the rows of a segment that may meet a need. It may find too many, but never too few.
import { ANCHOR_FORM, feature, shortNumber } from '../../graph/features.js';
import type { Need, ValueNeed } from '../../match/needs.js';
import { LABELS, metaColumn, SPELLINGS } from './layout.js';
import type { Segment } from './segment.js';

/** Reading this many sentences from the text costs about as much as reading one more column. */
const HANDFUL = 4;
/** With more values than this, too many others would share their hashes. */
const MOST_LOOKED_UP = 8;

export interface Lookups {
  /** Whether enhanced edges are dropped. */
  basic: boolean;
  /** Whether the segment knows all about a key of metadata. */
  isStored(key: string): boolean;
}

export function markedRows(marks: Uint8Array, from = 0): number[] {
  const rows: number[] = [];
  for (let row = marks.indexOf(1, from); row >= 0; row = marks.indexOf(1, row + 1)) rows.push(row);
  return rows;
}

/** Sets to 1 the byte of each candidate among the `marks` of the rows. Gives false instead if any row may be one. */
export function markCandidates(segment: Segment, need: Need, { basic, isStored }: Lookups, marks: Uint8Array): boolean {
  const { rows } = segment.table;

  function markAll(parts: Need[], marks: Uint8Array): boolean {
    let common: number[] | undefined;
    for (const part of parts.toSorted((a, b) => rank(a) - rank(b))) {
      const own = new Uint8Array(rows);
      if (!mark(part, own)) continue;
      common = common?.filter((row) => own[row] === 1) ?? markedRows(own);
      if (common.length <= HANDFUL) break;
    }
    for (const row of common ?? []) marks[row] = 1;
    return common !== undefined;
  }

  function mark(need: Need, marks: Uint8Array): boolean {
    switch (need.kind) {
      case 'any':
        return need.parts.every((part) => mark(part, marks));
      case 'all':
        return markAll(need.parts, marks);
      case 'label': {
        const ids = idsThatPass(segment.labels(), (label) => !(basic && label.enhanced) && need.passes(label));
        segment.mark(LABELS, ids, marks);
        return true;
      }
      case 'name':
        return !segment.featureNames().some(need.passes);
      case 'key':
        return !segment.table.keys.some(need.passes);
      case 'meta':
        // The reader adds keys of its own, such as `_line`.
        if (need.name.startsWith('_') || !isStored(need.name)) return false;
        if (segment.hasColumn(metaColumn(need.name))) markValues(need, metaColumn(need.name), marks);
        return true;
      case 'feature':
        return markFeature(need, marks);
    }
  }

  function markFeature(need: ValueNeed, marks: Uint8Array): boolean {
    const wanted = feature(need.name);
    if (need.name === 'form' && need.passes(ANCHOR_FORM)) return false;
    if (SPELLINGS.includes(need.name)) markValues(need, 'form', marks);
    const passes = wanted.numeric ? (value: string): boolean => need.passes(shortNumber(value)) : need.passes;
    for (const column of segment.columnsOf(need.name)) {
      if (wanted.column >= 0) markValues(need, column, marks);
      else segment.mark(column, idsThatPass(segment.valuesOf(wanted, column), passes), marks);
    }
    return true;
  }

  function markValues({ among, passes }: ValueNeed, column: string, marks: Uint8Array): void {
    const ids =
      among !== undefined && among.length <= MOST_LOOKED_UP
        ? [...new Set(among.flatMap((value) => segment.idsLike(column, value)))].sort((a, b) => a - b)
        : idsThatPass(segment.dictionary(column), passes);
    segment.mark(column, ids, marks);
  }

  return mark(need, marks);
}

/** Known words and identifiers are likely to be the rarest, and are the cheapest to look up. */
function rank(need: Need): number {
  if (!('name' in need) || need.among === undefined) return 2;
  return need.kind === 'meta' || need.name === 'form' || need.name === 'lemma' ? 0 : 1;
}

function idsThatPass<Value>(values: readonly (Value | undefined)[], passes: (value: Value) => boolean): number[] {
  const ids: number[] = [];
  for (let id = 1; id < values.length; id++) if (values[id] !== undefined && passes(values[id] as Value)) ids.push(id);
  return ids;
}
