// What the indexes of some files will do for a request, in words.
import type { ReadOptions } from '../../formats/reader.js';
import { Scheme } from '../../graph/scheme.js';
import type { Key, Request } from '../../language/ast.js';
import { mentionsIn } from '../../match/mentions.js';
import { asksNothing, type Need, needOf } from '../../match/needs.js';
import { counted } from '../../text.js';
import { type Input, shownPath } from '../input.js';
import { markCandidates, markedRows } from './candidates.js';
import { IndexFinder, segmentChunk } from './chunks.js';
import { SegmentSource } from './source.js';
import type { StoredIndex } from './store.js';

const FILES_NAMED = 3;

function listsOf(need: Need): string[] {
  if (asksNothing(need)) return [];
  if ('parts' in need) return need.parts.flatMap(listsOf);
  return 'name' in need ? [need.kind === 'meta' ? `meta.${need.name}` : need.name] : ['labels'];
}

const listed = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(new Set(items));

const filesNamed = (inputs: readonly Input[]): string =>
  inputs.length > FILES_NAMED ? counted(inputs.length, 'file') : listed(inputs.map(({ path }) => shownPath(path)));

/** How many sentences a file has, and how many of them the lists leave. */
function countCandidates(
  input: Input,
  index: StoredIndex,
  request: Request,
  basic: boolean,
): [left: number, all: number] {
  const scheme = Scheme.of(input.config);
  const need = needOf([request], scheme);
  let [left, all] = [0, 0];
  for (const entry of index.directory.segments) {
    const chunk = segmentChunk(input, index, entry);
    const source = new SegmentSource(chunk, chunk.segment, scheme);
    const { rows, irregular } = source.segment.table;
    const marks = new Uint8Array(rows);
    for (const row of irregular) marks[row] = 1;
    left += markCandidates(source.segment, need, { basic, isStored: source.isStored }, marks)
      ? markedRows(marks).length
      : rows;
    all += rows;
  }
  return [left, all];
}

export function explainIndexes(
  { request, keys }: { request: Request; keys: readonly Key[] },
  inputs: readonly Input[],
  options: { reading: ReadOptions; encoding?: string; index?: boolean },
): string {
  const finder = new IndexFinder(options.reading, options.encoding);
  const indexed: Input[] = [];
  const scanned = new Map<string, Input[]>();
  let [left, all] = [0, 0];
  for (const input of inputs) {
    const index = options.index === false ? undefined : finder.find(input);
    if (typeof index === 'object') {
      const counts = countCandidates(input, index, request, options.reading.basic === true);
      [left, all] = [left + counts[0], all + counts[1]];
      indexed.push(input);
      continue;
    }
    const why =
      index === 'none' ? 'there is no index' : index ? `the index ${index}` : 'no index is used for such a reading';
    scanned.set(why, [...(scanned.get(why) ?? []), input]);
  }
  const lines = Array.from(scanned, ([why, files]) => `Scan the text of ${filesNamed(files)}: ${why}.`);
  if (indexed.length === 0) return `${lines.join('\n')}\n`;
  const lists = listsOf(needOf([request], Scheme.of(indexed[0].config)));
  const columns = mentionsIn(request, keys).flatMap(({ of, name }) =>
    of === 'node' ? name : of === 'meta' ? `meta.${name}` : [],
  );
  const own = [
    `Use the index of ${filesNamed(indexed)}.`,
    lists.length === 0
      ? `   Search all ${counted(all, 'sentence')}: the request asks for no value that could be looked up.`
      : `   Look up ${listed(lists)}, and search ${left} of ${counted(all, 'sentence')}.`,
    `   Read the columns of ${listed(['edges', ...columns])}.`,
  ];
  return `${[...own, ...lines].join('\n')}\n`;
}
