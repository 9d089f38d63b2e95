import { GrewtsError, type Place } from '../../error.js';
import { STANDARD_COLUMNS } from '../../graph/column-layout.js';
import { decode } from '../../graph/interner.js';
import { HASH } from '../ascii.js';
import { afterLineEnd, firstVisible, lineEnd } from '../lines.js';

/** The columns that a `# global.columns` line names. */
export function declaredColumns(line: string): string[] | undefined {
  return /^\s*# ?global\.columns\s*=(.*)$/s.exec(line)?.[1].trim().split(/\s+/);
}

export function checkColumns(columns: readonly string[], place: Place = {}): void {
  const twice = columns.find((name, at) => columns.indexOf(name) < at);
  if (twice !== undefined) throw new GrewtsError(`the column ${twice} is named twice`, place);
  if (!columns.includes('ID')) throw new GrewtsError('the columns do not include ID', place);
}

/** The columns of a file, from the comments that open it; undefined if its first word line lies past these bytes. */
export function fileColumns(head: Uint8Array, whole: boolean, file: string): readonly string[] | undefined {
  for (let at = 0, line = 1; at < head.length; line++) {
    const visible = firstVisible(head, at);
    const end = lineEnd(head, visible);
    if (end === head.length && !whole && (head[visible] === HASH || end - visible < 3)) return undefined;
    if (visible < end && head[visible] !== HASH) return STANDARD_COLUMNS;
    const excerpt = decode(head, visible, end);
    const columns = declaredColumns(excerpt);
    if (columns !== undefined) {
      checkColumns(columns, { file, line, excerpt });
      return columns;
    }
    at = afterLineEnd(head, end);
  }
  return whole ? STANDARD_COLUMNS : undefined;
}
