// What a job asks of an index. A `Requirement` is plain data about a request; a `Need` is compiled from it, with tests that
// the index runs once on each distinct value, not on each sentence. The watcher of mentions has needs of its own.
import { isNumericName } from '../graph/features.js';
import type { Label } from '../graph/label.js';
import type { Scheme } from '../graph/scheme.js';
import type { Request } from '../language/ast.js';
import { type Requirement, requirementOf } from './requirements.js';
import { compileValueTest, LabelFilter } from './value-filters.js';

/** What a sentence must have to be read. `all` of nothing is met by every sentence, and `any` of nothing by none. */
export type Need =
  | { kind: 'all' | 'any'; parts: Need[] }
  | ValueNeed
  /** Some node has a feature whose name passes, or the sentence has metadata whose key does. */
  | { kind: 'name' | 'key'; passes(name: string): boolean }
  | { kind: 'label'; passes(label: Label): boolean };

/** Some node has a value of this feature, or the sentence has a value of this metadata, that passes. */
export interface ValueNeed {
  kind: 'feature' | 'meta';
  name: string;
  passes(value: string): boolean;
  /** The only values that can pass, if they are known. Looking them up is quicker than testing every value. */
  among?: readonly string[];
}

export const EVERY_SENTENCE: Need = { kind: 'all', parts: [] };

/** Whether every sentence meets a need, whatever it holds. */
export function asksNothing(need: Need): boolean {
  return need.kind === 'all' ? need.parts.every(asksNothing) : need.kind === 'any' && need.parts.some(asksNothing);
}

/** What a sentence needs for any of some requests to match in it. */
export function needOf(requests: readonly Request[], scheme: Scheme): Need {
  return { kind: 'any', parts: requests.map((request) => compileNeed(requirementOf(request), scheme)) };
}

function compileNeed(requirement: Requirement, scheme: Scheme): Need {
  if ('parts' in requirement)
    return { kind: requirement.kind, parts: requirement.parts.map((part) => compileNeed(part, scheme)) };
  if (requirement.kind === 'label') {
    const filter = new LabelFilter(requirement.test, scheme);
    return { kind: 'label', passes: (label) => filter.passes(label) };
  }
  const { kind, name, test } = requirement;
  const numeric = kind === 'feature' && isNumericName(name);
  const listed = test.kind === 'values' && test.operator === '=' && !numeric;
  const among = listed ? test.values.map(({ text }) => text) : undefined;
  return { kind, name, passes: compileValueTest(test, numeric), among };
}
