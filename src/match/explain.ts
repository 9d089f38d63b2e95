import type { Constraint, Filter, Request } from '../language/ast.js';
import { counted } from '../text.js';
import type { Move } from './move.js';
import { type BlockPlan, planRequest, type Step } from './plan.js';

const QUANTITIES = {
  '=': 'exactly',
  '<>': 'other than',
  '<': 'fewer than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
};

/** The plan of a request in words: the order in which names are bound, and where each constraint is checked. */
export function explain(request: Request): string {
  const lines = blockLines(planRequest(request, 'fast').pattern, '');
  return `${(lines.length === 0 ? ['Each sentence matches once.'] : lines).join('\n')}\n`;
}

function blockLines({ steps }: BlockPlan, indent: string): string[] {
  return steps.flatMap((step, at) => {
    const [head, ...details] = stepLines(step);
    const number = `${at + 1}. `;
    const inner = indent + ' '.repeat(number.length);
    return [
      indent + number + head,
      ...details.map((line) => inner + line),
      ...('plan' in step ? blockLines(step.plan, inner) : []),
    ];
  });
}

const clausesOf = (constraints: Constraint[]): string[] => [...new Set(constraints.map(({ text }) => text))];

function stepLines(step: Step): string[] {
  switch (step.kind) {
    case 'bind':
      return [moveLine(step.move), ...clausesOf(step.tests).map((text) => `Check ${text}.`)];
    case 'check':
      return [`Check ${step.constraint.text}.`];
    case 'rows':
      return [`Keep the rows of ${step.lexicon} where ${clausesOf(step.constraints).join(' and ')}.`];
    case 'optional':
      return [
        `Extend the matching in each of these ways, or leave ${step.plan.binds.join(', ') || 'it'} unbound if there is none:`,
      ];
    case 'filter':
      return [filterLine(step.filter)];
  }
}

function filterLine({ operator, count }: Filter): string {
  if (operator === '=' && count === 0) return 'Give up if this succeeds (without):';
  if (operator === '>=' && count === 1) return 'Go on if this succeeds (with):';
  return `Go on if this succeeds in ${QUANTITIES[operator]} ${counted(count, 'way')} (with):`;
}

function moveLine(move: Move): string {
  switch (move.kind) {
    case 'scan':
      return `Try each node as ${move.node}.`;
    case 'between':
      return `Try each edge for ${move.edge.text}.`;
    case 'follow':
      return `Try each ${move.forwards ? 'dependent' : 'governor'} of ${move.from} as ${move.node}, by ${move.edge.text}.`;
    case 'neighbour':
      return `Take the node just ${move.forwards ? 'after' : 'before'} ${move.from} as ${move.node}, by ${move.constraint.text}.`;
    case 'reach':
      return `Try each node ${move.forwards ? 'below' : 'above'} ${move.from} as ${move.node}, by ${move.constraint.text}.`;
  }
}
