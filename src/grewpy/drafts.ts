// Requests and rule systems in the JSON in which grewpy builds them and takes them apart.

import { GrewtsError, type Source } from '../error.js';
import { jsonObject } from '../formats/json/print.js';
import type { Command, Item } from '../language/rule-ast.js';
import { quoted, spelledFeature } from '../language/spelling.js';
import type { Lexicon } from '../match/bindings.js';
import { type LoadedRules, loadRules, type Package } from '../rewrite/load.js';
import type { Rule } from '../rewrite/system.js';
import type { Fields } from './fields.js';

/**
 * Of a rule, grewpy keeps only the blocks of its request and its commands. So that a lexicon outlives the trip, it
 * travels as one more block, `lexicon NAME`, whose clauses are its lines.
 */
const LEXICON = 'lexicon ';

const blockText = (keyword: string, clauses: readonly string[]): string => `${keyword} {\n${clauses.join(';\n')}\n}`;

const blocksOf = (request: readonly Fields[]): [keyword: string, clauses: string[]][] =>
  request.flatMap((block) => block.names().map((keyword): [string, string[]] => [keyword, block.texts(keyword)]));

export function requestText(request: readonly Fields[]): string {
  return blocksOf(request)
    .map(([keyword, clauses]) => blockText(keyword, clauses))
    .join('\n');
}

/** Loads a rule system that Python has built, by way of its text. */
export function loadDraft(draft: Fields): LoadedRules {
  const lexicons = new Map<string, Source>();

  function ruleText(name: string, rule: Fields): string {
    const files: string[] = [];
    const blocks: string[] = [];
    for (const [keyword, clauses] of blocksOf(rule.objects('request'))) {
      if (keyword.startsWith(LEXICON)) {
        const file = `lexicon ${lexicons.size + 1}`;
        lexicons.set(file, { name: file, text: clauses.join('\n') });
        files.push(`${keyword.slice(LEXICON.length)} from "${file}"`);
      } else blocks.push(blockText(keyword, clauses));
    }
    const header = files.length === 0 ? name : `${name} (${files.join(', ')})`;
    return `rule ${header} {\n${[...blocks, blockText('commands', rule.texts('commands'))].join('\n')}\n}`;
  }

  function packageText(members: Fields): string {
    const texts = members.names().map((name) => {
      if (typeof members.json.get(name) === 'string') return `strat ${name} { ${members.text(name)}\n}`;
      const member = members.object(name);
      if (member.has('decls')) return `package ${name} {\n${packageText(member.object('decls'))}\n}`;
      if (member.has('request')) return ruleText(name, member);
      throw new GrewtsError(`${name} is neither a strategy, a package nor a rule`);
    });
    return texts.join('\n');
  }

  const text = packageText(draft.object('decls'));
  return loadRules({ name: 'rules', text }, (path) => lexicons.get(path) as Source);
}

function itemText({ value, slice }: Item): string {
  const text =
    value.kind === 'literal'
      ? quoted(value.text)
      : `${value.owner.text}.${value.features.map(spelledFeature).join('/')}`;
  return slice === undefined ? text : `${text}[${slice[0] ?? ''}:${slice[1] ?? ''}]`;
}

/** Programs cut an assignment apart at `.` and `=`, and count on Grew's spelling of it: no spaces, and values in quotes. */
function commandText(command: Command): string {
  if (command.kind !== 'set') return command.text;
  return `${command.owner.text}.${spelledFeature(command.feature)}=${command.items.map(itemText).join('+')}`;
}

function lexiconLines({ fields, rows }: Lexicon): string[] {
  return [fields, ...rows].map((cells) => cells.join('\t').replace(/^%/, '\\%'));
}

/** As in Grew, one `global` block and one `pattern` block come first, since programs add to them by their place. */
function ruleJson({ request, commands, lexicons }: Rule): string {
  const others = request.written.filter(({ keyword }) => keyword !== 'global' && keyword !== 'pattern');
  const clausesOf = (wanted: string): string[] =>
    request.written.flatMap(({ keyword, clauses }) => (keyword === wanted ? clauses : []));
  const blocks = [
    ...(clausesOf('global').length > 0 ? [{ global: clausesOf('global') }] : []),
    { pattern: clausesOf('pattern') },
    ...others.map(({ keyword, clauses }) => ({ [keyword]: clauses })),
    ...Array.from(lexicons, ([name, lexicon]) => ({ [LEXICON + name]: lexiconLines(lexicon) })),
  ];
  return JSON.stringify({ request: blocks, commands: commands.map(commandText) });
}

/** A rule system with all its files in one piece, which `loadDraft` takes again. */
export function draftJson({ rules, strategies, top }: LoadedRules, file: string | undefined): string {
  const membersJson = ({ declared }: Package): string =>
    jsonObject(
      declared.map(([name, member]) => {
        if ('rule' in member) return [name, ruleJson(rules[member.rule])];
        if ('strategy' in member) return [name, JSON.stringify(strategies[member.strategy].text)];
        return [name, jsonObject([['decls', membersJson(member)]])];
      }),
    );
  const origin = file === undefined ? [] : [['filename', JSON.stringify(file)] as const];
  return jsonObject([...origin, ['decls', membersJson(top)]]);
}
