import type { Task } from '../corpus/job.js';
import type { Query } from '../corpus/jobs/count.js';
import { Scheme } from '../graph/scheme.js';
import { Survey } from '../match/advice.js';
import { distinctMentions, type Mention, mentionsIn } from '../match/mentions.js';
import type { Sightings } from '../match/watch.js';
import { counted } from '../text.js';
import type { Reading } from './reading.js';

const SHOWN_AT_MOST = 10;

/** Keeps a zero from being silent: tells what the requests name that the corpus lacks, once the work is done. */
export class Adviser {
  /** To be given to the job, whose sightings are then given to `add`. */
  readonly watch: Task['watch'];
  private readonly reading: Reading;
  private readonly queries: readonly Query[];
  private readonly survey: Survey;

  constructor(
    reading: Reading,
    queries: readonly Query[],
    mentions: Mention[] = queries.flatMap(({ request, keys }) => mentionsIn(request, keys)),
  ) {
    this.reading = reading;
    this.queries = queries;
    this.survey = new Survey(distinctMentions(mentions), Scheme.of(reading.inputs[0].config));
    this.watch = reading.terminal.quiet ? undefined : { mentions: [...this.survey.mentions], suggest: false };
  }

  add(sightings: Sightings | undefined): void {
    if (sightings !== undefined) this.survey.add(sightings);
  }

  /** With `complete` false, part of the corpus went unread, so nothing can be said to be missing. */
  async report(complete: boolean, basic?: boolean): Promise<void> {
    const { reading, survey } = this;
    const { terminal } = reading;
    if (terminal.quiet) return;
    if (survey.countsTwins(this.queries.map(({ request }) => request))) {
      terminal.note(
        'note: this corpus has enhanced edges, and an edge with no label matches them too. --basic keeps to the basic tree.',
      );
    }
    for (const { source } of this.queries.map(({ request }) => request)) {
      if (source.text.trim() === '' && source.name !== 'request')
        terminal.warn('this request is empty, so each sentence matches once', { file: source.name });
    }
    for (const { reason, place } of survey.traps()) terminal.warn(reason, place);
    if (!complete) return;
    if (reading.sentences === 0) {
      if (reading.shard === undefined) terminal.warn('the corpus has no sentence');
      return;
    }
    const missing = survey.missing();
    const shown = missing.slice(0, SHOWN_AT_MOST);
    const mentions = shown.filter(({ of, regex }) => (of === 'node' || of === 'meta') && regex === undefined);
    if (mentions.length > 0) {
      for await (const { sightings } of reading.again('count', [], {
        basic,
        effort: 4,
        watch: { mentions, suggest: true },
      })) {
        if (sightings !== undefined) survey.add(sightings, mentions);
      }
    }
    for (const mention of shown) {
      const { reason, place } = survey.describe(mention, reading.shard === undefined ? 'the corpus' : 'this shard');
      terminal.warn(reason, place);
    }
    if (missing.length > shown.length)
      terminal.warn(
        `the corpus also lacks ${counted(missing.length - shown.length, 'more name or value', 'more names or values')}`,
      );
  }
}
