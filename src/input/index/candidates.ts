// Finds the rows of a segment that may meet a need. It may find too many, but never too few.
import { ANCHOR_FORM, feature, shortNumber, WORD_FEATURES } from '../../graph/features.js';
import type { Need, ValueNeed } from '../../match/needs.js';
import { BUNDLES, LABELS, metaColumn, SPELLINGS } from './layout.js';
import type { Segment } from './segment.js';

/** A byte for each row, 1 for a candidate; or undefined if every row is one. */
type Marks = Uint8Array | undefined;

/** Reading this many sentences from the text costs about as much as reading one more column. */
const HANDFUL = 4;

export interface Lookups {
  /** Whether enhanced edges are dropped. */
  basic: boolean;
  /** Whether the segment knows all about a key of metadata. */
  isStored(key: string): boolean;
}

/** The candidates and the irregular rows, in order. */
export function candidateRows(segment: Segment, need: Need, { basic, isStored }: Lookups): number[] {
  const { rows, irregular, names } = segment.table;

  function find(need: Need): Marks {
    if (need.kind === 'all') return findAll(need.parts);
    const marks = new Uint8Array(rows);
    return mark(need, marks) ? marks : undefined;
  }

  function findAll(parts: Need[]): Marks {
    let common: Marks;
    for (const part of parts.toSorted((a, b) => rank(a) - rank(b))) {
      const marks = find(part);
      if (marks === undefined) continue;
      let count = 0;
      for (let row = 0; row < rows; row++) {
        if (common !== undefined) marks[row] &= common[row];
        count += marks[row];
      }
      common = marks;
      if (count <= HANDFUL) break;
    }
    return common;
  }

  /** Adds the candidates to some marks. Gives false if any row may be one. */
  function mark(need: Need, marks: Uint8Array): boolean {
    switch (need.kind) {
      case 'any':
        return need.parts.every((part) => mark(part, marks));
      case 'all': {
        const own = findAll(need.parts);
        for (let row = 0; own !== undefined && row < rows; row++) marks[row] |= own[row];
        return own !== undefined;
      }
      case 'label': {
        const ids = idsThatPass(segment.labels(), (label) => !(basic && label.enhanced) && need.passes(label));
        segment.mark(LABELS, ids, marks);
        return true;
      }
      case 'name':
        return [...WORD_FEATURES, ...BUNDLES.flatMap((bundle) => names[bundle])]
          .filter(need.passes)
          .every((name) => mark({ kind: 'feature', name, passes: () => true }, marks));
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
      among !== undefined && among.length <= HANDFUL
        ? [...new Set(among.map((value) => segment.idOf(column, value)))].filter((id) => id > 0).sort((a, b) => a - b)
        : idsThatPass(segment.dictionary(column), passes);
    segment.mark(column, ids, marks);
  }

  const marks = find(need);
  if (marks !== undefined) for (const row of irregular) marks[row] = 1;
  const chosen: number[] = [];
  for (let row = 0; row < rows; row++) if (marks === undefined || marks[row] === 1) chosen.push(row);
  return chosen;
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
