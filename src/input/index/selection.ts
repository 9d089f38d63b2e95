import type { Need } from '../../match/needs.js';
import { type Lookups, markCandidates, markedRows } from './candidates.js';
import type { Segment } from './segment.js';

export interface Needs {
  job(): Need;
  /** What the watcher of mentions needs. That shrinks as it meets the names and values that it looks for. */
  watch?(): Need;
}

const FIRST_REVIEW = 4;

/** The rows of a segment that have to be read: the irregular ones, and those that the job or the watch may need. */
export class RowSelection {
  /** How many more rows it expected to give when it last looked. */
  count: number;
  private readonly segment: Segment;
  private readonly needs: Needs;
  private readonly lookups: Lookups;
  /** A byte for each row, 1 if it is selected; or undefined if all are. */
  private readonly forJob: Uint8Array | undefined;
  private marks: Uint8Array | undefined;
  private given = 0;
  private nextReview = 0;

  constructor(segment: Segment, needs: Needs, lookups: Lookups) {
    this.segment = segment;
    this.needs = needs;
    this.lookups = lookups;
    const marks = new Uint8Array(segment.table.rows);
    for (const row of segment.table.irregular) marks[row] = 1;
    this.forJob = markCandidates(segment, needs.job(), lookups, marks) ? marks : undefined;
    this.count = marks.length;
  }

  /** The first selected row after one, or the number of rows if there is none. */
  after(row: number): number {
    if (this.forJob === undefined) return row + 1;
    if (this.given++ === this.nextReview) this.review(this.forJob, row + 1);
    const next = (this.marks as Uint8Array).indexOf(1, row + 1);
    return next < 0 ? this.segment.table.rows : next;
  }

  /** At first nearly any sentence may be news to the watch, but a few soon satisfy it. So it is asked again, ever more seldom. */
  private review(forJob: Uint8Array, from: number): void {
    const marks = forJob.slice();
    const need = this.needs.watch?.();
    if (need !== undefined && !markCandidates(this.segment, need, this.lookups, marks)) marks.fill(1);
    this.marks = marks;
    const [all, jobs] = [marks, forJob].map((own) => markedRows(own, from).length);
    if (all > jobs) this.nextReview = 4 * this.nextReview || FIRST_REVIEW;
    this.count = Math.min(all, jobs + this.nextReview);
  }
}
