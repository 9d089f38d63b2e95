// The answers that Grew 1.20 gave.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { canonicalJson } from '../conformance/canonical.mjs';
import { grewts } from '../support/cli.js';
import { root, treebank } from '../support/treebanks.js';

const folder = join(root, 'test/conformance');

describe.each(readdirSync(join(folder, 'requests')))('%s', (file) => {
  const lines = readFileSync(join(folder, 'requests', file), 'utf8')
    .trim()
    .split('\n');
  for (const { id, command = 'count', config = 'ud', corpus, request, keys = [], expected, refused } of lines.map(
    (line) => JSON.parse(line),
  )) {
    test(id, async (context) => {
      const own = join(folder, 'inputs', corpus);
      const input = existsSync(own) ? own : treebank(context, corpus);
      const flags = ['-config', config, '-request', request, ...keys.flatMap((key) => ['-key', key]), '-i', input];
      const { status, stdout, stderr } = await grewts(command, ...flags);
      expect(status, stderr).toBe(refused ? 1 : 0);
      if (refused) {
        expect(stderr).toMatch(/(request|key):\d+:\d+: /);
        expect(stdout).toBe('');
      } else {
        const answer = JSON.parse(stdout);
        expect(canonicalJson(command === 'count' ? answer[request] : answer)).toBe(canonicalJson(expected));
      }
    });
  }
});
