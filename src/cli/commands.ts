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
  draw: { summary: 'Draw the tree of one sentence', load: () => import('./commands/draw.js') },
  serve: { summary: 'Explore corpora in a browser', load: () => import('./commands/serve.js') },
  merge: { summary: 'Add up the results of shards', load: () => import('./commands/merge.js') },
  download: { summary: 'Get a Universal Dependencies treebank', load: () => import('./commands/download.js') },
};
