import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/treebanks.js';

/** What may be imported from `node:fs` anywhere. Whatever is not listed is taken to write. */
const READS =
  /^(type \w+|constants|(createReadStream|exists|[lf]?stat|read|readFile|readdir|readlink|realpath|open|close|access)(Sync)?)$/;

/** The ways in which a source file could write a file or standard output. */
function writesIn(text) {
  const imports = Array.from(text.matchAll(/import (type )?([^;]*?) from 'node:fs(?:\/promises)?'/g));
  const names = imports.flatMap(([, type, list]) => (type ? [] : list.split(/[{},]/).map((name) => name.trim())));
  const others =
    /\('node:fs(\/promises)?'\)|\bopen(Sync)?\([^()]*, '(w|a|r\+)[x+]*'|process\.stdout|console\.(log|info|table|dir)\b/g;
  return [...names.filter((name) => name !== '' && !READS.test(name)), ...(text.match(others) ?? [])];
}

test('only src/output writes a file or standard output', () => {
  const writers = readdirSync(join(root, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => writesIn(readFileSync(join(root, 'src', name), 'utf8')).map((way) => `${name}: ${way}`));
  expect(writers).toContain(`output${sep}commit.ts: renameSync`);
  expect(writers.filter((own) => !own.startsWith(`output${sep}`))).toEqual([]);
});
