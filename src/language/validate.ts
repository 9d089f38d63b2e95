// Checks of names, so that a wrong request is refused before any corpus is read.
import { LIMITS, limitText } from '../limits.js';
import { didYouMean } from '../suggest.js';
import type { Block, Condition, Key, Name, Request, Term } from './ast.js';
import { type LexiconFields, Scope } from './scope.js';
import { blocksOf, namesIn, simpleConditions, simpleKeys, termsOf } from './walk.js';

export function declaredNames(block: Block): Name[] {
  return [...block.nodes, ...block.edges.flatMap((edge) => edge.name ?? [])];
}

/** Gives the scope of the pattern, which commands start from, and that of the whole matching, which keys see. */
export function checkRequest(
  request: Request,
  lexicons: LexiconFields = new Map(),
): { pattern: Scope; matching: Scope } {
  const pattern = new Scope(request.source, lexicons);
  checkSize(blocksOf(request), pattern);
  const hide = (block: Block, reason: string): void => {
    for (const { text } of declaredNames(block)) pattern.hidden.set(text, `${text} belongs to ${reason}.`);
  };
  for (const { block } of request.filters) hide(block, 'a with or without block, and is seen only there');
  for (const block of request.optionals)
    hide(block, 'an optional block, which the pattern and commands cannot rely on');
  checkBlock(request.pattern, pattern);
  const matching = pattern.copy();
  for (const block of request.optionals) checkBlock(block, matching);
  for (const { block } of request.filters) checkBlock(block, matching.copy());
  return { pattern, matching };
}

export function checkKey({ source, expression }: Key, request: Request): void {
  const scope = checkRequest(request).matching.copy(source);
  for (const key of simpleKeys(expression)) {
    if ('term' in key) checkTerm(key.term, scope);
    else if ('block' in key) {
      checkSize([key.block], scope);
      checkBlock(key.block, scope.copy());
    } else if (key.kind === 'order') useNodes(key.nodes, scope);
    else if (key.kind === 'link') useNodes([key.source, key.target], scope);
  }
}

export function checkTerm(term: Term, scope: Scope): void {
  if (term.kind === 'measure') useNodes(term.nodes, scope);
  if (term.kind !== 'reference' || scope.use(term.owner, 'node', 'edge', 'lexicon') !== 'lexicon') return;
  const fields = scope.lexicons.get(term.owner.text) ?? [];
  const unknown = term.features.find((field) => !fields.includes(field));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, fields) ?? `Its fields are ${fields.join(', ')}.`;
  throw scope.fault(term.owner.at, `the lexicon ${term.owner.text} has no field ${unknown}`, hint);
}

function checkSize(blocks: Block[], scope: Scope): void {
  let clauses = 0;
  for (const { at, nodes, edges, constraints } of blocks) {
    clauses += Math.max(1, nodes.length - edges.length + constraints.length);
    if (clauses <= LIMITS.clauses) continue;
    throw scope.fault(at, `this request has more clauses and tests than the limit of ${limitText('clauses')}`);
  }
}

function checkBlock(block: Block, scope: Scope): void {
  for (const node of block.nodes) scope.declare(node, 'node');
  for (const { name } of block.edges) if (name !== undefined) scope.declare(name, 'edge');
  for (const { condition } of block.constraints) {
    for (const term of termsOf(condition)) checkTerm(term, scope);
    for (const simple of simpleConditions(condition)) checkSorts(simple, scope);
    checkOneLexicon(condition, scope);
  }
}

function checkSorts(condition: Condition, scope: Scope): void {
  if (condition.kind === 'incident' || condition.kind === 'path') useNodes(namesIn(condition), scope);
  if (condition.kind !== 'placement') return;
  const { operator, left, right } = condition;
  if (operator === '<') useNodes([left, right], scope);
  else if (operator !== '<<') for (const name of [left, right]) scope.use(name, 'edge');
  else if (scope.use(left, 'node', 'edge') === 'edge') scope.use(right, 'edge');
  else scope.use(right, 'node', 'edge');
}

function checkOneLexicon(condition: Condition, scope: Scope): void {
  const [first, ...others] = namesIn(condition).filter((name) => scope.lexicons.has(name.text));
  const second = others.find((name) => name.text !== first.text);
  if (second !== undefined)
    throw scope.fault(second.at, `one test cannot use two lexicons, ${first.text} and ${second.text}`);
}

function useNodes(names: Name[], scope: Scope): void {
  for (const name of names) scope.use(name, 'node');
}
