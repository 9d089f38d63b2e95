// Runs an Ohm grammar, and words its failures for people who have never seen the grammar.
import type { Grammar, Semantics } from 'ohm-js';
import * as ohm from 'ohm-js';
import { GrewtsError, placeIn, type Source } from '../error.js';
import { limitText } from '../limits.js';
import { didYouMean } from '../suggest.js';
import { type Actions, building } from './building.js';
import { tune } from './tuning.js';

interface Failure {
  getRightmostFailurePosition(): number;
  getRightmostFailures(): { getText(): string; isStringTerminal(): boolean }[];
}

/** What word processors and PDF files put in place of the characters that were typed. */
const LOOKALIKES: [characters: string, name: string, typed: string][] = [
  ['“”„‟«»″', 'a curly quote', '"'],
  ['‘’‚′', 'a curly apostrophe', `' or "`],
  ['−', 'a minus sign', '-'],
  ['‐‑‒–—', 'a dash', '-'],
  ['→⟶', 'an arrow', '->'],
  ['≪', 'a much-less-than sign', '<<'],
  ['≫', 'a much-greater-than sign', '>>'],
  ['≠', 'a not-equal sign', '<>'],
  ['∣│｜', 'a vertical bar of another kind', '|'],
  ['∗＊', 'an asterisk of another kind', '*'],
  ['ˆ', 'a circumflex accent', '^'],
  ['\u00ad', 'a soft hyphen', 'nothing'],
  ['ﬁﬂﬀﬃﬄ', 'a ligature', 'its letters one by one'],
];

/** The grammar of a precompiled recipe. Ohm's declarations leave this function out. */
function loadGrammar(recipe: string): Grammar {
  return (ohm as unknown as { makeRecipe(recipe: string): Grammar }).makeRecipe(recipe);
}

/** Matches a source against a rule and builds its syntax tree, or throws a located error. */
export type Parser = <T>(source: Source, rule: string) => T;

/** The grammar is loaded when it is first used. */
export function parserOf(recipe: string, actions: Actions): Parser {
  let quick: { grammar: Grammar; semantics: Semantics } | undefined;
  let exact: Grammar | undefined;
  return (source, rule) => {
    if (quick === undefined) {
      const grammar = loadGrammar(recipe);
      quick = { grammar, semantics: grammar.createSemantics().addOperation('ast', actions) };
      tune(grammar, actions);
    }
    Object.assign(building, { source, depth: 0 });
    try {
      const match = quick.grammar.match(source.text, rule);
      if (match.succeeded()) return quick.semantics(match).ast();
      // Only the grammar as it was written knows what it expected.
      exact ??= loadGrammar(recipe);
      throw syntaxError(source, exact.match(source.text, rule) as unknown as Failure);
    } catch (error) {
      // Ohm recurses, so a text that nests too deeply overflows the stack.
      if (!(error instanceof RangeError)) throw error;
      throw new GrewtsError(`this text nests deeper than the limit of ${limitText('nesting')}`, placeIn(source, 0));
    }
  };
}

function syntaxError(source: Source, failure: Failure): GrewtsError {
  const at = failure.getRightmostFailurePosition();
  const rest = source.text.slice(at, at + 1000);
  const expectations = failure.getRightmostFailures();
  const lookalike = describeLookalike(String.fromCodePoint(rest.codePointAt(0) ?? 32));
  if (lookalike !== undefined) return new GrewtsError(lookalike.reason, placeIn(source, at), lookalike.hint);
  const line = /^[^\r\n]*/.exec(rest)?.[0] ?? '';
  const before = /[^\r\n]*$/.exec(source.text.slice(Math.max(0, at - 3), at))?.[0] ?? '';
  const culprit = [...before, ...line].map(describeLookalike).find((found) => found !== undefined);
  const culpritHint = culprit && `On this line, ${culprit.reason}. ${culprit.hint}`;
  if (/^"(?:\\.|[^"\\])*$/.test(line) && line.length < 1000) {
    return new GrewtsError('this quote is never closed', placeIn(source, at), culpritHint);
  }

  const words = expectations.filter((one) => one.isStringTerminal()).map((one) => one.getText());
  const expected = [
    ...new Set(expectations.map((one) => (one.isStringTerminal() ? `"${one.getText()}"` : one.getText()))),
  ]
    .map((text) => (text === 'end of input' ? 'the end of the text' : text))
    .filter((text, _, all) => !text.startsWith('not ') && !(text === 'a name' && all.includes('a value')))
    .reverse();
  const token = /^(?:[\p{L}\p{N}_]{1,40}|[^\s])/u.exec(rest)?.[0];
  const found = token === undefined ? (rest === '' ? 'the text ends' : 'found a space') : `found "${token}"`;
  const list = expected.length > 1 ? `${expected.slice(0, -1).join(', ')} or ${expected.at(-1)}` : expected[0];
  const keyword = token !== undefined && /^\w{3}/.test(token) ? didYouMean(token, words) : undefined;
  const accented = /^\p{L}/u.test(rest) && rest > '\x7f';
  const hint = culpritHint ?? (accented ? 'A value with letters outside ASCII needs quotes, as in "été".' : keyword);
  // At the end of the text, the caret is of more use just after the last thing that was typed.
  const where = rest === '' ? source.text.trimEnd().length : at;
  return new GrewtsError(
    list === undefined ? `${found}, which cannot stand here` : `expected ${list}, but ${found}`,
    placeIn(source, where),
    hint,
  );
}

function describeLookalike(character: string): { reason: string; hint: string } | undefined {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const known = LOOKALIKES.find(([characters]) => characters.includes(character));
  if (known !== undefined)
    return { reason: `${character} is ${known[1]} (${code})`, hint: `Type ${known[2]} in its place.` };
  if (!/[\p{C}\p{Z}]/u.test(character) || /[ \t\r\n]/.test(character)) return undefined;
  return { reason: `there is an invisible character (${code})`, hint: 'Delete it, or type a plain space.' };
}
