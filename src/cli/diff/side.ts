import { basename, join } from 'node:path';
import type { SentenceText } from '../../analysis/diff/sentence.js';
import { formatOfPath } from '../../formats/formats.js';
import type { Input } from '../../input/input.js';
import type { SentencesSettings } from '../../jobs/diff/sentences.js';
import { Adviser } from '../adviser.js';
import type { Reading } from '../reading.js';

/** What a file is called within OLD or NEW. */
const memberName = ({ path, subfolder = '' }: Input): string => join(subfolder, basename(path)).replace(/\.gz$/i, '');

/** The files that both sides have. Any other may have been renamed, which moves none of its sentences. */
export function sharedMembers(old: Reading, fresh: Reading): Set<string> {
  const known = new Set(old.inputs.map(memberName));
  return new Set(fresh.inputs.map(memberName).filter((name) => known.has(name)));
}

/**
 * The sentences of OLD or of NEW, file after file. A comment that belongs to no sentence is given to the next one, or
 * at the very end to the last, so that it cannot change unseen.
 */
export async function* sentencesOf(
  reading: Reading,
  settings: SentencesSettings,
  members: ReadonlySet<string>,
): AsyncGenerator<SentenceText> {
  const { choice } = settings;
  const adviser = choice && new Adviser(reading, [{ request: choice.request, keys: [] }]);
  // The lines of CoNLL-U keep their DEPS even if it is not read, and then a fault there stops nothing.
  const hasLines = reading.inputs.every(({ path }) => formatOfPath(path)?.input?.hasWordLines);
  const basic = reading.options.basic || (hasLines && choice?.onBasicTree !== false);
  const options = { reading: { ...reading.options, basic, deletesDeps: true }, watch: adviser?.watch, streams: true };
  let held: SentenceText | undefined;
  let loose = '';
  for await (const { result, input, seenMentions } of reading.run('sentences', settings, options)) {
    adviser?.add(seenMentions);
    const member = members.has(memberName(input)) ? memberName(input) : undefined;
    for (const piece of result) {
      if (typeof piece === 'string') loose += `${piece}\n`;
      else {
        if (held !== undefined) yield held;
        [held, loose] = [{ ...piece, member, loose }, ''];
      }
    }
  }
  if (held !== undefined) yield { ...held, loose: held.loose + loose };
  await adviser?.report(true, basic);
}
