// What `count`, `table`, `merge` and `search --count` share.
import type { Query } from '../jobs/search/count.js';
import { jsonBlock, type Tally, tallyEntries } from '../jobs/search/tally.js';
import { addCounts, type Counts } from '../match/clusters.js';
import { occurrenceTable } from '../render/occurrences.js';
import { renderTables, type TableFormat } from '../render/table.js';
import { Adviser } from './adviser.js';
import type { Reading } from './reading.js';

/** Reads each corpus once, however many requests there are. Gives the counts by corpus, then request. */
export async function countAll(reading: Reading, queries: readonly Query[], basic?: boolean): Promise<Counts[][]> {
  const adviser = new Adviser(reading, queries);
  const counts = reading.corpora.map(() => queries.map(({ keys }): Counts => (keys.length === 0 ? 0 : new Map())));
  const rows = new Map(reading.corpora.flatMap(({ inputs }, at) => inputs.map((input) => [input, counts[at]])));
  for await (const { result, input, seenMentions } of reading.run('count', [...queries], {
    basic,
    watch: adviser.watch,
  })) {
    const row = rows.get(input) as Counts[];
    for (const [at, more] of result.entries()) row[at] = addCounts(row[at], more);
    adviser.add(seenMentions);
  }
  await adviser.report(true, basic);
  return counts;
}

/** The counts of all the corpora together. */
export function pooled(counts: Counts[][]): Counts[] {
  return counts.reduce((sum, row) => sum.map((own, at) => addCounts(own, row[at])));
}

export function tallyJson(tally: Tally): string {
  return `${jsonBlock(tallyEntries(tally))}\n`;
}

/** The JSON of one process: for a shard, with what `merge` needs to know. */
export async function resultJson(tally: Tally, reading: Reading, queries: readonly Query[]): Promise<string> {
  if (reading.shard === undefined) return tallyJson(tally);
  const [{ fingerprint }, { shardJson }] = await Promise.all([
    import('../input/shards.js'),
    import('../jobs/search/shard-results.js'),
  ]);
  const job = fingerprint(reading.inputs, [reading.settings, queries.map(({ request }) => request.source.text)]);
  return `${shardJson(tally, reading.shard, job, reading.skipped)}\n`;
}

export function occurrencesText(
  { corpora, requests, keys, counts }: Tally,
  format: TableFormat,
  verbatim?: boolean,
): string {
  const columns = (row: Counts[]): { name: string; counts: Map<string, number> }[] =>
    requests.map((name, at) => ({ name, counts: row[at] as Map<string, number> }));
  return renderTables(
    corpora.map((name, at) => occurrenceTable(name, keys[0], columns(counts[at]))),
    format,
    { verbatim },
  );
}
