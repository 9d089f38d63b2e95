// Puts finished drafts in the places of their files: all of them, or none.
import { constants, copyFileSync, existsSync, linkSync, renameSync, rmSync } from 'node:fs';
import { GrewtsError } from '../error.js';
import { fileFault } from '../file-fault.js';
import { keptName, temporaryName } from './paths.js';
import { removeLeftovers } from './supervisor.js';

export interface Replacement {
  /** As the user named the file. */
  path: string;
  /** Where that path leads. */
  target: string;
  draft: string;
  keepsOriginal?: boolean;
  /** A second name of the old file, which `commit` gives it. It lasts only with `keepsOriginal`. */
  original?: string;
}

const isTaken = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EEXIST';

/** Gives a file a second name, and tells whether that name was free. Where there are no hard links, it makes a copy. */
function duplicate(path: string, name: string): boolean {
  try {
    linkSync(path, name);
  } catch {
    try {
      copyFileSync(path, name, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    } catch (error) {
      if (isTaken(error)) return false;
      throw error;
    }
  }
  return true;
}

function setAside({ target, keepsOriginal }: Replacement): string {
  for (let attempt = 1; ; attempt++) {
    const name = keepsOriginal ? keptName(target, attempt) : temporaryName(target);
    if (duplicate(target, name)) return name;
  }
}

/** Puts the old file back, and tells whether that worked. */
function undo({ target, original }: Replacement): boolean {
  try {
    if (original === undefined) rmSync(target, { force: true });
    else renameSync(original, target);
    return true;
  } catch {
    return false;
  }
}

function dropOriginals(replacements: readonly Replacement[]): void {
  removeLeftovers(replacements.flatMap(({ original }) => (original === undefined ? [] : { path: original })));
}

/**
 * Each rename is atomic, so every file is whole at every moment. The old files keep a second name until the last rename,
 * since a folder in which only some files are new could not safely be given to the same command again.
 */
export function commit(replacements: readonly Replacement[]): void {
  for (const [at, one] of replacements.entries()) {
    try {
      // Nothing can fail after the last rename, so the last file never has to be put back.
      const mayBeNeeded = one.keepsOriginal || at < replacements.length - 1;
      if (mayBeNeeded && existsSync(one.target)) one.original = setAside(one);
      renameSync(one.draft, one.target);
    } catch (error) {
      dropOriginals([one]);
      const stuck = replacements.slice(0, at).filter((done) => !undo(done));
      const fault = fileFault(error, one.path);
      if (stuck.length === 0 || !(fault instanceof GrewtsError)) throw fault;
      const lines = stuck.map(({ path, original }) => `  ${path}${original ? ` (the old one is ${original})` : ''}`);
      throw new GrewtsError(fault.reason, fault.place, `These files are new, and no other:\n${lines.join('\n')}`);
    }
  }
  dropOriginals(replacements.filter(({ keepsOriginal }) => !keepsOriginal));
}
