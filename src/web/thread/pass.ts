import { GrewtsError } from '../../error.js';
import type { Notice } from '../../formats/reader.js';
import { Scheme } from '../../graph/scheme.js';
import { type Input, shownPath } from '../../input/input.js';
import type { JobName, JobTask, ResultOf, SettingsOf } from '../../jobs/jobs.js';
import { runJob } from '../../jobs/jobs.js';
import type { Query } from '../../jobs/search/count.js';
import { MentionTracker } from '../../match/advice.js';
import { distinctMentions, type Mention } from '../../match/mentions.js';
import type { Task } from '../../run/job.js';
import type { Part } from '../../run/run.js';
import { didYouMean } from '../../suggest.js';
import type { Remark, Report } from '../answers.js';
import { ALL_CORPORA, readState, type State } from '../state.js';
import type { Library } from './protocol.js';

type Inputs = Library['corpora'][number]['inputs'];

const MOST_WARNINGS = 50;

/** The reading of the corpora for one question. Files are read afresh, so an answer is never out of date. */
export class Pass {
  readonly library: Library;
  readonly fields: URLSearchParams;
  readonly state: State;
  /** The files of all the corpora. */
  readonly served: Inputs;
  /** The files that are read; at first, those of the chosen corpus. */
  inputs: Inputs;
  private readonly tally: Omit<Report, 'advice'> = { read: 0, skipped: 0, warnings: [], warningCount: 0 };
  private tracker: MentionTracker | undefined;

  constructor(library: Library, fields: URLSearchParams) {
    this.library = library;
    this.fields = fields;
    this.state = readState(fields);
    this.served = library.corpora.flatMap(({ inputs }) => inputs);
    const names = library.corpora.map(({ name }) => name);
    const { corpus = names[0] } = this.state;
    if (!names.includes(corpus) && corpus !== ALL_CORPORA)
      throw new GrewtsError(`no corpus named ${corpus} is being served`, {}, didYouMean(corpus, names));
    this.inputs = library.corpora[names.indexOf(corpus)]?.inputs ?? this.served;
  }

  /** Has the next job look out for these, so that the report can tell which the corpus lacks. */
  watch(mentions: readonly Mention[]): void {
    this.tracker = new MentionTracker(distinctMentions(mentions), Scheme.of(this.inputs[0].config));
  }

  /** Runs a job over the inputs, and takes notes for the report. */
  async *run<Name extends JobName>(
    job: Name,
    settings: SettingsOf<Name>,
    effort = 1,
  ): AsyncGenerator<Part<ResultOf<Name>>> {
    const { tracker, tally } = this;
    const notify = ({ reason, place, skipped }: Notice): void => {
      tally.skipped += skipped ?? 0;
      if (tally.warningCount++ < MOST_WARNINGS) tally.warnings.push({ reason, place });
    };
    const watch = tracker && { mentions: [...tracker.mentions], suggest: false };
    const { encoding, jobs, index } = this.library;
    for await (const part of runJob(this.task(job, settings, watch), this.inputs, {
      encoding,
      jobs,
      index,
      effort,
      notify,
    })) {
      tally.read += part.sentences;
      if (part.seenMentions !== undefined) tracker?.add(part.seenMentions);
      yield part;
    }
  }

  /** Runs a job in silence and on this thread alone, so that it sees each sentence of `input` in turn. */
  again<Name extends JobName>(
    job: Name,
    settings: SettingsOf<Name>,
    input: Inputs[number],
  ): AsyncGenerator<Part<ResultOf<Name>>> {
    return runJob(this.task(job, settings), [input], { jobs: 1, notify: () => {} });
  }

  placeOf(input: Input): { input: number; file?: string } {
    return { input: this.served.indexOf(input), file: this.inputs.length > 1 ? shownPath(input.path) : undefined };
  }

  /** To be asked for once a job has run to its end. */
  async report(queries: readonly Query[] = []): Promise<Report> {
    const { tracker, tally } = this;
    return { ...tally, advice: tracker === undefined || tally.read === 0 ? [] : await this.advise(tracker, queries) };
  }

  private async advise(tracker: MentionTracker, queries: readonly Query[]): Promise<Remark[]> {
    const { encoding, jobs, index } = this.library;
    const lacks = await tracker.lacks('the corpus', (watch) =>
      runJob(this.task('count', [], watch), this.inputs, { encoding, jobs, index, effort: 4, notify: () => {} }),
    );
    const twins = tracker.twins(queries);
    const basic =
      twins === undefined ? [] : [{ reason: `${twins} “Basic tree only” (--basic) leaves them out.`, place: {} }];
    return [...tracker.traps(this.library.reading), ...lacks, ...basic];
  }

  private task<Name extends JobName>(job: Name, settings: SettingsOf<Name>, watch?: Task['watch']): JobTask<Name> {
    const { reading } = this.library;
    return { job, settings, reading: { ...reading, basic: reading.basic || this.state.basic }, watch };
  }
}
