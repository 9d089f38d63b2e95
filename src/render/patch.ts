// The unified diff of one file, as `git apply` and `patch` read it.
import { commonLines } from '../analysis/common-lines.js';

/** How many unchanged lines stand on each side of a change. */
const CONTEXT = 3;
/** A hunk is held until it ends, so one that has grown past this many lines is ended at the next unchanged line. */
const LONG_HUNK = 2000;

/** Git's way with an odd name: between quotes, with the escapes of C. */
function quoted(name: string): string {
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const escaped = name.replace(/["\\]/g, '\\$&').replace(/[^ -~\x80-\uffff]/g, octal);
  return escaped === name && !name.includes(' ') ? name : `"${escaped}"`;
}

/**
 * There is no `diff --git` line, on purpose. With one, git would take the path from the top of the repository, and in a
 * subfolder it would pass over the patch without a word.
 */
export function patchHeader(path: string): string {
  return `--- ${quoted(`a/${path}`)}\n+++ ${quoted(`b/${path}`)}\n`;
}

const marked = (mark: string, line: string): string =>
  mark + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`);

/** Makes the hunks of a file that comes in pieces. Each line keeps its end, and only a line feed ends one. */
export class Hunks {
  private done = '';
  /** The open hunk, if it has any line, and the number of lines of each version that come before it. */
  private hunk: string[] = [];
  private start = { old: 0, fresh: 0 };
  /** The lines of each version so far. */
  private readonly seen = { old: 0, fresh: 0 };
  /** The last of the unchanged lines that have come since the last change. */
  private unchanged: string[] = [];

  /** Takes the next lines of both versions. Any division into pieces gives a right patch. */
  add(old: readonly string[], fresh: readonly string[]): void {
    let [i, j] = [0, 0];
    for (const [oldAt, freshAt] of [...commonLines(old, fresh), [old.length, fresh.length]]) {
      while (i < oldAt) this.change('-', old[i++], 'old');
      while (j < freshAt) this.change('+', fresh[j++], 'fresh');
      if (i < old.length) this.keep(old[i]);
      [i, j] = [i + 1, j + 1];
    }
  }

  /** The hunks that are complete; at the end of the file, all of them. */
  take(isEnd: boolean): string {
    if (isEnd && this.hunk.length > 0) this.close(CONTEXT);
    const { done } = this;
    this.done = '';
    return done;
  }

  private keep(line: string): void {
    this.seen.old++;
    this.seen.fresh++;
    this.unchanged.push(line);
    if (this.hunk.length > 0 && this.unchanged.length > 2 * CONTEXT) this.close(CONTEXT);
    if (this.hunk.length === 0) this.unchanged = this.unchanged.slice(-CONTEXT);
  }

  private change(mark: string, line: string, side: 'old' | 'fresh'): void {
    const { seen } = this;
    // Git takes a hunk with no line after its last change for the end of the file, and lets no two hunks share a line.
    if (this.hunk.length > LONG_HUNK && this.unchanged.length > 0) this.close(Math.ceil(this.unchanged.length / 2));
    const before = this.unchanged.splice(0);
    if (this.hunk.length === 0) this.start = { old: seen.old - before.length, fresh: seen.fresh - before.length };
    this.hunk.push(...before.map((own) => marked(' ', own)), marked(mark, line));
    seen[side]++;
  }

  private close(context: number): void {
    const after = this.unchanged.splice(0, context).map((line) => marked(' ', line));
    const range = (side: 'old' | 'fresh'): string => {
      const length = this.seen[side] - this.unchanged.length - this.start[side];
      // An empty range is named by the line before it.
      return `${this.start[side] + Math.min(1, length)},${length}`;
    };
    this.done += `@@ -${range('old')} +${range('fresh')} @@\n${this.hunk.join('')}${after.join('')}`;
    this.hunk = [];
  }
}
