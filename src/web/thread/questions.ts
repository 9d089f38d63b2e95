// The questions that are answered in JSON.

import { GrewtsError } from '../../error.js';
import type { Browsed, Hit } from '../../jobs/explorer/browse.js';
import type { Findings, Page } from '../../jobs/explorer/exhibit.js';
import type { Effect } from '../../jobs/explorer/preview.js';
import type { SelectionSettings } from '../../jobs/explorer/selection.js';
import { addCounts, type Counts } from '../../match/clusters.js';
import { mentionsIn } from '../../match/mentions.js';
import { occurrenceTable } from '../../render/occurrences.js';
import { unwrittenMentions } from '../../rewrite/mentions.js';
import type { Answers, Placed } from '../answers.js';
import { PAGE_SIZE, type State } from '../state.js';
import { typedQuery, typedRules } from '../typed.js';
import { gridOf } from './grid.js';
import { findPage } from './paging.js';
import type { Pass } from './pass.js';

const NEIGHBOURS = 2;
const TABLE_KEY = 'e.label';

const pageOf = ({ page }: State): Page => ({ skip: (page - 1) * PAGE_SIZE, take: PAGE_SIZE });
const wantsTotals = ({ fields }: Pass): boolean => fields.get('totals') !== 'no';

export function selectionOf({ request, keys, row, column }: State): SelectionSettings {
  return { ...typedQuery(request, keys), cluster: [row, column] };
}

async function findHits(
  pass: Pass,
  selection: SelectionSettings,
  page: Page,
  add?: (result: Browsed) => void,
): Promise<{ count: number; items: Placed<Hit>[] }> {
  const { count, items } = await findPage<Hit, Browsed>(pass, {
    page,
    counting: pass.run('browse', selection),
    showing: (own, input) => pass.again('browse', { ...selection, page: own }, input),
    add,
  });
  return { count, items: items.map(([hit, start]) => ({ ...hit, sentence: start + hit.sentence })) };
}

export async function search(pass: Pass): Promise<Answers['search']> {
  const [selection, page] = [selectionOf(pass.state), pageOf(pass.state)];
  if (!wantsTotals(pass)) return { items: (await findHits(pass, selection, page)).items };
  const { request, keys } = selection;
  const clusters = new Map<string, Counts>();
  let sentences = 0;
  pass.watch(mentionsIn(request, keys));
  const { count, items } = await findHits(pass, selection, page, (result) => {
    sentences += result.sentences;
    addCounts(clusters, result.clusters);
  });
  const grid = keys.length === 0 ? undefined : gridOf(clusters);
  return { items, totals: { count, sentences, grid, ...(await pass.report([selection])) } };
}

/** The sentences around one, itself included, are a page of the matchings of the empty request in its file. */
export async function neighbours(pass: Pass): Promise<Answers['neighbours']> {
  const [input, sentence] = ['input', 'sentence'].map((name) => Number(/^\d+$/.exec(pass.fields.get(name) ?? '')?.[0]));
  if (!(input < pass.served.length && sentence >= 0)) throw new GrewtsError('there is no such sentence');
  pass.inputs = [pass.served[input]];
  const skip = Math.max(0, sentence - NEIGHBOURS);
  return (await findHits(pass, { ...typedQuery(''), cluster: [] }, { skip, take: sentence + NEIGHBOURS + 1 - skip }))
    .items;
}

/** Like `grewts table`, it keeps to the basic tree. */
export async function table(pass: Pass): Promise<Answers['table']> {
  const { corpora, columns } = pass.library;
  const queries = columns.map(({ text }) => typedQuery(text, [TABLE_KEY]));
  const counts = corpora.map(() => columns.map(({ name }) => ({ name, counts: new Map<string, number>() })));
  pass.inputs = pass.served;
  pass.state.basic = true;
  for await (const { result, input } of pass.run('count', queries)) {
    const own = counts[corpora.findIndex(({ inputs }) => inputs.includes(input))];
    for (const [at, more] of result.entries()) addCounts(own[at].counts, more);
  }
  return {
    tables: corpora.map(({ name }, at) => occurrenceTable(name, TABLE_KEY, counts[at])),
    ...(await pass.report()),
  };
}

export async function rewrite(pass: Pass): Promise<Answers['rewrite']> {
  const system = typedRules(pass.state.rules, pass.state.strategy);
  const whole = wantsTotals(pass);
  if (whole) pass.watch(Object.values(unwrittenMentions(system)).flat());
  const { count, items } = await findPage<Effect, Findings<Effect>>(pass, {
    page: pageOf(pass.state),
    counting: pass.run('preview', { system }, Math.min(64, 4 + system.rules.length)),
    showing: (page, input) => pass.again('preview', { system, page }, input),
    add: whole ? () => {} : undefined,
  });
  return { items: items.map(([effect]) => effect), totals: whole ? { count, ...(await pass.report()) } : undefined };
}
