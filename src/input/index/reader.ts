import type { Place } from '../../error.js';
import type { Opener } from '../../formats/format.js';
import { type Chunk, type Origin, Reader, type ReaderContext } from '../../formats/reader.js';
import type { SentenceGraph } from '../../graph/graph.js';
import type { Label } from '../../graph/label.js';
import type { SentenceView } from '../../graph/view.js';
import { PLACE, type StoredSegment } from './layout.js';
import { type Needs, RowSelection } from './selection.js';
import type { IndexedSentence, TextSource } from './sentence.js';
import { SegmentSource } from './source.js';

/** What a thread keeps from one segment to the next. */
export interface IndexTools {
  sentence: IndexedSentence;
  open: Opener;
  needs: Needs;
}

/** If fewer rows than one in this many are candidates, reading them from the text costs less than reading columns. */
const SPARSE = 100;
/** While the text of row after row is wanted, it is read in stretches that grow up to this many rows. */
const LONGEST_STRETCH = 256;

/**
 * A cursor over those sentences of a segment that the job may need. Like a reader of text that is opened in the middle of
 * a chunk, it counts `end` and `ordinal` from where it starts.
 */
export class IndexedReader extends Reader implements TextSource {
  /** Whether the present sentence is in the columns. */
  isRegular = true;
  private readonly stored: StoredSegment;
  private readonly tools: IndexTools;
  private readonly from: { at: number; sentences: number };
  private readonly notify: ReaderContext['notify'];
  private source!: SegmentSource;
  private selection: RowSelection | undefined;
  private irregular = new Set<number>();
  private usesColumns = false;
  private firstRow = 0;
  private row = -1;
  private current: SentenceView;
  /** The reader of the last stretch of text, the row that it is on, and the row after its last. */
  private text!: Reader;
  private textRow = -1;
  private textEnd = 0;
  private stretch = 0;

  constructor(
    chunk: Chunk,
    stored: StoredSegment,
    tools: IndexTools,
    context: ReaderContext,
    from: { at: number } & Origin,
  ) {
    // The readers of its text deal with invalid sentences.
    super(chunk, {}, context);
    this.stored = stored;
    this.tools = tools;
    this.from = from;
    this.notify = context.notify;
    this.current = tools.sentence;
  }

  get view(): SentenceView {
    return this.current;
  }

  /** Whether the segment turned out to be damaged, and was made again from its text. */
  get damaged(): boolean {
    return this.source?.damaged === true;
  }

  /** What the regular rows hold up to the present one, whether or not they were read. Labels may be left out if earlier segments had them. */
  regularRowsSoFar(): { labels: Label[]; words: number } {
    if (this.selection === undefined) return { labels: [], words: 0 };
    const { segment } = this.source;
    const { basic } = this.tools.sentence;
    const labels = this.stored.newLabels ? segment.labelsUpTo(this.row) : [];
    const end = Math.min(this.row + 1, segment.table.rows);
    return {
      labels: labels.filter((label) => !(basic && label.enhanced)),
      words: segment.before(end, PLACE.words) - segment.before(this.firstRow, PLACE.words),
    };
  }

  override inText(): Reader {
    if (this.row >= this.textEnd) this.openText();
    for (; this.textRow < this.row; this.textRow++) this.text.next();
    return this.text;
  }

  viewOfText(): SentenceView {
    return this.inText().view;
  }

  graph(): SentenceGraph {
    return this.inText().graph();
  }

  override place(): Place {
    return this.inText().place();
  }

  override id(): string {
    return (this.isStored('sent_id') ? this.current.meta('sent_id') : undefined) ?? this.inText().id();
  }

  isStored(key: string): boolean {
    return this.source.isStored(key);
  }

  protected advance(): boolean {
    this.selection ??= this.select();
    const { segment } = this.source;
    const { rows } = segment.table;
    while (this.row < rows) {
      const row = this.selection.after(this.row);
      // Rows that are left out are regular, and so hold one sound sentence each.
      this.unread += row - this.row - 1;
      this.row = row;
      if (row === rows || !this.load(this.selection)) continue;
      this.end = segment.before(row + 1, PLACE.bytes) - this.from.at;
      this.ordinal = segment.before(row + 1, PLACE.sentences) - this.from.sentences;
      return true;
    }
    return false;
  }

  /** It is put off until the first sentence is asked for, so that a time limit can break into it. */
  private select(): RowSelection {
    const { tools, from } = this;
    this.source = new SegmentSource(this.chunk, this.stored, tools.sentence.scheme);
    const { segment } = this.source;
    const { rows, irregular } = segment.table;
    while (from.at > 0 && this.row + 1 < rows && segment.before(this.row + 1, PLACE.bytes) < from.at) this.row++;
    this.firstRow = this.row + 1;
    this.irregular = new Set(irregular);
    return new RowSelection(segment, tools.needs, { basic: tools.sentence.basic, isStored: this.source.isStored });
  }

  /** Makes the present row the view, and tells whether it has a sentence. */
  private load({ count }: RowSelection): boolean {
    const { row, source } = this;
    const { sentence } = this.tools;
    this.isRegular = this.irregular.size === 0 || !this.irregular.has(row);
    if (!this.isRegular) {
      this.openText();
      this.textRow = row;
      if (!this.text.next()) return false;
      this.current = this.text.view;
      return true;
    }
    if (!this.usesColumns && (this.stored.copied || count * SPARSE >= source.segment.table.rows)) {
      this.usesColumns = true;
      sentence.enter(source.segment, this);
    }
    if (this.usesColumns) sentence.moveTo(row);
    this.current = this.usesColumns ? sentence : this.viewOfText();
    return true;
  }

  private openText(): void {
    const { row, chunk, stored, irregular } = this;
    const { segment } = this.source;
    const follows = row - this.textEnd < 2 && !irregular.has(row);
    this.stretch = follows ? Math.min(2 * this.stretch || 1, LONGEST_STRETCH) : 1;
    let after = row + 1;
    while (after < Math.min(row + this.stretch, segment.table.rows) && !irregular.has(after)) after++;
    const end = segment.before(after, PLACE.bytes);
    const origin = {
      lines: stored.origin.lines + segment.before(row, PLACE.lines),
      sentences: stored.origin.sentences + segment.before(row, PLACE.sentences),
    };
    this.text = this.tools.open(
      {
        ...chunk,
        bytes: this.source.text(segment.before(row, PLACE.bytes), end),
        last: chunk.last && end === stored.end - stored.start,
      },
      { origin: () => origin, notify: this.notify },
    );
    this.textRow = row - 1;
    this.textEnd = after;
  }
}
