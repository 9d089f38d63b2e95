import { type ColumnLayout, FEATS, MISC } from '../../graph/column-layout.js';
import { writtenName } from '../../graph/features.js';
import { parseFeats } from '../../graph/items.js';
import { editItems } from './edit-items.js';

/** The lines of a sentence, with the items of some names moved from FEATS to MISC, as Grew's `-rff` asks. */
export function movedToMisc(text: string, { places }: ColumnLayout, names: readonly string[]): string {
  const [feats, misc] = [places[FEATS], places[MISC]];
  if (names.length === 0 || feats < 0 || misc < 0) return text;
  return text.replace(/[^\r\n]+/g, (line) => {
    const cells = line.split('\t');
    if (/^\s*#/.test(line) || cells.length <= Math.max(feats, misc)) return line;
    for (const [name, value] of parseFeats(cells[feats]).values) {
      if (!names.includes(name)) continue;
      cells[feats] = editItems(cells[feats], [[name, name, undefined]]);
      cells[misc] = editItems(cells[misc], [[name, writtenName(name), value]]);
    }
    return cells.join('\t');
  });
}
