import type { Block, Request } from '../language/ast.js';
import { type Mention, mentionsIn } from '../match/mentions.js';
import { type RuleSystem, reachableRules } from './system.js';

/**
 * What the rules look for and no command seems to write: only the corpus can supply that. `guards` are the mentions in
 * filters, where a slip lets a rule change too much, and `others` those where it only keeps a rule from applying.
 */
export function unwrittenMentions(system: RuleSystem): { guards: Mention[]; others: Mention[] } {
  const rules = reachableRules(system).map((index) => system.rules[index]);
  const words = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];
  const written = new Set(rules.flatMap(({ commands }) => commands.flatMap(({ text }) => words(text))));
  const unwritten = (blocks: (request: Request) => Block[]): Mention[] =>
    rules
      .flatMap(({ request, lexicons }) => mentionsIn(request, [], [...lexicons.keys()], blocks(request)))
      .filter(
        ({ name, value, regex }) => regex !== undefined || !words(value ?? name).every((word) => written.has(word)),
      )
      // Looking for lists would read every feature of every word, and a rule system names dozens.
      .map((mention) => ({ ...mention, missesLists: false }));
  return {
    guards: unwritten(({ filters }) => filters.map(({ block }) => block)),
    others: unwritten(({ pattern, optionals }) => [pattern, ...optionals]),
  };
}
