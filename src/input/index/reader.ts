import type { Place } from '../../error.js';
import type { Opener } from '../../formats/format.js';
import { type Chunk, type Origin, Reader, type Surroundings } from '../../formats/reader.js';
import type { SentenceGraph } from '../../graph/graph.js';
import { FILE_NAME } from '../../graph/metadata.js';
import type { SentenceView } from '../../graph/view.js';
import type { Need } from '../../match/needs.js';
import { candidateRows } from './candidates.js';
import { metaColumn, type StoredSegment } from './layout.js';
import type { IndexedSentence, TextSource } from './sentence.js';
import { SegmentSource } from './source.js';

/** What a thread keeps from one segment to the next. */
export interface IndexTools {
  sentence: IndexedSentence;
  open: Opener;
  /** The sentences that are worth reading from now on. */
  need(): Need;
}

/** If fewer rows than one in this many are candidates, reading them from the text costs less than reading columns. */
const SPARSE = 100;
/** While the text of row after row is wanted, it is read in stretches that grow up to this many rows. */
const LONGEST_STRETCH = 256;

/**
 * A cursor over those sentences of a segment that are worth reading. Like a reader of text that is opened in the middle of
 * a chunk, it counts `end` and `ordinal` from where it starts.
 */
export class IndexedReader extends Reader implements TextSource {
  private readonly stored: StoredSegment;
  private readonly tools: IndexTools;
  private readonly from: { at: number; sentences: number };
  private readonly notify: Surroundings['notify'];
  private source!: SegmentSource;
  private rows: number[] | undefined;
  private irregular = new Set<number>();
  private sparse = false;
  private taken = 0;
  private row = -1;
  private current: SentenceView;
  private readonly storedKeys = new Map<string, boolean>();
  /** The reader of the last stretch of text, the row that it is on, and the row after its last. */
  private text!: Reader;
  private textRow = -1;
  private textEnd = 0;
  private stretch = 0;

  constructor(
    chunk: Chunk,
    stored: StoredSegment,
    tools: IndexTools,
    surroundings: Surroundings,
    from: { at: number } & Origin,
  ) {
    // The readers of its text deal with invalid sentences.
    super(chunk, {}, surroundings);
    this.stored = stored;
    this.tools = tools;
    this.from = from;
    this.notify = surroundings.notify;
    this.current = tools.sentence;
  }

  get view(): SentenceView {
    return this.current;
  }

  /** Whether the segment turned out to be damaged, and was made again from its text. */
  get damaged(): boolean {
    return this.source?.damaged === true;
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
    let stored = this.storedKeys.get(key);
    if (stored === undefined) {
      const { segment } = this.source;
      const { keys } = segment.table;
      const mayBeLent =
        this.chunk.shared !== undefined || key === FILE_NAME || keys.some((own) => own.endsWith(`>${key}`));
      stored = !mayBeLent && (segment.hasColumn(metaColumn(key)) || !keys.includes(key));
      this.storedKeys.set(key, stored);
    }
    return stored;
  }

  protected advance(): boolean {
    this.rows ??= this.choose();
    const { segment } = this.source;
    while (this.taken < this.rows.length) {
      const row = this.rows[this.taken++];
      this.passOver(row);
      if (this.irregular.size > 0 && this.irregular.has(row)) {
        this.openText();
        this.textRow = row;
        if (!this.text.next()) continue;
        this.current = this.text.view;
      } else if (this.sparse) this.current = this.viewOfText();
      else {
        this.current = this.tools.sentence;
        this.tools.sentence.moveTo(row);
      }
      this.end = segment.before(row + 1, 'bytes') - this.from.at;
      this.ordinal = segment.before(row + 1, 'sentences') - this.from.sentences;
      return true;
    }
    this.passOver(segment.table.rows);
    return false;
  }

  /** It is put off until the first sentence is asked for, so that a time limit or Ctrl-C can break into it. */
  private choose(): number[] {
    const { tools, stored, from } = this;
    this.source = new SegmentSource(this.chunk, stored, tools.sentence.scheme);
    const { segment } = this.source;
    const { rows: all, irregular } = segment.table;
    let rows = candidateRows(segment, tools.need(), {
      basic: tools.sentence.basic,
      isStored: (key) => this.isStored(key),
    });
    if (from.at > 0) {
      while (this.row + 1 < all && segment.before(this.row + 1, 'bytes') < from.at) this.row++;
      rows = rows.filter((row) => row > this.row);
    }
    this.irregular = new Set(irregular);
    this.sparse = rows.length === 0 || (!stored.copied && rows.length * SPARSE < all);
    if (!this.sparse) tools.sentence.enter(segment, this);
    return rows;
  }

  /** Moves on to a row. Those before it are regular, since no other is ever left out. */
  private passOver(row: number): void {
    this.unread += Math.max(0, row - this.row - 1);
    this.row = row;
  }

  private openText(): void {
    const { row, chunk, stored, irregular } = this;
    const { segment } = this.source;
    const follows = row - this.textEnd < 2 && !irregular.has(row);
    this.stretch = follows ? Math.min(2 * this.stretch || 1, LONGEST_STRETCH) : 1;
    let after = row + 1;
    while (after < Math.min(row + this.stretch, segment.table.rows) && !irregular.has(after)) after++;
    const end = segment.before(after, 'bytes');
    const origin = {
      lines: stored.origin.lines + segment.before(row, 'lines'),
      sentences: stored.origin.sentences + segment.before(row, 'sentences'),
    };
    this.text = this.tools.open(
      {
        ...chunk,
        bytes: this.source.text(segment.before(row, 'bytes'), end),
        last: chunk.last && end === stored.end - stored.start,
      },
      { origin: () => origin, notify: this.notify },
    );
    this.textRow = row - 1;
    this.textEnd = after;
  }
}
