import { grewts, output, scratch } from '../support/cli.js';

/** A sentence from rows of `form lemma upos feats head deprel`, with DEPS and MISC if they follow. An `ID:` may open a row. */
export function sentence(...rows) {
  let number = 0;
  const lines = rows.map((row) => {
    const cells = row.split(' ');
    const id = cells[0].endsWith(':') ? cells.shift().slice(0, -1) : ++number;
    const [form, lemma = '_', upos = '_', feats = '_', head = '_', deprel = '_', deps = '_', misc = '_'] = cells;
    return [id, form, lemma, upos, '_', feats, head, deprel, deps, misc].join('\t');
  });
  return `${lines.join('\n')}\n\n`;
}

export const VO = sentence('eats eat VERB _ 0 root 0:root', 'fish fish NOUN Number=Sing 1 obj 1:obj');
export const OV = sentence('it it PRON Case=Acc 2 obj', 'eats eat VERB _ 0 root');
export const NO_OBJECT = sentence('rains rain VERB _ 0 root');
export const OBJECTS = 'pattern { V -[obj]-> O }';

/** A folder of three corpora, with a file and a folder that are none. Gives the function from a name in it to its path. */
export const release = () =>
  scratch({
    'ud/README.md': 'not a corpus',
    'ud/docs/notes.txt': 'nor this',
    'ud/L10/a.conllu': VO.repeat(9),
    'ud/L10/b.conllu': OV + NO_OBJECT,
    'ud/L2/a.conllu': VO + OV.repeat(2),
    'ud/None/a.conllu': NO_OBJECT,
  });

export const printed = async (...words) => output(await grewts(...words));
export const json = async (...words) => JSON.parse(await printed(...words, '--format', 'json'));
