// The texts of `grewts --help` and of `grewts COMMAND --help`.
import type { Argv } from 'yargs';
import { parserOf } from './arguments.js';
import type { Command, Option, OptionTable } from './command.js';
import { COMMANDS, commandsUnder, GROUPS } from './commands.js';

const WIDEST = 110;
const PURPOSE =
  "Search and rewrite dependency treebanks with Grew's languages,\nand learn Categorial Dependency Grammars.";

/** Folds long lines between words. In a row of a list, the further lines start under its second column. */
function folded(text: string, terminalWidth: number): string {
  const width = Math.min(terminalWidth, WIDEST);
  const fold = (line: string): string => {
    const lead = /^ +\S.*? {2,}|^ */.exec(line)?.[0] ?? '';
    const lines: string[] = [];
    for (const word of line.slice(lead.length).split(' ')) {
      const last = lines.length - 1;
      if (last >= 0 && `${lead}${lines[last]} ${word}`.length <= width) lines[last] += ` ${word}`;
      else lines.push(word);
    }
    return lead + lines.join(`\n${' '.repeat(lead.length)}`);
  };
  return text.split('\n').map(fold).join('\n');
}

/** The commands whose names start with `prefix`, by what a person wants to do. */
export function overview(prefix: string, width: number): string {
  const names = commandsUnder(prefix);
  const widest = Math.max(...names.map((name) => name.length));
  const sections = Object.entries(GROUPS).flatMap(([group, title]) => {
    const rows = names
      .filter((name) => COMMANDS[name].group === group)
      .map((name) => `  ${name.padEnd(widest)}  ${COMMANDS[name].summary}`);
    return rows.length === 0 ? [] : [`${title}:\n${rows.join('\n')}`];
  });
  const mainJob = names.includes('search') ? ['search 2rep-cons-r.pat corpus.conllu'] : [];
  const examples = ['Examples:', ...mainJob, `${names[0]} --help`].join('\n  grewts ');
  const usage = `Usage: grewts ${prefix && `${prefix} `}COMMAND [options]`;
  return [usage, PURPOSE, folded(sections.join('\n\n'), width), examples].join('\n\n');
}

function withChoicesAndDefault(option: Option): Option {
  const { describe, choices, defaultDescription: usual = option.default } = option;
  const values = [describe, choices?.join(', ')].filter((part) => part !== undefined).join(': ');
  return { ...option, describe: usual === undefined ? values : `${values} (default: ${usual})` };
}

export async function commandHelp(
  name: string,
  command: Command,
  options: OptionTable,
  width: number,
): Promise<string> {
  const described = Object.entries(options).map(([flag, option]) => [flag, withChoicesAndDefault(option)]);
  // The declarations of yargs lack this method. Its own folding of lines is turned off, since that cuts words in two.
  const parser = parserOf(Object.fromEntries(described)) as Argv & { usageConfiguration(settings: object): Argv };
  const flags = await parser.usageConfiguration({ 'hide-types': true }).wrap(null).getHelp();
  // An example stays on one line, so that it can be copied.
  const examples = command.examples.map(
    ([line, meaning]) => `  ${`grewts ${name} ${line}`.trimEnd()}\n${folded(`      ${meaning}`, width)}`,
  );
  return [
    ['Usage: grewts', name, command.operands, '[options]'].filter((part) => part !== '').join(' '),
    folded(`${COMMANDS[name].summary}.\n\n${flags}`, width),
    `Examples:\n${examples.join('\n')}`,
    ...(command.notes === undefined ? [] : [folded(command.notes, width)]),
  ].join('\n\n');
}
