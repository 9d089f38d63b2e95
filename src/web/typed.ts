// Reads what a user has typed. The editor and the server do it alike, and neither opens a file for it.

import { GrewtsError } from '../error.js';
import type { Query } from '../jobs/search/count.js';
import { parseDeclarations, parseKey, parseRequest } from '../language/parse.js';
import { loadRuleSystem } from '../rewrite/load.js';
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

/** `main` if there is one; or else all the rules and packages, until none applies. */
export function defaultStrategy(rules: string): string {
  const declared = parseDeclarations({ name: 'rules', text: rules }).flatMap((one) =>
    'name' in one ? { name: one.name.text, isStrategy: one.kind === 'strategy' } : [],
  );
  if (declared.some(({ name, isStrategy }) => isStrategy && name === 'main')) return 'main';
  const names = declared.flatMap(({ name, isStrategy }) => (isStrategy ? [] : name));
  if (names.length === 0) return 'Empty';
  return names.length === 1 ? `Onf(${names[0]})` : `Onf(Alt(${names.join(', ')}))`;
}

export function typedRules(rules: string, strategy: string): RuleSystem {
  const text = strategy.trim() || defaultStrategy(rules);
  return loadRuleSystem({ name: 'rules', text: rules }, { name: 'strategy', text }, refuseFile);
}
