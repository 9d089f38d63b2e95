import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { grewts, sample, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';

test('the picture in the docs is what draw prints', async () => {
  const annotated = scratch()('annotated.conllu');
  await grewts('annotate', sample, '-o', annotated);
  const { stdout } = await grewts('draw', annotated, '--id', 'en-14', '--show', 'Vicinity', '--format', 'svg');
  expect(readFileSync(join(root, 'docs/images/tree.svg'), 'utf8')).toBe(stdout);
});
