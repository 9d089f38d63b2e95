// Folds the commonest checks into the loops that bind nodes, where they cost a comparison rather than a call.
import type { Condition, LabelTest, Term } from '../language/ast.js';
import { type BlockPlan, isInjective, type Step } from './plan.js';

export type BoundedMove = Step & {
  kind: 'bind';
  /** The nodes that the new one must come after, and before. */
  after: string[];
  before: string[];
  /** An edge whose label the new edge must have. */
  labelOf?: string;
  /** The fewest edges that must leave the new node. */
  dependents: number;
  /** A test that one of those edges must pass. */
  dependentLabel?: LabelTest;
};

export type BoundedStep = BoundedMove | Exclude<Step, { kind: 'bind' }>;

/** The steps of a plan, less the checks that the move just before them can make. Matchings keep their order. */
export function withBounds({ steps, block, sorts }: BlockPlan): BoundedStep[] {
  const bounded: BoundedStep[] = [];
  let last: BoundedMove | undefined;
  for (const step of steps) {
    if (step.kind === 'bind') {
      const edges = block.edges.filter(({ source }) => 'node' in step.move && source.text === step.move.node);
      const targets = new Set(edges.map(({ target }) => target.text).filter(isInjective));
      const dependentLabel = edges.find(({ label }) => label !== undefined)?.label;
      last = { ...step, after: [], before: [], dependents: targets.size, dependentLabel };
      bounded.push(last);
    } else if (step.kind !== 'check' || last === undefined || !absorbs(last, step.constraint.condition, sorts)) {
      bounded.push(step);
    }
  }
  return bounded;
}

/** Adds a condition to the bounds of a move, if it can be one, and tells whether it has. */
function absorbs(step: BoundedMove, condition: Condition, sorts: BlockPlan['sorts']): boolean {
  const { move } = step;
  if (move.kind !== 'scan' && move.kind !== 'follow') return false;
  if (condition.kind === 'placement') {
    const [left, right] = [condition.left.text, condition.right.text];
    if (condition.operator !== '<<' || sorts.get(right) !== 'node' || left === right) return false;
    if (right === move.node) step.after.push(left);
    else if (left === move.node) step.before.push(right);
    return right === move.node || left === move.node;
  }
  if (move.kind !== 'follow' || step.labelOf !== undefined || condition.kind !== 'test') return false;
  const { subject, test } = condition;
  if (test.kind !== 'values' || test.operator !== '=' || test.values.length > 1) return false;
  const labelled = (term: Term): string[] =>
    term.kind === 'reference' && sorts.get(term.owner.text) === 'edge' && term.features.join() === 'label'
      ? [term.owner.text]
      : [];
  const edges = [subject, ...test.values].flatMap(labelled);
  const others = edges.filter((name) => name !== move.edge.name?.text);
  if (edges.length === 2 && others.length === 1) step.labelOf = others[0];
  return step.labelOf !== undefined;
}
