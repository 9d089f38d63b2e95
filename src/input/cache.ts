import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** Where grewts keeps what it can work out again, so that it never has to write beside the user's files. */
export function cacheFolder(...parts: string[]): string {
  const { GREWTS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (GREWTS_CACHE) return resolve(GREWTS_CACHE, ...parts);
  const named = [XDG_CACHE_HOME, LOCALAPPDATA].find((folder) => folder !== undefined && isAbsolute(folder));
  return join(named ?? join(homedir(), '.cache'), 'grewts', ...parts);
}
