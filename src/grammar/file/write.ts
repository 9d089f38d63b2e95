import { firstViolation } from '../conditions.js';
import type { Grammar, Rule, RuleSymbol } from '../grammar.js';
import { isNegative } from '../types.js';

export const FORMAT_VERSION = '1';

export const isNonterminal = (text: string): boolean =>
  /^\p{Lu}[\p{L}\p{M}\p{N}]*([-'_][\p{L}\p{M}\p{N}]+)*'*$/u.test(text);

const printWord = (word: string): string => (/^[\p{L}\p{M}\p{N}]+$/u.test(word) ? word : JSON.stringify(word));

function printSymbol({ name, isWord, role, label, potential }: RuleSymbol, isAlone: boolean): string {
  const atom = !isWord ? name : isNonterminal(name) ? JSON.stringify(name) : printWord(name);
  const valencies = potential.length > 0 ? `[${potential.join('')}]` : '';
  if (role === 'head' && !isAlone) return `_${atom}_${valencies}`;
  if (role === 'free' && !potential.some(isNegative)) return `(${atom}${valencies})`;
  return label === undefined ? atom + valencies : `${atom}${valencies}:${label}`;
}

export function printRule({ name, symbols }: Rule): string {
  return `${name} → ${symbols.map((symbol) => printSymbol(symbol, symbols.length === 1)).join(' ')}`;
}

/** The text of a `.cdg` or `.dsg` file, with one entry or rule a line, so that `grep` and `diff` work on it. */
export function writeGrammar(grammar: Grammar): string {
  const lines = [`@version ${FORMAT_VERSION}`, `@by ${grammar.by}`];
  if (grammar.kind === 'cdg') {
    for (const [word, entries] of grammar.lexicon) {
      const start = `${printWord(word)} ↦ `;
      for (const { text, count } of entries) lines.push(start + text + (count > 0 ? ` ${count}` : ''));
    }
  } else {
    if (firstViolation(grammar.rules) !== undefined) lines.push('@generalised');
    for (const rule of grammar.rules) lines.push(`${printRule(rule)}${rule.count > 0 ? ` #${rule.count}` : ''}`);
  }
  return `${lines.join('\n')}\n`;
}
