import type { Command } from './command.js';

export interface Entry {
  summary: string;
  load(): Promise<{ command: Command }>;
}

/** Every command, by its name of one or two words. Only the one that runs is loaded. */
export const COMMANDS: Record<string, Entry> = {
  search: { summary: 'Show the matches of a request in context', load: () => import('./commands/search.js') },
  table: { summary: 'Tabulate the matches of several requests', load: () => import('./commands/table.js') },
  annotate: {
    summary: 'Add vicinities, CDG types and iteration marks to MISC',
    load: () => import('./commands/annotate.js'),
  },
  count: { summary: "Count matches, with Grew's flags and output", load: () => import('./commands/count.js') },
  grep: { summary: "List matches as JSON, with Grew's flags and output", load: () => import('./commands/grep.js') },
  transform: { summary: 'Rewrite a corpus with a rule system', load: () => import('./commands/transform.js') },
  'grammar learn': { summary: 'Learn a grammar from trees', load: () => import('./grammar/learn.js') },
  'grammar check': { summary: 'Tell which trees a grammar derives', load: () => import('./grammar/check.js') },
  'grammar stats': {
    summary: 'Count vicinities and stars, and compare coverage',
    load: () => import('./grammar/stats.js'),
  },
  'grammar parse': { summary: 'Parse sentences with a grammar', load: () => import('./grammar/parse.js') },
  'grammar generate': { summary: 'List the sentences of a grammar', load: () => import('./grammar/generate.js') },
  'grammar convert': { summary: 'Turn a CDG into a DSG, or back', load: () => import('./grammar/convert.js') },
  draw: { summary: 'Draw the tree of one sentence', load: () => import('./commands/draw.js') },
  serve: { summary: 'Explore corpora in a browser', load: () => import('./commands/serve.js') },
  merge: { summary: 'Add up the results of shards', load: () => import('./commands/merge.js') },
  download: { summary: 'Get a Universal Dependencies treebank', load: () => import('./commands/download.js') },
};
