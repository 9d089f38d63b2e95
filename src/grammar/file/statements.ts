// Reads one line of a grammar file.
import type { Node } from 'ohm-js';
import { GrewtsError } from '../../error.js';
import { type Actions, ast, list, optional, refuse } from '../../language/building.js';
import { parserOf } from '../../language/syntax.js';
import { composed } from '../../text.js';
import type { Entry, Rule, RuleSymbol } from '../grammar.js';
import {
  type Argument,
  AXIOM,
  type CdgType,
  choiceOf,
  isNegative,
  isValency,
  labelOf,
  nameOf,
  printType,
  type Side,
  sortedPotential,
  starFree,
} from '../types.js';
import { markedAnchor, withOwnValency } from './anchors.js';
import recipe from './grammar-file.ohm';
import { isNonterminal } from './write.js';

export type Statement =
  | { kind: 'cdg'; entries: Entry[] }
  | { kind: 'dsg'; rules: Rule[]; offsets: Map<RuleSymbol, number> }
  | { kind: 'directive'; name: string; value: string | undefined };

const ASCII_ARROWS: Record<string, string> = { '<\\': '↖', '\\>': '↘', '</': '↙', '/>': '↗' };

/** The 2005 paper writes valencies as arguments, and as the head of a word that has no place of its own. */
function localType(leftSet: Node, left: Node, written: Node, right: Node, rightSet: Node): CdgType {
  const head = ast<string>(written);
  const valencies = isValency(head) ? [head] : [];
  const sideOf = (items: Node, set: Node): Side => {
    const args: Argument[] = [];
    for (const argument of list<Argument[]>(items).reverse().flat()) {
      if (typeof argument === 'string' && isValency(argument)) valencies.push(argument);
      else args.push(argument);
    }
    return { args, dispersed: optional<string[]>(set) ?? [] };
  };
  const sides = { left: sideOf(left, leftSet), right: sideOf(right, rightSet) };
  return { ...sides, head: isValency(head) ? '' : head, potential: valencies };
}

function withPotential(type: CdgType, potential: Node): CdgType {
  return { ...type, potential: sortedPotential([...type.potential, ...(optional<string[]>(potential) ?? [])]) };
}

const typeActions: Actions = {
  Statement_entries: (word, _, types): Statement => ({
    kind: 'cdg',
    entries: list<Omit<Entry, 'word'>>(types).map((entry) => ({ word: ast(word), ...entry })),
  }),
  Counted(written, count) {
    const type = ast<CdgType>(written);
    return { type, text: printType(type), count: optional(count) ?? 0 };
  },
  Type_bracketed: (_open, local, _close, potential) =>
    withPotential(optional<CdgType>(local) ?? starFree([], '', [], []), potential),
  Type_bare: (local, potential) => withOwnValency(withPotential(ast(local), potential)),
  Local: (leftSet, _1, left, _2, head, _3, right, _4, rightSet) =>
    localType(leftSet.children[0] ?? leftSet, left, head, right, rightSet),
  Argument_valency: (valency) => [ast(valency)],
  Argument_single: (name, star) => [star.numChildren > 0 ? choiceOf([ast(name)]) : ast(name)],
  Argument_choice: (_open, first, _bars, others, _close, _star) => [choiceOf([ast(first), ...list<string>(others)])],
  // A sequence with no star is only another way to write its names.
  Argument_sequence: (_open, names, _close, star) =>
    star.numChildren > 0 ? [{ kind: 'sequence', names: list(names) }] : list(names),
  Set: (_open, names, _close) => choiceOf(list(names)).names,
  Starred: (name, _star) => ast(name),
  Potential_braced: (_hat, _open, valencies, _close) => list(valencies),
  Potential_open: (_hat, valencies) => list(valencies),
  anchor(sign, { sourceString: side }, valency) {
    const letter = side === '' ? '' : /[lˡ]/.test(side) ? 'l' : 'r';
    return markedAnchor(sign.sourceString === '#' ? '#' : '♭', letter, ast(valency));
  },
  negative: (_open, _spaces, _arrow, valency) => ast(valency),
  carried_enclosed: (_open, _1, valency, _2, _close) => ast(valency),
  valency: ({ sourceString: arrow }, _spaces, name) => (ASCII_ARROWS[arrow] ?? arrow) + ast(name),
  name(_characters, variant) {
    const text = this.sourceString;
    if (text === AXIOM) return text;
    try {
      return nameOf(composed(labelOf(text))) + (variant.children[0]?.sourceString ?? '');
    } catch {
      throw refuse(this, `the percent-encoded bytes of ${text} are not UTF-8`);
    }
  },
};

