import type { RequestRule } from './rule.js';

/** Whether a rule is for the language of a file. Unless it is given, it is told from a name such as `fr_gsd-sud-dev`. */
export function appliesTo(
  { languages }: RequestRule,
  fileName: string | undefined,
  language: string | undefined,
): boolean {
  return languages?.includes(language ?? /^([a-z]{2,3})_/.exec(fileName ?? '')?.[1] ?? '') ?? true;
}
