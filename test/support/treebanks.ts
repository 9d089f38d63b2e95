import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const treebanks = resolve(process.env.GREWTS_TREEBANKS ?? join(root, '../shared/treebanks'));

/** Ends a test that lacks something from outside the repository: a failure in CI, a skip elsewhere. */
export function lacking(context, what) {
  if (process.env.CI) throw new Error(`${what} is missing`);
  context.skip(`${what} is missing`);
}

/** The path of a real treebank, or of a file beside their folder, as in `../cdg/expected-br_keb-ud-2.9.tsv`. */
export function treebank(context, name) {
  const path = join(treebanks, name);
  if (!existsSync(path)) lacking(context, `${name} (set GREWTS_TREEBANKS to the folder of treebanks)`);
  return path;
}
