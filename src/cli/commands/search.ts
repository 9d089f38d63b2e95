import { GrewtsError } from '../../error.js';
import { ConlluJoiner } from '../../formats/conllu/joiner.js';
import { eachEntry } from '../../formats/entries.js';
import { JsonList } from '../../formats/json/list.js';
import type { Query } from '../../jobs/search/count.js';
import type { ListFormat } from '../../jobs/search/list.js';
import { countsJson } from '../../jobs/search/tally.js';
import { type Counts, leavesOf, totalOf } from '../../match/clusters.js';
import { explain } from '../../match/explain.js';
import { jsonLines } from '../../output/streams.js';
import { csvRow, tsvRow } from '../../render/escape.js';
import { reportClosing, reportOpening } from '../../render/report.js';
import { renderTables } from '../../render/table.js';
import { compareText, counted } from '../../text.js';
import { Adviser } from '../adviser.js';
import { atMostOne, defineCommand, type Flags, VERBATIM, wholeNumber } from '../command.js';
import { countAll, pooled } from '../counting.js';
import { BASIC, READING, Reading, SHARD, TIMEOUT } from '../reading.js';
import { findQuery } from '../requests.js';

const FORMATS = ['text', 'json', 'jsonl', 'tsv', 'csv', 'conllu', 'html'] as const;
type Format = (typeof FORMATS)[number];

const OPTIONS = {
  count: { type: 'boolean', describe: 'Print only the number of matches; with --key, a frequency list' },
  key: { type: 'string', array: true, describe: 'Show this key for each match, or count by it' },
  limit: { type: 'number', describe: 'Stop after this many matches' },
  format: { type: 'string', choices: FORMATS, default: 'text', describe: 'How matches are printed' },
  tree: { type: 'boolean', describe: 'Draw the tree of each match' },
  show: { type: 'string', array: true, describe: 'A feature to put under the words of trees' },
  explain: { type: 'boolean', describe: 'Print the plan of the request, and search nothing' },
  ...VERBATIM,
  ...READING,
  ...BASIC,
  ...TIMEOUT,
  ...SHARD,
} as const;

function frequencyList(counts: Counts, keys: string[], format: Exclude<Format, 'conllu'>, verbatim?: boolean): string {
  if (typeof counts === 'number' || format === 'json') return `${countsJson(counts)}\n`;
  const rows = leavesOf<number>(counts).sort((a, b) => b[1] - a[1] || compareText(a[0].join('\t'), b[0].join('\t')));
  if (format !== 'jsonl')
    return renderTables(
      [{ header: [...keys, 'count'], rows: rows.map(([values, count]) => [...values, count]) }],
      format,
      { verbatim },
    );
  const line = (values: string[], count: number): string =>
    JSON.stringify({ keys: Object.fromEntries(keys.map((key, at) => [key, values[at]])), count });
  return rows.map(([values, count]) => `${line(values, count)}\n`).join('');
}

async function listMatches(query: Query, flags: Flags<typeof OPTIONS>, reading: Reading): Promise<void> {
  const { terminal } = reading;
  const { format, limit = Number.POSITIVE_INFINITY } = flags as typeof flags & { format: Format };
  const adviser = new Adviser(reading, [query]);
  const own: ListFormat = format === 'jsonl' ? 'json' : flags.tree && format === 'text' ? 'tree' : format;
  const settings = {
    ...query,
    format: own,
    limit,
    withFile: reading.inputs.length > 1,
    show: flags.show,
    verbatim: flags.verbatim,
    colour: terminal.colour,
    width: terminal.width,
  };
  const [list, conllu] = [new JsonList(terminal.data), new ConlluJoiner(terminal.data)];
  if (format === 'tsv' || format === 'csv') {
    await terminal.data.write(
      (format === 'tsv' ? tsvRow : csvRow)(['sent_id', 'left', 'match', 'right', ...(flags.key ?? [])], flags.verbatim),
    );
  } else if (format === 'html')
    await terminal.out.write(
      reportOpening(
        query.request.source.text,
        reading.corpora.map(({ name }) => name),
      ),
    );

  let [matches, sentences] = [0, 0];
  const effort = own === 'tree' || own === 'html' ? 8 : 2;
  for await (const { result, chunk, seenMentions } of limit === 0
    ? []
    : reading.run('list', settings, { effort, watch: adviser.watch, streams: true })) {
    adviser.add(seenMentions);
    let wanted = 0;
    while (wanted < result.ends.length && matches < limit)
      matches = Math.min(limit, matches + result.matchings[wanted++]);
    sentences += result.firsts.filter((first) => first < wanted).length;
    const entries = {
      bytes: result.bytes.subarray(0, result.ends[wanted - 1] ?? 0),
      ends: result.ends.slice(0, wanted),
    };
    if (format === 'json') await list.add([...eachEntry(entries)]);
    else if (format === 'jsonl') await terminal.data.write(jsonLines([...eachEntry(entries)]));
    else if (format === 'conllu') await conllu.add({ ...chunk, ...entries, picked: true });
    else await (format === 'tsv' || format === 'csv' ? terminal.data : terminal.out).write(entries.bytes);
    if (matches === limit) break;
  }

  const complete = matches < limit;
  if (format === 'json') await list.end().then(() => terminal.out.write('\n'));
  if (format === 'html') await terminal.out.write(reportClosing(matches, complete));
  await adviser.report(complete);
  terminal.note(
    `${counted(matches, 'match', 'matches')} in ${counted(sentences, 'sentence')}${complete ? '' : ' (stopped at --limit)'}`,
  );
}

export const command = defineCommand({
  operands: 'REQUEST [CORPUS…]',
  options: OPTIONS,
  examples: [
    ['2rep-cons-r.pat corpus.conllu', 'Two dependents in a row with one label, on the right of their governor.'],
    ["'pattern { V -[obj]-> O }' corpus.conllu --count --key O.lemma", 'The most frequent objects.'],
    ['nonprojective.pat corpus.conllu --tree --limit 3', 'Draw three non-projective trees.'],
  ],
  notes:
    'REQUEST is a file, the text of a request, or the name of a shipped pattern.\nCORPUS is a file, a folder, or - for standard input.',
  async run(flags, [request, ...corpora], terminal) {
    if (request === undefined)
      throw new GrewtsError('search needs a request', {}, 'For example: grewts search 2rep-cons-r.pat corpus.conllu');
    const format = flags.format as Format;
    wholeNumber(flags.limit, 'limit', 0);
    atMostOne({ '--count': flags.count, '--limit': flags.limit });
    atMostOne({ '--count': flags.count, '--tree': flags.tree });
    atMostOne({ '--tree': flags.tree, [`--format ${format}`]: format !== 'text' && format !== 'html' });
    atMostOne({ '--format conllu': format === 'conllu', '--count': flags.count });
    atMostOne({ '--format conllu': format === 'conllu', '--key': flags.key });
    const query = findQuery(request, flags.key ?? []);
    if (flags.explain) return terminal.data.write(explain(query.request));
    const reading = new Reading(flags, corpora, terminal);
    if (!flags.count) return listMatches(query, flags, reading);
    const [counts] = pooled(await countAll(reading, [query]));
    await terminal.data.write(
      frequencyList(counts, flags.key ?? [], format as Exclude<Format, 'conllu'>, flags.verbatim),
    );
    if (flags.key !== undefined) terminal.note(counted(totalOf(counts), 'match', 'matches'));
  },
});
