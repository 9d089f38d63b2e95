import { type Mention, mentionsIn } from '../match/mentions.js';
import { type RuleSystem, reachableRules } from './system.js';

/** What the rules look for and no command seems to write: only the corpus can supply that. */
export function unwrittenMentions(system: RuleSystem): Mention[] {
  const rules = reachableRules(system).map((index) => system.rules[index]);
  const words = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];
  const written = new Set(rules.flatMap(({ commands }) => commands.flatMap(({ text }) => words(text))));
  return rules
    .flatMap(({ request, lexicons }) => mentionsIn(request, [], [...lexicons.keys()]))
    .filter(
      ({ name, value, regex }) => regex !== undefined || !words(value ?? name).every((word) => written.has(word)),
    );
}
