import { expect, test } from 'vitest';
import { grewts, sample } from '../support/cli.js';

const AS_PRINTED = 'global { is_not_projective } pattern { e: GOV -> DEP } without { f: X -> GOV }';

async function markedLabels(request) {
  const { stdout } = await grewts('search', request, sample, '--format', 'html', '--limit', '1');
  return Array.from(stdout.matchAll(/<g class="arc matched">.*?<text[^>]*>([^<]*)/g), ([, label]) => label).sort();
}

test.each(['nonprojective', AS_PRINTED, 'global { is_not_projective }'])(
  '%s marks the arcs that cross',
  async (request) => {
    expect(await markedLabels(request)).toEqual(['acl:relcl', 'punct']);
  },
);

test('an edge that is asked for stays marked', async () => {
  expect(await markedLabels('global { is_not_projective } pattern { X -[obj]-> Y }')).toEqual(['obj']);
  expect(await markedLabels('pattern { X -[root]-> Y; Y [form=called] }')).toEqual(['root']);
});

test.each(['text', 'tsv', 'csv', 'html'])('the anchor is in no concordance in %s', async (format) => {
  for (const request of ['nonprojective', 'pattern { X [] }']) {
    const { stdout } = await grewts('search', request, sample, '--format', format, '--limit', '1');
    expect(stdout).toContain('en-');
    expect(stdout).not.toContain('__0__');
  }
});
