import type { InferredOptionTypes, Options } from 'yargs';
import { GrewtsError } from '../error.js';
import type { Guessing } from '../input/files.js';
import type { Terminal } from './terminal.js';

export interface Option extends Options {
  /** For an older spelling of Grew's: the flag and the value that this flag and its value stand for. */
  standsFor?(value: string): [flag: string, value: string];
}

/** The one declaration of some flags. Parsing, checking, help and completion are all made from it. */
export type OptionTable = Record<string, Option>;
/** The flags of a command line, by the names in its table of options. */
export type Flags<Table extends OptionTable> = InferredOptionTypes<Table>;

export interface Command<Table extends OptionTable = OptionTable> {
  /** What follows the command's name, as in `REQUEST [CORPUS…]`. */
  operands: string;
  options: Table;
  examples: [commandLine: string, meaning: string][];
  /** A paragraph at the end of the help. */
  notes?: string;
  /** A fault is thrown, and gives the exit status 1. A command that reports findings resolves to 2 if it has any. */
  run(flags: Flags<Table>, operands: string[], terminal: Terminal): Promise<void> | Promise<0 | 2>;
}

/** For every command that prints CSV or TSV. */
export const VERBATIM = {
  verbatim: { type: 'boolean', describe: 'Leave CSV and TSV cells as they are, with no protection for spreadsheets' },
} as const;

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

/** `--encoding` and `--strict`, where a command has them, also hold for its requests, rules and other small files. */
export function guessingOf(flags: object, terminal: Terminal): Guessing {
  const { encoding, strict } = flags as Partial<Guessing>;
  return { encoding, strict, warn: ({ reason, place }) => terminal.warn(reason, place) };
}

/** The launcher named `grew` puts this word before a command line of Grew's. */
export const AS_GREW = '--as-grew';
