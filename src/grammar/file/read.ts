import { GrewtsError, type Place, placeIn, type Source } from '../../error.js';
import { didYouMean } from '../../suggest.js';
import { firstViolation } from '../conditions.js';
import {
  cdgOf,
  type Entry,
  type Grammar,
  type Rule,
  type RuleSymbol,
  WORD_FIELDS,
  type WordField,
} from '../grammar.js';
import { AXIOM } from '../types.js';
import { withPlainAnchors } from './anchors.js';
import { type Statement, statementsIn } from './statements.js';
import { FORMAT_VERSION } from './write.js';

const DIRECTIVES = new Map<string, readonly (string | undefined)[]>([
  ['version', [FORMAT_VERSION]],
  ['by', WORD_FIELDS],
  ['generalised', [undefined]],
]);

/** An entry as `writeGrammar` prints it, with no escape in its word. */
const PRINTED_ENTRY = /^(?:([\p{L}\p{M}\p{N}]+)|"([^"\\\p{Cc}]*)") ↦ (\[\S*[\]}]) (\d{1,15})$/u;

/** A learnt lexicon gives the same types to many words, and Ohm is slow: it is shown each of those types once. */
function statementReader(): (line: string) => Statement[] {
  const seen = new Map<string, Entry>();
  return (line) => {
    const [, bare, quoted, text, count] = PRINTED_ENTRY.exec(line) ?? [];
    const like = seen.get(text);
    if (like)
      return [{ kind: 'cdg', entries: [{ ...like, word: (bare ?? quoted).normalize(), count: Number(count) }] }];
    const statements = statementsIn(line);
    const [only, other] = statements.flatMap((statement) => (statement.kind === 'cdg' ? statement.entries : []));
    if (text !== undefined && only?.count > 0 && !other) seen.set(text, only);
    return statements;
  };
}

function setDirective(directives: Map<string, string | undefined>, name: string, value: string | undefined): void {
  const values = DIRECTIVES.get(name);
  if (values === undefined) {
    const known = [...DIRECTIVES.keys()].map((key) => `@${key}`);
    throw new GrewtsError(`there is no directive @${name}`, {}, didYouMean(`@${name}`, known));
  }
  if (name === 'version' && Number(value) > Number(FORMAT_VERSION)) {
    throw new GrewtsError(`this grammar is in version ${value} of the format`, {}, 'It needs a newer grewts.');
  }
  if (!values.includes(value)) throw new GrewtsError(`@${name} takes ${values.join(' or ') || 'no value'}`);
  if (directives.has(name) && directives.get(name) !== value) {
    throw new GrewtsError(`an earlier line says @${name} ${directives.get(name)}`);
  }
  directives.set(name, value);
}

function checkRules(rules: Rule[], generalised: boolean, placeOf: (symbol: RuleSymbol) => Place): void {
  const names = new Set(rules.map(({ name }) => name));
  const unknown = rules.flatMap(({ symbols }) => symbols).find(({ name, isWord }) => !isWord && !names.has(name));
  if (unknown !== undefined) {
    const hint = `${didYouMean(unknown.name, names) ?? ''} If it is a word, write "${unknown.name}".`.trim();
    throw new GrewtsError(`the nonterminal ${unknown.name} has no rule`, placeOf(unknown), hint);
  }
  if (rules.length > 0 && !names.has(AXIOM)) {
    throw new GrewtsError(`the axiom ${AXIOM} has no rule`, { ...placeOf(rules[0].symbols[0]), column: 1 });
  }
  const violation = generalised ? undefined : firstViolation(rules);
  if (violation !== undefined) {
    const hint = 'A word could get two governors, or the root one. To allow that, add the line @generalised.';
    throw new GrewtsError(violation.reason, placeOf(violation.symbol), hint);
  }
}

/** Reads a `.cdg` or a `.dsg` file. Its arrows tell which it is; its name counts only if it has none. */
export function readGrammar({ name, text }: Source): Grammar {
  const lines = text.split(/\r\n|\r|\n/);
  const place = (line: number, offset: number): Place => ({
    ...placeIn({ name, text: lines[line] }, offset),
    line: line + 1,
  });
  const read = statementReader();
  const directives = new Map<string, string | undefined>();
  const entries: Entry[] = [];
  const rules: Rule[] = [];
  const origins = new Map<RuleSymbol, [line: number, offset: number]>();
  for (const [at, line] of lines.entries()) {
    try {
      for (const statement of read(line)) {
        if (statement.kind === 'directive') setDirective(directives, statement.name, statement.value);
        if (statement.kind === 'cdg') for (const entry of statement.entries) entries.push(entry);
        if (statement.kind === 'dsg') {
          for (const rule of statement.rules) rules.push(rule);
          for (const [symbol, offset] of statement.offsets) origins.set(symbol, [at, offset]);
        }
      }
      if (entries.length > 0 && rules.length > 0)
        throw new GrewtsError('a file cannot hold both types (↦) and rules (→)');
    } catch (error) {
      if (!(error instanceof GrewtsError)) throw error;
      throw new GrewtsError(error.reason, { ...place(at, 0), column: error.place.column ?? 1 }, error.hint);
    }
  }
  const by = (directives.get('by') ?? 'form') as WordField;
  if (entries.length > 0 || (rules.length === 0 && !name.endsWith('.dsg'))) return cdgOf(by, withPlainAnchors(entries));
  checkRules(rules, directives.has('generalised'), (symbol) => place(...(origins.get(symbol) ?? [0, 0])));
  return { kind: 'dsg', by, rules };
}
