import { expect } from 'vitest';
import { grewts, output, scratch } from '../support/cli.js';

/** CoNLL-U from rows of "FORM UPOS HEAD DEPREL FEATS MISC DEPS", of which the last ones may be left out. */
export function sentence(...rows) {
  const comments = rows.filter((row) => row.startsWith('#'));
  const words = rows.slice(comments.length).map((row, at) => {
    const [form, upos = 'X', head = '0', label = 'root', feats = '_', misc = '_', deps = '_'] = row.split(' ');
    return [at + 1, form, form, upos, '_', feats, head, label, deps, misc].join('\t');
  });
  return `${[...comments, ...words].join('\n')}\n\n`;
}

export const file = (text, name = 'in.conllu') => scratch({ [name]: text })(name);

export const count = async (request, corpus, ...more) =>
  Number(output(await grewts('search', '--count', request, file(corpus), ...more)));

export const clusters = async (request, key, corpus, ...more) =>
  JSON.parse(
    output(await grewts('search', '--count', request, file(corpus), '--key', key, '--format', 'json', ...more)),
  );

/** The message for a request that is refused before its corpus, which is malformed, is read. */
export async function refusal(request, ...more) {
  const { status, stdout, stderr } = await grewts('search', '--count', request, file('1\tbroken\n'), ...more);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).not.toContain('in.conllu');
  return stderr;
}
