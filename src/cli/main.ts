import { readFileSync } from 'node:fs';
import yargs, { type Argv } from 'yargs';
import { GrewtsError } from '../error.js';
import { shipped } from '../input/shipped.js';
import { ClosedPipe } from '../output/destination.js';
import { didYouMean } from '../suggest.js';
import { sortArguments } from './arguments.js';
import type { Command } from './command.js';
import { COMMANDS } from './commands.js';
import { type Streams, Terminal } from './terminal.js';

const OVERVIEW =
  "Search and rewrite dependency treebanks with Grew's languages,\nand learn Categorial Dependency Grammars.";
const COMPLETING = '--get-yargs-completions';

function parser(terminal: Terminal): Argv {
  // The declarations of yargs lack this method.
  const base = yargs() as Argv & { usageConfiguration(settings: Record<string, boolean>): Argv };
  return base
    .usageConfiguration({ 'hide-types': true })
    .scriptName('grewts')
    .detectLocale(false)
    .exitProcess(false)
    .version(false)
    .wrap(Math.min(terminal.width, 110))
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'greedy-arrays': false,
      'nargs-eats-options': true,
      'parse-numbers': false,
    })
    .fail((message) => {
      throw new GrewtsError(message);
    });
}

function withOptions(base: Argv, { options }: Command): Argv {
  for (const [name, option] of Object.entries(options))
    base.option(name, { group: 'Options:', ...option, ...(option.type === 'boolean' ? {} : { nargs: 1 }) });
  return base;
}

/** The longest name of a command that the words start with. */
function commandIn(words: readonly string[]): string | undefined {
  return [words.slice(0, 2).join(' '), words[0]].find((name) => Object.hasOwn(COMMANDS, name));
}

/** The commands whose names start with these words. */
const commandsUnder = (group: string): string[] =>
  Object.keys(COMMANDS).filter((name) => `${name} `.startsWith(group && `${group} `));

function overview(group: string): string {
  const commands = commandsUnder(group).map((name) => [name, COMMANDS[name].summary]);
  if (group === '') commands.push(['completion', 'Print a script that completes commands and flags in bash or zsh']);
  const width = Math.max(...commands.map(([name]) => name.length));
  const rows = commands.map(([name, summary]) => `  ${name.padEnd(width)}  ${summary}`).join('\n');
  const examples = `  grewts search 2rep-cons-r.pat corpus.conllu\n  grewts ${commands[0][0]} --help`;
  return `Usage: grewts ${group && `${group} `}COMMAND [options]\n\n${OVERVIEW}\n\nCommands:\n${rows}\n\nExamples:\n${examples}`;
}

/** What the last word may become. With none, the shell falls back on the names of files. */
async function completions(words: string[]): Promise<string[]> {
  const [typed = '', before] = [words.at(-1), words.slice(0, -1)];
  const name = commandIn(before);
  if (name === undefined) {
    const next = commandsUnder(before.join(' ')).map((own) => own.split(' ')[before.length]);
    return [...new Set(next)].filter((word) => word.startsWith(typed));
  }
  const { options } = (await COMMANDS[name].load()).command;
  const choices = options[before[before.length - 1].replace(/^--?/, '')]?.choices?.map(String);
  const flags = Object.keys(options)
    .filter((own) => !options[own].hidden)
    .concat('help')
    .map((own) => `--${own}`);
  const wantsPattern = (name === 'search' && before.length === 1) || /^--?request$/.test(before[before.length - 1]);
  const patterns = wantsPattern && typed !== '' ? (await import('./requests.js')).shippedPatterns() : [];
  return (choices ?? (typed.startsWith('-') ? flags : patterns)).filter((word) => word.startsWith(typed));
}

function unknownCommand(words: string[], group: string): GrewtsError {
  const typed = words.slice(0, group === '' ? 1 : 2).join(' ');
  const hint = didYouMean(typed, [
    ...Object.keys(COMMANDS).flatMap((name) => [name, name.split(' ')[0]]),
    'completion',
    'help',
    'version',
  ]);
  return new GrewtsError(`there is no command ${typed}`, {}, hint ?? 'grewts --help lists the commands.');
}

async function dispatch(given: string[], terminal: Terminal): Promise<void> {
  const words = given[0] === 'help' ? [...given.slice(1), '--help'] : given;
  const print = (text: string): Promise<void> => terminal.out.write(`${text}\n`);
  if (words[0] === COMPLETING)
    return terminal.out.write((await completions(words.slice(2))).map((word) => `${word}\n`).join(''));
  if (words[0] === 'completion') return void parser(terminal).showCompletionScript();
  if (/^(-{0,2}version|-v)$/.test(words[0]))
    return print(JSON.parse(readFileSync(shipped('package.json'), 'utf8')).version);
  const name = commandIn(words);
  if (name === undefined) {
    const group = words.length > 0 && commandsUnder(words[0]).length > 0 ? words[0] : '';
    const next = words[group === '' ? 0 : 1];
    if (next === undefined) throw new GrewtsError('name a command', {}, `\n${overview(group)}`);
    if (!/^(--?help|-h)$/.test(next)) throw unknownCommand(words, group);
    return print(overview(group));
  }
  const { command } = await COMMANDS[name].load();
  const { flags, operands } = sortArguments(words.slice(name.split(' ').length), command.options, name);
  const own = withOptions(parser(terminal), command).help(false);
  if (!flags.includes('--help')) return command.run(own.parseSync(flags) as never, operands, terminal);
  own.usage(`Usage: grewts ${name} ${command.operands} [options]\n\n${COMMANDS[name].summary}.`.replace('  ', ' '));
  const examples = command.examples.flatMap(([line, meaning]) => [`  grewts ${name} ${line}`, `      ${meaning}`]);
  await print(
    `${await own.getHelp()}\n\nExamples:\n${examples.join('\n')}${command.notes === undefined ? '' : `\n\n${command.notes}`}`,
  );
}

/** Runs a command line, and gives the exit status. */
export async function main(words: string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  try {
    await dispatch(words, terminal);
    return 0;
  } catch (error) {
    if (error instanceof ClosedPipe) return 0;
    terminal.error(error);
    return 1;
  }
}
