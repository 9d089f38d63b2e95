// All that the page shows follows from one state. It is spelt the same way in the URL and in questions to the server.

export const VIEWS = ['search', 'table', 'rewrite'] as const;
export type View = (typeof VIEWS)[number];

/** As a corpus: all of them together. A corpus that has this very name comes first. */
export const ALL_CORPORA = '*';
export const PAGE_SIZE = 20;

export interface State {
  view: View;
  /** None for the first. */
  corpus?: string;
  basic: boolean;
  request: string;
  keys: string[];
  /** The chosen values of the first and the second key. */
  row?: string;
  column?: string;
  rules: string;
  strategy: string;
  /** From 1. */
  page: number;
  /** The features under the words. */
  show: string[];
}

const DEFAULT_SHOW = 'upos';

/** Any text gives a state: what makes no sense is left at its default. */
export function readState(fields: URLSearchParams): State {
  const text = (name: string): string | undefined => fields.get(name) ?? undefined;
  const keys = fields
    .getAll('key')
    .filter((key) => key.trim() !== '')
    .slice(0, 2);
  return {
    view: VIEWS.find((view) => view === text('view')) ?? 'search',
    corpus: text('corpus'),
    basic: fields.has('basic'),
    request: text('request') ?? '',
    keys,
    row: keys.length > 0 ? text('row') : undefined,
    column: keys.length > 1 ? text('column') : undefined,
    rules: text('rules') ?? '',
    strategy: text('strategy') ?? '',
    page: /^[1-9]\d{0,13}$/.test(text('page') ?? '') ? Number(text('page')) : 1,
    show: fields.has('show') ? fields.getAll('show').filter((name) => name !== '') : [DEFAULT_SHOW],
  };
}

export function writeState(state: Partial<State>): URLSearchParams {
  const { view, corpus, basic, request, keys = [], row, column, rules, strategy, page = 1, show } = state;
  const fields = new URLSearchParams();
  const add = (name: string, value: string | false | undefined): void => {
    if (typeof value === 'string') fields.append(name, value);
  };
  add('view', view !== 'search' && view);
  add('corpus', corpus);
  add('basic', basic && 'yes');
  add('request', request || false);
  for (const key of keys) add('key', key);
  add('row', row);
  add('column', column);
  add('rules', rules || false);
  add('strategy', strategy || false);
  add('page', page > 1 && String(page));
  if (show !== undefined && show.join() !== DEFAULT_SHOW)
    for (const name of show.length > 0 ? show : ['']) add('show', name);
  return fields;
}
