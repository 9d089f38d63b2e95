// What to say when the file system refuses.
import { GrewtsError } from './error.js';

const REFUSALS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of this path is not a folder',
  EEXIST: 'a file is in the way of this folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'this file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than this system allows',
  EPIPE: 'the reader of this pipe stopped before the end',
  ELOOP: 'the symbolic links in this path form a circle',
  ENAMETOOLONG: 'this name is too long',
  ERR_INVALID_ARG_VALUE: 'this is not a valid file name',
};

/** An error of the system as a user's error, about `file`. Any other is given back as it is. */
export function fileFault(error: unknown, file: string): unknown {
  const { code, message } = error as { code?: unknown; message: string };
  if (typeof code !== 'string') return error;
  if (code.startsWith('Z_'))
    return new GrewtsError(`the compressed data is damaged or cut short (${message})`, { file });
  return new GrewtsError(REFUSALS[code] ?? message, { file });
}

export function onFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileFault(error, file);
  }
}