function symbolOf(atom: Node, valencies: Node, role: RuleSymbol['role'], label?: string): RuleSymbol {
  const isWord = !isNonterminal(atom.sourceString);
  const potential = optional<string[]>(valencies) ?? [];
  if (!isWord && potential.length > 0) throw refuse(valencies, 'only a word can have valencies');
  const isFree = role === 'dependent' && label === undefined && potential.some(isNegative);
  return { name: ast(atom), isWord, role: isFree ? 'free' : role, label, potential };
}

/** With no mark, the head is the only symbol of the rule, or else its only word. */
function headed(symbols: Node): RuleSymbol[] {
  const all = list<RuleSymbol>(symbols);
  const marked = all.filter(({ role }) => role === 'head');
  if (marked.length > 1) throw refuse(symbols.child(all.indexOf(marked[1])), 'a rule has only one head');
  if (marked.length === 1) return all;
  const [head, rival] = all.length === 1 ? all : all.filter(({ isWord }) => isWord);
  if (!head || rival || head.label !== undefined || symbols.child(all.indexOf(head)).sourceString[0] === '(') {
    throw refuse(symbols.child(0), 'this rule has no head', 'Put the head between underscores, as in S → A _b_ C.');
  }
  return all.map((symbol) => (symbol === head ? { ...symbol, role: 'head' } : symbol));
}

const ruleActions: Actions = {
  Statement_rules(name, _, bodies): Statement {
    if (!isNonterminal(name.sourceString)) {
      const hint = 'A nonterminal is letters and digits, with a capital first. A word gets its types with ↦ or |->.';
      throw refuse(name, `${name.sourceString} cannot be a nonterminal`, hint);
    }
    const offsets = new Map<RuleSymbol, number>();
    const rules = bodies.asIteration().children.map((body): Rule => {
      const [written, , count] = body.children;
      const symbols = headed(written);
      for (const [at, symbol] of symbols.entries()) offsets.set(symbol, written.child(at).source.startIdx);
      return { name: ast(name), symbols, count: optional(count) ?? 0 };
    });
    return { kind: 'dsg', rules, offsets };
  },
  symbol_head: (_1, atom, _2, valencies) => symbolOf(atom, valencies, 'head'),
  symbol_free: (_open, atom, valencies, _close) => symbolOf(atom, valencies, 'free'),
  symbol_plain: (atom, valencies, _colon, label) => symbolOf(atom, valencies, 'dependent', optional(label)),
  valencies: (_open, _spaces, valencies, _more, _close) => sortedPotential(list(valencies)),
};

const lineActions: Actions = {
  Line: (first, others, _stop, _comment, _end) => [first, ...others.children].flatMap(list),
  Further: (_stop, statement) => ast(statement),
  Statement_directive: (_at, name, value): Statement => ({
    kind: 'directive',
    name: ast(name),
    value: optional(value),
  }),
  bare(_first, _others) {
    return composed(this.sourceString);
  },
  unquoted(_characters) {
    return composed(this.sourceString);
  },
  string(_open, _characters, _close) {
    try {
      return composed(JSON.parse(this.sourceString));
    } catch {
      throw refuse(this, 'this is not a JSON string', 'Write a backslash as \\\\ and a tab as \\t.');
    }
  },
  count(_digits) {
    const count = Number(this.sourceString);
    if (!Number.isSafeInteger(count)) throw refuse(this, 'this count is too great');
    return count;
  },
};

const SHAPES =
  'A line is WORD ↦ [left\\HEAD/right]^{↙d}, … in a .cdg file, or NAME → Left _head_ Right in a .dsg file.';

const parseLine = parserOf(recipe, { ...lineActions, ...typeActions, ...ruleActions });

/** Errors are placed as if the line were the whole of a file with no name. */
export function statementsIn(line: string): Statement[] {
  try {
    return parseLine({ name: '', text: line }, 'Line');
  } catch (error) {
    // The hints for requests would mislead here, where arrows and accents are welcome.
    if (!(error instanceof GrewtsError) || !error.reason.startsWith('expected')) throw error;
    throw new GrewtsError(error.reason.replace('the text', 'the line'), error.place, SHAPES);
  }
}
