import * as fs from 'node:fs';

/** Some copies of a sentence with an enhanced graph, with the ids s1, s2… */
export const sentences = (count) =>
  Array.from(
    { length: count },
    (_, at) =>
      `# sent_id = s${at + 1}\n1\tcats\tcat\tNOUN\t_\tNumber=Plur\t2\tnsubj\t2:nsubj\t_\n2\tsleep\tsleep\tVERB\t_\t_\t0\troot\t0:root\t_\n\n`,
  ).join('');

export const graph = (id, more = {}) =>
  `${JSON.stringify({
    meta: { sent_id: id },
    nodes: { 0: { form: '__0__' }, 1: { form: 'Go' } },
    edges: [{ src: '0', label: 'root', tar: '1' }],
    order: ['0', '1'],
    ...more,
  })}\n`;

export const RULES = `
  rule retag { pattern { X [upos=NOUN] } commands { X.upos = N } }
  rule never { pattern { X [upos=ADJ] } commands { X.upos = A } }
  strat main { Onf(retag) }`;

/** All that a scratch folder holds, hidden files too: the bytes of each file as Latin-1, and null for a folder. */
export const contents = (at) =>
  Object.fromEntries(
    fs
      .readdirSync(at(), { recursive: true })
      .map((name) => [name, fs.statSync(at(name)).isFile() ? fs.readFileSync(at(name), 'latin1') : null]),
  );

/** A command line from a text in which `@name` stands for the path of that file. */
export const line = (at, text) => text.split(' ').map((word) => (word.startsWith('@') ? at(word.slice(1)) : word));

export const posix = process.platform !== 'win32';
