import { forTerminal } from './escape.js';

export interface DiffPaint {
  removed(line: string): string;
  added(line: string): string;
}

/** The lines that differ between two versions of a sentence, each old one above the new one that takes its place. */
export function changedLines(before: string, after: string, paint: DiffPaint): string {
  const [old, fresh] = [before, after].map((text) => text.split(/[\r\n]+/).filter((line) => line !== ''));
  const [inOld, inFresh] = [new Set(old), new Set(fresh)];
  const shown = (line: string): string => line.split('\t').map(forTerminal).join('\t');
  let text = '';
  for (let [i, j] = [0, 0]; i < old.length || j < fresh.length; ) {
    const [removed, added] = [i < old.length && !inFresh.has(old[i]), j < fresh.length && !inOld.has(fresh[j])];
    if (removed) text += `${paint.removed(`-${shown(old[i])}`)}\n`;
    if (added) text += `${paint.added(`+${shown(fresh[j])}`)}\n`;
    if (removed || !added) i++;
    if (added || !removed) j++;
  }
  return text;
}
