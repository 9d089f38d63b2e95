import type { InferredOptionTypes, Options } from 'yargs';
import { GrewtsError } from '../error.js';
import type { Terminal } from './terminal.js';

export type OptionTable = Record<string, Options>;
/** The flags of a command line, by the names in its table of options. */
export type Flags<Table extends OptionTable> = InferredOptionTypes<Table>;

export interface Command<Table extends OptionTable = OptionTable> {
  /** What follows the command's name, as in `REQUEST [CORPUS…]`. */
  operands: string;
  options: Table;
  examples: [commandLine: string, meaning: string][];
  /** A paragraph at the end of the help. */
  notes?: string;
  run(flags: Flags<Table>, operands: string[], terminal: Terminal): Promise<void>;
}

/** Infers the type of a command's flags from its options. */
export function defineCommand<const Table extends OptionTable>(command: Command<Table>): Command {
  return command as unknown as Command;
}

/** The value of a flag that takes a whole number. */
export function wholeNumber<Value extends number | undefined>(value: Value, flag: string, least: number): Value {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return value;
  throw new GrewtsError(`--${flag} takes a whole number from ${least} up`);
}

/** Refuses flags of which only one may be given. */
export function atMostOne(flags: Record<string, unknown>): void {
  const given = Object.keys(flags).filter((name) => flags[name] !== undefined && flags[name] !== false);
  if (given.length > 1) throw new GrewtsError(`${given[0]} and ${given[1]} cannot be used together`);
}
