import { GrewtsError } from '../error.js';
import { didYouMean } from '../suggest.js';
import type { OptionTable } from './command.js';

export interface Arguments {
  /** In the one spelling that yargs is given: `--name`, then its value if it takes one. */
  flags: string[];
  operands: string[];
}

const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);

/**
 * Sorts a command line into flags and operands. Grew spells flags with one dash and with underscores (`-safe_commands`),
 * which yargs would read as a row of letters; and it would take the operand `-` for a flag.
 */
export function sortArguments(words: readonly string[], options: OptionTable, command: string): Arguments {
  const names = new Map([
    ['help', 'help'],
    ['h', 'help'],
  ]);
  for (const [name, { alias = [] }] of Object.entries(options))
    for (const own of [name, alias].flat()) names.set(own, name);
  const sorted: Arguments = { flags: [], operands: [] };
  const given = new Set<string>();
  for (let at = 0; at < words.length; at++) {
    if (words[at] === '--') return { ...sorted, operands: [...sorted.operands, ...words.slice(at + 1)] };
    const [, dashes, spelt, attached] = /^(--?|[–—](?=[a-z]))([^=\s]+)(?:=(.*))?$/s.exec(words[at]) ?? [];
    if (spelt === undefined) {
      sorted.operands.push(words[at]);
      continue;
    }
    const name = names.get(spelt.replaceAll('_', '-'));
    if (name === undefined) {
      const hint = didYouMean(spelt, names.keys(), dashed) ?? `grewts ${command} --help lists them.`;
      throw new GrewtsError(`${command} has no flag ${dashes}${spelt}`, {}, hint);
    }
    const { type = 'boolean', array, choices } = options[name] ?? {};
    if (type === 'boolean') {
      if (attached !== undefined) throw new GrewtsError(`${dashed(name)} takes no value`);
      sorted.flags.push(`--${name}`);
      continue;
    }
    const value = attached ?? words[++at];
    if (value === undefined) throw new GrewtsError(`${dashed(name)} needs a value`);
    if (given.has(name) && !array) throw new GrewtsError(`${dashed(name)} is given twice`);
    if (choices?.includes(value) === false) {
      throw new GrewtsError(
        `${dashed(name)} takes ${choices.join(', ')}, not ${value}`,
        {},
        didYouMean(value, choices.map(String)),
      );
    }
    given.add(name);
    // yargs takes a separate `-` for a flag, and strips the quotes from an attached value.
    sorted.flags.push(...(value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value]));
  }
  return sorted;
}
