// Compiles tests of one value against constants, and tests of labels.
import { isNumericName, shortNumber, toNumber } from '../graph/features.js';
import type { Label } from '../graph/label.js';
import type { Scheme } from '../graph/scheme.js';
import type { Equality, Inequality, LabelTest, Literal, Regex, Test } from '../language/ast.js';

/** All are false if either number is NaN. */
export const COMPARE: Record<Equality | Inequality, (a: number, b: number) => boolean> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a < b || a > b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function toRegExp({ source, flags }: Regex): RegExp {
  return new RegExp(source, flags);
}

/** The items of a value such as `Int,Rel`; none if it is no list. */
export function listItems(value: string): string[] {
  return value.includes(',') ? value.split(',') : [];
}

export function compileValueTest(test: Test<Literal>, numeric: boolean): (value: string | undefined) => boolean {
  switch (test.kind) {
    case 'present':
      return (value) => value !== undefined;
    case 'absent':
      return (value) => value === undefined;
    case 'bound': {
      const [compare, bound] = [COMPARE[test.operator], toNumber(test.value.text)];
      return (value) => compare(toNumber(value), bound);
    }
    case 'member': {
      const items = new Set(test.items);
      return (value) => value !== undefined && (items.has(value) || listItems(value).some((item) => items.has(item)));
    }
    case 'regex': {
      const [regex, wanted] = [toRegExp(test.regex), test.operator === '='];
      return (value) => value !== undefined && regex.test(value) === wanted;
    }
    case 'values': {
      const texts = test.values.map(({ text }) => (numeric ? shortNumber(text) : text));
      const [only, listed, wanted] = [texts[0], new Set(texts), test.operator === '='];
      if (numeric) return (value) => value !== undefined && listed.has(shortNumber(value)) === wanted;
      if (listed.size === 1 && wanted) return (value) => value === only;
      return (value) => value !== undefined && listed.has(value) === wanted;
    }
  }
}

export type LabelCheck = (label: Label) => boolean;

function labelCheck(test: LabelTest, scheme: Scheme): LabelCheck {
  switch (test.kind) {
    case 'among': {
      const labels = new Set(test.labels.flatMap((text) => [scheme.parse(text), scheme.parseTyped(text)]));
      return (label) => labels.has(label);
    }
    case 'regex': {
      const regex = toRegExp(test.regex);
      return (label) => label.written !== undefined && regex.test(label.written);
    }
    case 'features': {
      const checks = test.tests.map(({ name, test }) => ({
        name,
        passes: compileValueTest(test, isNumericName(name)),
      }));
      return (label) => checks.every(({ name, passes }) => passes(label.get(name)));
    }
    case 'either': {
      const alternatives = test.alternatives.map((one) => labelCheck(one, scheme));
      return (label) => alternatives.some((passes) => passes(label));
    }
    case 'not': {
      const passes = labelCheck(test.test, scheme);
      return (label) => !passes(label);
    }
  }
}

/** Each label is tested once: `passes` is then a look-up. */
export class LabelFilter {
  readonly any: boolean;
  private readonly check: LabelCheck;
  /** By label: 0 until it has been tested, then 1 for yes or 2 for no. */
  private verdicts = new Uint8Array(64);

  constructor(test: LabelTest | undefined, scheme: Scheme) {
    this.any = test === undefined;
    this.check = test === undefined ? () => true : labelCheck(test, scheme);
  }

  passes(label: Label): boolean {
    if (this.any) return true;
    const verdict = label.id < this.verdicts.length ? this.verdicts[label.id] : 0;
    return verdict === 0 ? this.learn(label) : verdict === 1;
  }

  private learn(label: Label): boolean {
    if (label.id >= this.verdicts.length) this.verdicts = new Uint8Array(2 * label.id);
    const passes = this.check(label);
    this.verdicts[label.id] = passes ? 1 : 2;
    return passes;
  }
}
