import type { Block, Constraint, EdgeClause } from '../language/ast.js';
import { compareText } from '../text.js';
import type { Move } from './move.js';

type Link = { source: string; target: string; name: string } & (
  | { edge: EdgeClause }
  | { constraint: Constraint; forwards: boolean }
);

/**
 * The moves that meet matchings in the order in which Grew applies a rule (docs/rewriting.md): depth first, along
 * edges in their own direction, the greatest name first. `X < Y` counts as an edge each way.
 */
export function grewOrder(block: Block, nodes: readonly string[]): Move[] {
  const links: Link[] = block.edges.map((edge) => ({
    source: edge.source.text,
    target: edge.target.text,
    name: edge.name?.text ?? '',
    edge,
  }));
  for (const constraint of block.constraints) {
    const { condition } = constraint;
    if (condition.kind !== 'placement' || condition.operator !== '<') continue;
    const [left, right] = [condition.left.text, condition.right.text];
    links.push({ source: left, target: right, name: '', constraint, forwards: true });
    links.push({ source: right, target: left, name: '', constraint, forwards: false });
  }
  links.sort((a, b) => compareText(a.target, b.target) || compareText(a.name, b.name));

  const free = new Set([...nodes].sort(compareText).reverse());
  const entered = new Set(links.map((link) => link.target));
  const stack: Link[] = [];
  const moves: Move[] = [];
  const bind = (move: Move & { node: string }): void => {
    moves.push(move);
    free.delete(move.node);
    stack.push(...links.filter((link) => link.source === move.node));
  };
  while (free.size > 0 || stack.length > 0) {
    const link = stack.pop();
    if (link === undefined) {
      const names = [...free];
      bind({ kind: 'scan', node: names.find((name) => !entered.has(name)) ?? names[0] });
    } else if (free.has(link.target)) {
      const ends = { node: link.target, from: link.source };
      if ('edge' in link) bind({ kind: 'follow', ...ends, edge: link.edge, forwards: true });
      else bind({ kind: 'neighbour', ...ends, constraint: link.constraint, forwards: link.forwards });
    } else if ('edge' in link) moves.push({ kind: 'between', edge: link.edge });
  }
  return moves;
}
