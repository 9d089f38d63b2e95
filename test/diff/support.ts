import { grewts, output, scratch } from '../support/cli.js';

/** CoNLL-U from rows such as `1 cat cat NOUN _ _ 0 root`. Missing cells are `_`, and `~` is a space within a cell. */
export function conllu(...lines) {
  const row = (line) => [...line.split(' '), ...Array(10).fill('_')].slice(0, 10).join('\t').replaceAll('~', ' ');
  return `${lines.map((line) => (line.startsWith('#') ? line : row(line))).join('\n')}\n\n`;
}

/** A sentence in which every word depends on the first. */
export function flat(text, id) {
  const rows = text.split(' ').map((form, at) => `${at + 1} ${form} _ X _ _ ${at === 0 ? '0 root' : '1 dep'}`);
  return conllu(...(id === undefined ? [] : [`# sent_id = ${id}`]), ...rows);
}

export async function diff(old, fresh, ...flags) {
  const path = scratch({ 'old.conllu': old, 'new.conllu': fresh });
  const run = await grewts('diff', path('old.conllu'), path('new.conllu'), ...flags);
  const local = (text) => text.replaceAll(`${path()}/`, '');
  return { ...run, stdout: local(run.stdout), stderr: local(run.stderr) };
}

export const diffJson = async (old, fresh, ...flags) =>
  JSON.parse(output(await diff(old, fresh, '--format', 'json', ...flags)));
