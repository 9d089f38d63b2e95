// Times rule systems, which are other people's and so are named in a list. See docs/performance.md.
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { canonicalConllu } from '../conformance/canonical.mjs';

function rewriting(name, words, more = {}) {
  // Where a new node has no form, Grew writes __NOFORM__ and grewts the underscore that CoNLL-U asks for.
  const answer = (text) =>
    createHash('sha256')
      .update(canonicalConllu(text.replaceAll('__NOFORM__', '_')))
      .digest('hex');
  return { name, grewts: ['transform', ...words], grew: ['transform', '-quiet', ...words], answer, ...more };
}

/** The SUD converter on all of Sequoia, and on ten sentences with and without its files in the cache. */
export function converterJobs(converter, treebanks, folder, cold) {
  const sequoia = ['dev', 'test', 'train'].map((part) => join(treebanks, `fr_sequoia-ud-${part}.conllu`));
  const ten = join(folder, 'ten.conllu');
  writeFileSync(ten, `${readFileSync(sequoia[0], 'utf8').split('\n\n').slice(0, 10).join('\n\n')}\n\n`);
  const words = (...corpora) => ['-config', 'sud', '-grs', converter, ...corpora.flatMap((path) => ['-i', path])];
  const forget = () => rmSync(join(process.env.GREWTS_CACHE, 'parsed'), { recursive: true, force: true });
  return [
    rewriting('UD to SUD, Sequoia', words(...sequoia), { target: 10 }),
    rewriting('UD to SUD, ten sentences, first run', words(ten), { unit: cold, before: forget }),
    rewriting('UD to SUD, ten sentences, again', words(ten), { unit: cold, target: '1.7 colds' }),
  ];
}

/** The list is JSON, as in `[{ "name", "grs", "strat", "config", "corpus" }]`, with paths from its own folder. */
export function systemJobs(list) {
  return JSON.parse(readFileSync(list, 'utf8')).map(({ name, grs, strat = 'main', config = 'ud', corpus }) => {
    const [rules, input] = [grs, corpus].map((path) => resolve(dirname(list), path));
    return rewriting(name, ['-config', config, '-grs', rules, '-strat', strat, '-i', input]);
  });
}
