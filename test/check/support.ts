import { grewts, scratch } from '../support/cli.js';

const COLUMNS = ['id', 'form', 'lemma', 'upos', 'xpos', 'feats', 'head', 'deprel', 'deps', 'misc'];

/** A row from `ID FORM UPOS HEAD DEPREL`, then other cells as `feats:Case=Nom`. In a cell, `·` stands for a space. */
export function row(short) {
  const parts = short.split(' ');
  const named = parts.filter((part) => COLUMNS.some((column) => part.startsWith(`${column}:`)));
  const [id, form, upos, head, deprel] = parts.filter((part) => !named.includes(part));
  const cells = { id, form, upos, head, deprel, ...Object.fromEntries(named.map((part) => part.split(/:(.*)/s))) };
  return COLUMNS.map((column) => (cells[column] ?? '_').replaceAll('·', ' ')).join('\t');
}

/** The text that rows spell. */
function textOf(rows) {
  let covered = 0;
  const tokens = rows.filter(([id]) => {
    if (id.includes('-')) covered = Number(id.split('-')[1]);
    return id.includes('-') || (!id.includes('.') && !(Number(id) <= covered));
  });
  return tokens
    .map((cells) => cells[1] + (cells[9].includes('SpaceAfter=No') ? '' : ' '))
    .join('')
    .trim();
}

/** A sentence from short rows and comments between semicolons. It gets a sent_id and a text unless it has them. */
export function sentence(short, id = 's1') {
  const parts = short.split('; ');
  const comments = parts.filter((part) => part.startsWith('#'));
  const rows = parts.filter((part) => !part.startsWith('#')).map(row);
  const given = (key) => comments.some((comment) => comment.startsWith(`# ${key} =`));
  const text = textOf(rows.map((line) => line.split('\t')));
  const added = [given('sent_id') ? [] : `# sent_id = ${id}`, given('text') ? [] : `# text = ${text}`];
  return `${[...added.flat(), ...comments, ...rows].join('\n')}\n\n`;
}

export const corpus = (...shorts) => shorts.map((short, at) => sentence(short, `s${at + 1}`)).join('');

/** Runs `check` with JSON output. */
export async function check(...words) {
  const result = await grewts('check', '--format', 'json', ...words);
  const findings = result.status === 1 ? [] : JSON.parse(result.stdout);
  return { ...result, findings, found: findings.map(({ line, rule }) => `${line} ${rule}`) };
}

export const checkText = (text, ...words) => check(scratch({ 'a.conllu': text })('a.conllu'), ...words);
