import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { lstat, mkdir, mkdtemp, rename, rm, rmdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { GrewtsError } from '../../error.js';
import { compareText } from '../../text.js';

/**
 * Adds to a folder all the files that `write` puts in a staging folder and names, or none of them.
 * It never replaces a file: one with the same content is kept, and any other is an error.
 */
export async function fillFolder(folder: string, write: (staging: string) => Promise<string[]>): Promise<string[]> {
  const absent: string[] = [];
  try {
    for (let path = resolve(folder); path !== dirname(path) && !(await exists(path)); path = dirname(path)) {
      absent.push(path);
    }
    await mkdir(resolve(folder), { recursive: true });
    // Inside the folder, so that renaming stays on one file system.
    const staging = await mkdtemp(join(folder, '.grewts-'));
    try {
      const names = (await write(staging)).toSorted(compareText);
      await moveAll(await newNames(names, staging, folder), staging, folder);
      return names.map((name) => join(folder, name));
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
  } catch (error) {
    // rmdir spares a folder in which something else has been put meanwhile.
    for (const path of absent) await rmdir(path).catch(() => {});
    throw explained(error, folder);
  }
}

async function newNames(names: string[], staging: string, folder: string): Promise<string[]> {
  const fresh: string[] = [];
  const taken: string[] = [];
  for (const name of names) {
    const path = join(folder, name);
    if (!(await exists(path))) fresh.push(name);
    else if (!(await lstat(path)).isFile() || (await digest(path)) !== (await digest(join(staging, name)))) {
      taken.push(name);
    }
  }
  if (taken.length === 0) return fresh;
  throw new GrewtsError(
    `the download would replace ${taken.join(', ')} with different content, so nothing was written`,
    { file: folder },
    'Choose another folder, or move what is in the way.',
  );
}

async function moveAll(names: string[], staging: string, folder: string): Promise<void> {
  const moved: string[] = [];
  try {
    for (const name of names) {
      await rename(join(staging, name), join(folder, name));
      moved.push(name);
    }
  } catch (error) {
    for (const name of moved) await rm(join(folder, name), { force: true });
    throw error;
  }
}

/** Unlike `existsSync`, this sees a link that leads nowhere. */
async function exists(path: string): Promise<boolean> {
  try {
    await lstat(path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
}

async function digest(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

function explained(error: unknown, folder: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const why = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? error.message;
  return new GrewtsError(`cannot write in this folder: ${why}`, { file: folder }, 'Choose another folder.');
}
