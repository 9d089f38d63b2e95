import type { Node } from 'ohm-js';
import { didYouMean } from '../suggest.js';
import type { KeyExpression, Literal, Term } from './ast.js';
import { type Actions, ast, itemsOf, list, nameOf, nested, refuse } from './building.js';

const OPTIONS = ['gap', 'min', 'max', 'sep', 'index'];

function withOptions(reference: Node, written: Node): KeyExpression {
  const options = new Map<string, Node>();
  for (const option of itemsOf(written)) {
    const [name, , value] = option.children;
    if (!OPTIONS.includes(name.sourceString)) {
      const hint = didYouMean(name.sourceString, OPTIONS) ?? `The options are ${OPTIONS.join(', ')}.`;
      throw refuse(name, `a key has no option ${name.sourceString}`, hint);
    }
    if (options.has(name.sourceString)) throw refuse(name, `the option ${name.sourceString} is given twice`);
    options.set(name.sourceString, value);
  }
  const number = (name: string, what: string, valid: (value: number) => boolean): number | undefined => {
    const node = options.get(name);
    if (node === undefined) return undefined;
    const value = Number(ast<Literal>(node).text || 'none');
    if (!Number.isFinite(value) || !valid(value)) throw refuse(node, `${name} must be ${what}`);
    return value;
  };
  const term = ast<Term>(reference);
  const gap = number('gap', 'a number above 0', (value) => value > 0);
  const min = number('min', 'a number', () => true);
  const max = number('max', 'a number above min', (value) => min === undefined || value > min);
  const index = number('index', 'a whole number from 0 up', (value) => Number.isInteger(value) && value >= 0);
  const separator = options.get('sep');
  if (gap !== undefined && separator === undefined && index === undefined)
    return { kind: 'interval', term, gap, min, max };
  if (separator !== undefined && index !== undefined && options.size === 2) {
    const { text } = ast<Literal>(separator);
    if (text === '') throw refuse(separator, 'sep must not be empty');
    return { kind: 'piece', term, separator: text, index };
  }
  throw refuse(written, 'the options of a key are either gap, with min and max if you like, or sep with index');
}

export const keyActions: Actions = {
  Key: (first, signs, others): KeyExpression => {
    if (others.children.length === 0) return ast(first);
    const operands = [first, ...others.children].map((node) => {
      const operand = ast<KeyExpression>(node);
      if (['term', 'count', 'sum', 'piece'].includes(operand.kind)) return operand;
      throw refuse(node, 'this key gives no number, so it cannot be added or subtracted');
    });
    return { kind: 'sum', operands, signs: [1, ...signs.children.map((sign) => (sign.sourceString === '+' ? 1 : -1))] };
  },
  KeyTerm_tuple: (open, keys, _close): KeyExpression => {
    const parts = nested(open, () => list<KeyExpression>(keys)).flatMap((part) =>
      part.kind === 'tuple' ? part.parts : [part],
    );
    return parts.length === 1 ? parts[0] : { kind: 'tuple', parts };
  },
  KeyTerm_whether: (block): KeyExpression => ({ kind: 'whether', block: ast(block) }),
  KeyTerm_count: (_count, block): KeyExpression => ({ kind: 'count', block: ast(block) }),
  KeyTerm_options: (reference, _open, options, _close) => withOptions(reference, options),
  KeyTerm_features: (node, _dot, _star): KeyExpression => ({ kind: 'features', node: nameOf(node) }),
  KeyTerm_value: (term): KeyExpression => ({ kind: 'term', term: ast(term) }),
  KeyTerm_order: (first, _marks, others): KeyExpression => ({
    kind: 'order',
    nodes: [first, ...others.children].map(nameOf),
  }),
  KeyTerm_link: (source, arrow, target): KeyExpression => ({
    kind: 'link',
    source: nameOf(source),
    target: nameOf(target),
    bothWays: arrow.sourceString === '<->',
  }),
};
