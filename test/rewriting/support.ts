import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { grewts, output, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';

export const read = (path) => readFileSync(path, 'utf8');

export const messy = (name) => join(root, 'test/messy/same', name);
export const messyFiles = readdirSync(messy(''));

/** One sentence in CoNLL-U. In word lines a space stands for a tab, and missing cells at the end are `_`. */
export function conllu(...lines) {
  const padded = (cells) => [...cells, ...Array(Math.max(0, 10 - cells.length)).fill('_')];
  return `${lines.map((line) => (line.startsWith('#') ? line : padded(line.split(' ')).join('\t'))).join('\n')}\n\n`;
}

export const SHORT = conllu(
  '# sent_id = short',
  '1 old old ADJ _ _ 2 amod',
  '2 boats boat NOUN _ Number=Plur 3 nsubj',
  '3 carry carry VERB _ Tense=Pres 0 root',
  '4 sand sand NOUN _ Number=Sing 3 obj',
);

/** A system that applies one rule once, at each match. */
export const once = (pattern, commands) => `rule main { pattern { ${pattern} } commands { ${commands} } }`;

/** A system that applies one rule until it matches no more. */
export const everywhere = (pattern, commands, filters = '') =>
  `rule r { pattern { ${pattern} } ${filters} commands { ${commands} } }\nstrat main { Onf(r) }`;

/** Runs `transform`. `rules` is the text of rules.grs, or several files by name. Messages lose the scratch folder. */
export async function transform(rules, corpus = SHORT, ...flags) {
  const at = scratch({ 'in.conllu': corpus, ...(typeof rules === 'string' ? { 'rules.grs': rules } : rules) });
  const grs = rules === undefined ? [] : ['-grs', at('rules.grs')];
  const result = await grewts('transform', ...grs, '-i', at('in.conllu'), ...flags);
  return { ...result, stderr: result.stderr.replaceAll(at('x').slice(0, -1), '') };
}

/** The message of a run that has to be refused, as the user's fault and not the program's. */
export function refusal({ status, stderr }) {
  expect(status, stderr).toBe(1);
  expect(stderr).not.toMatch(/\n\s+at .+:\d+:\d+/);
  return stderr;
}

export const rewritten = async (...given) => output(await transform(...given));
export const refused = async (...given) => refusal(await transform(...given));
export const graphs = async (rules, corpus, ...flags) =>
  [JSON.parse(await rewritten(rules, corpus, '-json', ...flags))].flat();

export const COLUMNS = ['ID', 'FORM', 'LEMMA', 'UPOS', 'XPOS', 'FEATS', 'HEAD', 'DEPREL', 'DEPS', 'MISC'];

export const rowsOf = (text) => text.split(/\r\n?|\n/).flatMap((line) => (/^\d/.test(line) ? [line.split('\t')] : []));

/** For each sentence, the cells of one column with spaces between them. */
export const column = (text, name) =>
  text
    .split('\n\n')
    .filter((block) => block.trim() !== '')
    .map((block) =>
      rowsOf(block)
        .map((cells) => cells[COLUMNS.indexOf(name)])
        .join(' '),
    );

/** The value of one MISC feature on each syntactic word. */
export const valuesOf = (text, name) =>
  rowsOf(text)
    .filter(([id]) => /^\d+$/.test(id))
    .map((cells) =>
      cells[9]
        .split('|')
        .find((item) => item.startsWith(`${name}=`))
        ?.slice(name.length + 1),
    );

/** The text as it would be with no item of these names in its last column. */
export function withoutItems(text, ...names) {
  const kept = (misc) => misc.split('|').filter((item) => !names.includes(item.split('=')[0]));
  return text.replace(/^(\d.*\t)(.*)$/gm, (_, start, misc) => start + (kept(misc).join('|') || '_'));
}

export const ANNOTATIONS = ['CdgType', 'Iter', 'Vicinity'];
