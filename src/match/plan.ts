// Decides in which order a request's names are bound, and where each constraint is checked.
import type { Block, Constraint, Filter, Request, Sort } from '../language/ast.js';
import { declaredNames, namesIn } from '../language/walk.js';
import { grewOrder } from './grew-order.js';
import type { Move } from './move.js';
import { cheapestOrder } from './selectivity.js';

export type Step =
  /** `tests` concern the move's node alone, and `distinct` are the nodes that it must differ from. */
  | { kind: 'bind'; move: Move; tests: Constraint[]; distinct: string[] }
  | { kind: 'check'; constraint: Constraint }
  | { kind: 'rows'; lexicon: string; constraints: Constraint[] }
  | { kind: 'filter'; filter: Filter; plan: BlockPlan }
  | { kind: 'optional'; plan: BlockPlan };

export interface BlockPlan {
  block: Block;
  sorts: ReadonlyMap<string, Sort>;
  /** The names from optional blocks that this block mentions. It has no extension if one is unbound. */
  optionalNames: string[];
  /** The names that it binds. */
  binds: string[];
  steps: Step[];
}

/** What is bound when a block is entered. */
export interface Context {
  sorts: ReadonlyMap<string, Sort>;
  optional: ReadonlySet<string>;
}

export interface RequestPlan {
  pattern: BlockPlan;
  /** The context of a whole matching, in which keys are planned. */
  matching: Context;
}

/**
 * `fast` is free to choose. `grew` finds matchings in the order in which Grew does, on which rule systems depend.
 * `given` seeks no node of the pattern: the caller has bound them all, and asks whether they match.
 */
export type Order = 'fast' | 'grew' | 'given';

export const isInjective = (name: string): boolean => !name.endsWith('$');
const namesInConstraint = ({ condition }: Constraint): string[] => namesIn(condition);

function namesInBlock(block: Block): string[] {
  return [...new Set([...declaredNames(block), ...block.constraints.flatMap(namesInConstraint)])];
}

function sortsAfter(block: Block, before: ReadonlyMap<string, Sort>): Map<string, Sort> {
  const sorts = new Map(before);
  for (const { text } of block.nodes) sorts.set(text, 'node');
  for (const { name } of block.edges) if (name !== undefined) sorts.set(name.text, 'edge');
  return sorts;
}

/** A step that is taken as soon as the names that it waits for are bound. */
interface Pending {
  waitsFor: string[];
  step: Step;
}

export function planRequest(request: Request, order: Order, lexicons: Iterable<string> = []): RequestPlan {
  const start: Context = { sorts: new Map(Array.from(lexicons, (name) => [name, 'lexicon'])), optional: new Set() };
  let matching: Context = { ...start, sorts: sortsAfter(request.pattern, start.sorts) };
  const injective = request.pattern.nodes.map((node) => node.text).filter(isInjective);
  const optionals = request.optionals.map((block): Step => {
    const plan = planBlock(block, matching, 'optional');
    matching = { sorts: plan.sorts, optional: new Set([...matching.optional, ...plan.binds]) };
    return { kind: 'optional', plan };
  });
  const filters = request.filters.map((filter): Pending => {
    const plan = planBlock(filter.block, matching, 'filter');
    // A filter's own nodes must differ from all the pattern's, so those have to be known first.
    const addsNodes = plan.binds.some((name) => plan.sorts.get(name) === 'node' && isInjective(name));
    const outer = namesInBlock(filter.block).filter((name) => matching.sorts.has(name));
    return { waitsFor: addsNodes ? [...outer, ...injective] : outer, step: { kind: 'filter', filter, plan } };
  });
  const isLate = ({ waitsFor }: Pending): boolean => waitsFor.some((name) => matching.optional.has(name));
  const early = filters.filter((filter) => !isLate(filter));
  const given =
    order === 'given' ? { ...start, sorts: sortsAfter({ ...request.pattern, edges: [] }, start.sorts) } : start;
  const pattern = planBlock(request.pattern, given, 'pattern', order, early);
  pattern.steps.push(...optionals, ...filters.filter(isLate).map((filter) => filter.step));
  return { pattern, matching };
}

/** An optional block never removes a matching, so a filter's nodes avoid only those optional nodes that it mentions. */
export function planBlock(
  block: Block,
  context: Context,
  role: 'pattern' | 'optional' | 'filter',
  order: Order = 'fast',
  filters: Pending[] = [],
): BlockPlan {
  const sorts = sortsAfter(block, context.sorts);
  const optionalNames = namesInBlock(block).filter((name) => context.optional.has(name));
  const bound = new Set(context.sorts.keys());
  const binds = [...sorts.keys()].filter((name) => !bound.has(name));
  const free = binds.filter((name) => sorts.get(name) === 'node');
  const moves = order === 'grew' ? grewOrder(block, free) : cheapestOrder(block, free);
  const taken = [...bound].filter(
    (name) =>
      sorts.get(name) === 'node' &&
      isInjective(name) &&
      (role === 'optional' || !context.optional.has(name) || optionalNames.includes(name)),
  );

  const unary = new Map<string, Constraint[]>(free.map((name) => [name, []]));
  const byLexicon = new Map<string, Constraint[]>();
  let pending: Pending[] = [];
  for (const constraint of block.constraints) {
    if (moves.some((move) => 'constraint' in move && move.constraint === constraint)) continue;
    const names = [...new Set(namesInConstraint(constraint))];
    const lexicon = names.find((name) => sorts.get(name) === 'lexicon');
    if (lexicon !== undefined) byLexicon.set(lexicon, [...(byLexicon.get(lexicon) ?? []), constraint]);
    else if (names.length === 1 && unary.has(names[0])) unary.get(names[0])?.push(constraint);
    else pending.push({ waitsFor: names, step: { kind: 'check', constraint } });
  }
  for (const [lexicon, constraints] of byLexicon) {
    // Filters see the rows that the pattern has kept, so they wait for this step as for a name.
    bound.delete(lexicon);
    const waitsFor = constraints.flatMap(namesInConstraint).filter((name) => name !== lexicon);
    pending.push({ waitsFor, step: { kind: 'rows', lexicon, constraints } });
  }
  pending.push(...filters);

  const steps: Step[] = [];
  /** Adds each pending step whose names are all bound by now. */
  const settle = (): void => {
    pending = pending.filter(({ waitsFor, step }) => {
      if (!waitsFor.every((name) => bound.has(name))) return true;
      steps.push(step);
      if (step.kind === 'rows') bound.add(step.lexicon);
      return false;
    });
  };
  settle();
  for (const move of moves) {
    const node = 'node' in move ? move.node : undefined;
    const injective = node !== undefined && isInjective(node);
    steps.push({ kind: 'bind', move, tests: unary.get(node ?? '') ?? [], distinct: injective ? [...taken] : [] });
    if (node !== undefined) bound.add(node);
    if (injective) taken.push(node);
    if ('edge' in move && move.edge.name !== undefined) bound.add(move.edge.name.text);
    settle();
  }
  return { block, sorts, optionalNames, binds, steps };
}
