// What conditions, blocks and keys mention.
import type { Block, Condition, KeyExpression, LabelTest, Name, Request, Term, Test } from './ast.js';

export function operandsOf<Value>(test: Test<Value>): Value[] {
  return test.kind === 'values' ? test.values : test.kind === 'bound' ? [test.value] : [];
}

/** A condition with its alternatives taken apart. */
export function simpleConditions(condition: Condition): Condition[] {
  return condition.kind === 'either' ? condition.alternatives.flat().flatMap(simpleConditions) : [condition];
}

export function conditionsOf(block: Block): Condition[] {
  return block.constraints.flatMap(({ condition }) => simpleConditions(condition));
}

export function termsOf(condition: Condition): Term[] {
  return simpleConditions(condition).flatMap((one) =>
    one.kind === 'test' ? [one.subject, ...operandsOf(one.test)] : [],
  );
}

export function namesInTerm(term: Term): Name[] {
  return term.kind === 'reference' ? [term.owner] : term.kind === 'measure' ? term.nodes : [];
}

export function namesIn(condition: Condition): Name[] {
  switch (condition.kind) {
    case 'placement':
      return [condition.left, condition.right];
    case 'incident':
      return [condition.node];
    case 'path':
      return [condition.source, condition.target];
    default:
      return termsOf(condition).flatMap(namesInTerm);
  }
}

export function blocksOf({ pattern, optionals, filters }: Request): Block[] {
  return [pattern, ...optionals, ...filters.map((filter) => filter.block)];
}

/** Each clause that looks at edges, with its label test unless any label will do. */
export function labelTestsOf(block: Block): { label: LabelTest | undefined; at: number }[] {
  const conditions = conditionsOf(block).flatMap((one) =>
    one.kind === 'incident' || one.kind === 'path' ? [one] : [],
  );
  return [...block.edges, ...conditions].map((clause) => ({
    label: clause.label,
    at: ('node' in clause ? clause.node : clause.source).at,
  }));
}

/** A key with its sums and tuples taken apart. */
export function simpleKeys(key: KeyExpression): KeyExpression[] {
  return key.kind === 'sum'
    ? key.operands.flatMap(simpleKeys)
    : key.kind === 'tuple'
      ? key.parts.flatMap(simpleKeys)
      : [key];
}
