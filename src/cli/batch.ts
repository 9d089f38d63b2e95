// Where the commands that rewrite corpora put their output, and what they say at the end.
import { mkdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { GrewtsError } from '../error.js';
import { onFile } from '../file-fault.js';
import { eachEntry } from '../formats/entries.js';
import type { Format } from '../formats/format.js';
import { FORMATS, formatOfPath } from '../formats/formats.js';
import { type Input, STDIN } from '../input/input.js';
import type { WrittenChunk } from '../jobs/rewrite/chunk-writer.js';
import { type StagedFile, Staging } from '../output/destination.js';
import { CorpusWriter } from '../output/streams.js';
import type { Part } from '../run/run.js';
import { counted } from '../text.js';
import { atMostOne, type Flags } from './command.js';
import type { Reading } from './reading.js';

const group = 'Writing:';

export const WRITING = {
  output: { group, alias: 'o', type: 'string', describe: 'Write to this file, which may be the input' },
  'out-dir': { group, type: 'string', describe: 'Write each file under its own name in this folder' },
  'in-place': { group, type: 'boolean', describe: 'Replace each file that changes' },
} as const;

export interface BatchOptions {
  /** The parts are text for a person, not a corpus. */
  diff?: boolean;
  /** Write each JSON graph to a file of its own, as Grew's -multi_json does. */
  filePerGraph?: boolean;
  /** The user asked for other columns, so a file changes even if none of its sentences does. */
  newColumns?: boolean;
  /** The format that the user asked for. */
  format?: Format;
}

/** A file keeps its name, except for an extension that would lie about its new format. */
function nameFor(path: string, format: Format | undefined): string {
  const [, bare, , gzip = ''] = /^(.+?)(\.[^.]+?)?(\.gz)?$/is.exec(basename(path)) ?? [];
  const fits = format === undefined || (formatOfPath(path) ?? FORMATS[0]) === format;
  return fits ? basename(path) : `${bare}.${format.extensions[0]}${gzip}`;
}

/** The file for each input, if each has its own. All that can be refused is refused here, before anything is written. */
function plannedFiles(
  flags: Flags<typeof WRITING>,
  reading: Reading,
  { format }: BatchOptions,
): Map<Input, string> | undefined {
  const { 'out-dir': folder, 'in-place': inPlace } = flags;
  if (folder === undefined && !inPlace) return undefined;
  const flag = inPlace ? '--in-place' : '--out-dir';
  atMostOne({ [flag]: true, '--shard': reading.shard });
  const [files, taken] = [new Map<Input, string>(), new Map<string, string>()];
  for (const input of reading.inputs) {
    if (input.size === undefined)
      throw new GrewtsError(`${flag} needs files, not ${input.path === STDIN ? 'standard input' : 'a pipe'}`);
    const name = nameFor(input.path, format);
    if (inPlace && name !== basename(input.path)) {
      throw new GrewtsError(
        `--in-place would turn this file into ${format?.name}`,
        { file: input.path },
        'Use --out-dir, or -json to keep JSON.',
      );
    }
    const path = folder === undefined ? input.path : join(folder, input.subfolder ?? '', name);
    // Some file systems take names that differ in case for the same.
    const key = inPlace ? resolve(path) : path.toLowerCase();
    if (taken.has(key)) throw new GrewtsError(`${taken.get(key)} and ${input.path} would both be written to ${path}`);
    taken.set(key, input.path);
    files.set(input, path);
  }
  for (const own of folder === undefined ? [] : new Set(Array.from(files.values(), dirname)))
    onFile(own, () => mkdirSync(own, { recursive: true }));
  return files;
}

/** Writes the parts of a job where the flags say, and closes with a line of totals. */
export async function writeBatch(
  parts: AsyncIterable<Part<WrittenChunk>>,
  flags: Flags<typeof WRITING>,
  reading: Reading,
  options: BatchOptions = {},
): Promise<void> {
  const { terminal } = reading;
  const output = flags.output === STDIN ? undefined : flags.output;
  atMostOne({ '-o': flags.output, '--out-dir': flags['out-dir'], '--in-place': flags['in-place'] });
  if (
    reading.shard !== undefined &&
    reading.inputs.some(({ path }) => output !== undefined && resolve(path) === resolve(output))
  ) {
    throw new GrewtsError('a shard cannot replace its input, of which it holds only a part', { file: output });
  }
  const files = options.diff ? undefined : plannedFiles(flags, reading, options);
  const totals = { changed: 0, dropped: 0 };
  const staging = new Staging();
  let graphs = 0;

  async function writeGraphs(result: WrittenChunk, path: string): Promise<void> {
    for (const entry of eachEntry(result)) {
      const file = staging.open(path.replace(/(\.[^./\\]*)?$/, (extension) => `__${graphs++}${extension}`));
      await file.write(Buffer.concat([entry, Buffer.from('\n')]));
      file.close();
    }
  }

  await staging.during(async () => {
    let present: { writer: CorpusWriter; file?: StagedFile; input?: Input; changedBefore: number } | undefined;
    const open = (path: string | undefined, input?: Input): NonNullable<typeof present> => {
      const file = path === undefined ? undefined : staging.open(path);
      return {
        writer: new CorpusWriter(file ?? terminal.data, options.format),
        file,
        input,
        changedBefore: totals.changed + totals.dropped,
      };
    };
    const close = async (): Promise<void> => {
      await present?.writer.end();
      present?.file?.close(
        !flags['in-place'] || options.newColumns === true || totals.changed + totals.dropped > present.changedBefore,
      );
    };
    if (files === undefined && !options.diff && !options.filePerGraph) present = open(output);
    for await (const part of parts) {
      if (files !== undefined && part.input !== present?.input) {
        await close();
        present = open(files.get(part.input), part.input);
      }
      totals.changed += part.result.changed;
      totals.dropped += part.result.dropped;
      if (options.diff) await terminal.out.write(part.result.bytes);
      else if (options.filePerGraph) await writeGraphs(part.result, output as string);
      else await present?.writer.add(part.result, part.input);
    }
    await close();
  });
  if (totals.dropped > 0)
    terminal.warn(
      `dropped ${counted(totals.dropped, 'sentence')} for which the strategy has no result; Onf(s) or Try(s) keeps those to which s does not apply`,
    );
  terminal.note(
    `${counted(reading.sentences, 'sentence')} read, ${totals.changed} ${options.diff ? 'would change' : 'changed'}`,
  );
}

/** Whether the output goes to standard output. */
export const toStdout = (flags: Flags<typeof WRITING>): boolean =>
  !flags['in-place'] && flags['out-dir'] === undefined && (flags.output ?? STDIN) === STDIN;
