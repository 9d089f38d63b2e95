// Reads what a user has typed. The editor and the server do it alike, and neither opens a file for it.

import { GrewtsError } from '../error.js';
import type { Query } from '../jobs/search/count.js';
import { parseKey, parseRequest } from '../language/parse.js';
import { defaultStrategy, type LoadedRules, loadRules, withStrategy } from '../rewrite/load.js';
import type { RuleSystem } from '../rewrite/system.js';

/** An empty request has one matching in each sentence. */
export function typedQuery(text: string, keys: readonly string[] = []): Query {
  const request = parseRequest({ name: 'request', text });
  return { request, keys: keys.map((key) => parseKey({ name: 'key', text: key }, request)) };
}

function refuseFile(): never {
  throw new GrewtsError(
    'the explorer reads no file that a rule names',
    {},
    'Paste the rules here, and put a lexicon after its rule, between #BEGIN name and #END.',
  );
}

const load = (text: string): LoadedRules => loadRules({ name: 'rules', text }, refuseFile);

/** Checks the rules, and gives the strategy that runs when none is typed. */
export const impliedStrategy = (rules: string): string => defaultStrategy(load(rules));

export function typedRules(rules: string, strategy: string): RuleSystem {
  const loaded = load(rules);
  return withStrategy(loaded, { name: 'strategy', text: strategy.trim() || defaultStrategy(loaded) });
}
