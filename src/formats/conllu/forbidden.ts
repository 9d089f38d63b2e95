// What the reader takes back, but CoNLL-U forbids and other tools refuse.
import { DEPREL, FEATS, FORM, HEAD, ID, LEMMA, MISC, STANDARD_COLUMNS } from '../../graph/column-layout.js';
import { splitItems } from '../../graph/items.js';
import type { Cells } from './column-mapping.js';

function faultsOf(cells: Cells, column: number): string[] {
  const [cell, name] = [cells[column], STANDARD_COLUMNS[column]];
  const faults: string[] = [];
  if (column === FEATS || column === MISC)
    for (const item of splitItems(cell)) if (item.endsWith('=')) faults.push(`an empty value for ${item.slice(0, -1)}`);
  const takesSpaces = column === FORM || column === LEMMA || column === MISC;
  if ((takesSpaces ? /^\s|\s$/ : /\s/).test(cell)) faults.push(`a space ${takesSpaces ? 'around its' : 'in'} ${name}`);
  if (column === HEAD && cell.includes('|')) faults.push('several heads');
  if (column === HEAD && cell.includes('.')) faults.push('an empty node as its head');
  if (column === HEAD && cell !== '_' && cells[ID].includes('.')) faults.push('a head, although it is an empty node');
  if (column === DEPREL && cell === '_' && cells[HEAD] !== '_') faults.push('a head but no DEPREL');
  return faults;
}

/** The first fault that a line has gained, as in "word 3 has several heads". */
export function newFault(before: Cells, after: Cells): string | undefined {
  for (let column = FORM; column <= MISC; column++) {
    if (after[column] === before[column]) continue;
    const fault = faultsOf(after, column).find((one) => !faultsOf(before, column).includes(one));
    if (fault !== undefined) return `word ${after[ID]} has ${fault}`;
  }
  return undefined;
}
