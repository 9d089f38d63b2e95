// Compiles a plan into one search: a chain of closures, each of which calls the next for every way to go on.
import { NONE } from '../graph/marks.js';
import type { Constraint, Term } from '../language/ast.js';
import { namesIn } from '../language/walk.js';
import type { Bindings, Environment, Lexicon, Read } from './bindings.js';
import { type BoundedStep, withBounds } from './bounds.js';
import { allOf, compileCondition } from './conditions.js';
import { compileMove, type Search } from './loops.js';
import type { BlockPlan } from './plan.js';
import { compileText, isNumeric } from './terms.js';
import { COMPARE } from './value-filters.js';

/** A pattern or an optional block narrows the rows of a lexicon for what follows; a filter only tests them. */
export function compileSearch(plan: BlockPlan, bindings: Bindings, found: Search, narrows = true): Search {
  const environment = { bindings, sorts: plan.sorts };
  const search = withBounds(plan).reduceRight((rest, step) => compileStep(step, rest, environment, narrows), found);
  if (plan.optionalNames.length === 0) return search;
  const slots = plan.optionalNames.map((name) => bindings.slot(name));
  return (view) => !slots.some((slot) => bindings.values[slot] === NONE) && search(view);
}

/** Counts the ways to extend the present matching by a block, and stops at `enough`. */
export function compileCount(plan: BlockPlan, bindings: Bindings, enough: number): Read<number> {
  let count = 0;
  const search = compileSearch(plan, bindings, () => ++count >= enough, false);
  return (view) => {
    count = 0;
    search(view);
    return count;
  };
}

function compileStep(step: BoundedStep, rest: Search, environment: Environment, narrows: boolean): Search {
  const { bindings } = environment;
  switch (step.kind) {
    case 'bind':
      return compileMove(step, rest, environment);
    case 'rows':
      return compileRows(step.lexicon, step.constraints, rest, environment, narrows);
    case 'check': {
      const check = compileCondition(step.constraint.condition, environment);
      return (view) => check(view) && rest(view);
    }
    case 'filter': {
      const { operator, count } = step.filter;
      const extensions = compileCount(step.plan, bindings, operator === '>=' || operator === '<' ? count : count + 1);
      const compare = COMPARE[operator];
      return (view) => compare(extensions(view), count) && rest(view);
    }
    case 'optional': {
      const own = [...step.plan.binds, ...step.plan.block.edges].map((name) => bindings.slot(name));
      let extended = false;
      const search = compileSearch(step.plan, bindings, (view) => {
        extended = true;
        return rest(view);
      });
      return (view) => {
        extended = false;
        if (search(view)) return true;
        if (extended) return false;
        for (const slot of own) bindings.values[slot] = NONE;
        return rest(view);
      };
    }
  }
}

/** Goes on once if some row of the lexicon passes all the constraints. */
function compileRows(
  name: string,
  constraints: Constraint[],
  rest: Search,
  environment: Environment,
  narrows: boolean,
): Search {
  const { bindings } = environment;
  const slot = bindings.slot(name);
  const passes = allOf(constraints.map(({ condition }) => compileCondition(condition, environment)));
  const candidates = compileLookup(name, constraints, environment);
  return (view) => {
    const before = bindings.rows[slot];
    const kept = (before ?? candidates(view)).filter((row) => {
      bindings.values[slot] = row;
      return passes(view);
    });
    if (kept.length === 0) return false;
    if (narrows) bindings.rows[slot] = kept;
    try {
      return rest(view);
    } finally {
      bindings.rows[slot] = before;
    }
  };
}

/** The rows worth testing: those that an index finds, if a constraint equates a field with something known. */
function compileLookup(name: string, constraints: Constraint[], environment: Environment): Read<readonly number[]> {
  const lexicon = environment.bindings.lexicon(name);
  const isField = (term: Term): boolean => namesIn(term).includes(name);
  for (const { condition } of constraints) {
    if (condition.kind !== 'test' || condition.test.kind !== 'values' || condition.test.operator !== '=') continue;
    const sides = [condition.subject, ...condition.test.values];
    const [field, known] = [sides.find(isField), sides.find((side) => !isField(side))];
    if (sides.length > 2 || field?.kind !== 'reference' || known === undefined || isNumeric(known, environment))
      continue;
    const [index, read] = [
      indexOn(lexicon, lexicon.fields.indexOf(field.features[0])),
      compileText(known, environment),
    ];
    return (view) => {
      const rows = index.get(read(view)) ?? [];
      return typeof rows === 'number' ? [rows] : rows;
    };
  }
  return () => allRows(lexicon);
}

/** Many rules may name one large lexicon, so what is made from it is made once, and only when it is first needed. */
const indexes = new WeakMap<Lexicon, Map<string | undefined, number | number[]>[]>();
const rowNumbers = new WeakMap<Lexicon, number[]>();

function allRows(lexicon: Lexicon): number[] {
  if (!rowNumbers.has(lexicon)) rowNumbers.set(lexicon, [...lexicon.rows.keys()]);
  return rowNumbers.get(lexicon) as number[];
}

/** By the value of a field: its rows. Most values have one row, which is not worth a list. */
function indexOn(lexicon: Lexicon, field: number): Map<string | undefined, number | number[]> {
  const byField = indexes.get(lexicon) ?? [];
  indexes.set(lexicon, byField);
  if (byField[field] === undefined) {
    const index = new Map<string | undefined, number | number[]>();
    lexicon.rows.forEach((cells, row) => {
      const earlier = index.get(cells[field]);
      if (Array.isArray(earlier)) earlier.push(row);
      else index.set(cells[field], earlier === undefined ? row : [earlier, row]);
    });
    byField[field] = index;
  }
  return byField[field];
}
