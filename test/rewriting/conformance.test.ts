import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { canonicalConllu, canonicalGraphs } from '../conformance/canonical.mjs';
import { grewts, output } from '../support/cli.js';
import { root } from '../support/treebanks.js';
import { read, refusal } from './support.js';

const cases = join(root, 'test/conformance/rewriting');

test.for(readdirSync(cases))("%s has Grew's outcome", async (name) => {
  const own = (file) => join(cases, name, file);
  const { input, config = 'ud', strat = 'main', flags = [], refused } = JSON.parse(read(own('case.json')));
  const corpus = existsSync(own(input)) ? own(input) : join(cases, '../inputs', input);
  const settings = ['-config', config, '-grs', own('rules.grs'), '-strat', strat];
  const result = await grewts('transform', '-quiet', ...settings, ...flags, '-i', corpus);
  if (refused) expect(refusal(result)).toMatch(/^error: .+:\d+:/);
  else {
    const [canonical, file] = flags.includes('-json')
      ? [canonicalGraphs, 'expected.json']
      : [canonicalConllu, 'expected.conllu'];
    expect(canonical(output(result))).toBe(canonical(read(own(file))));
  }
});
