import { ColumnLayout } from '../../graph/column-layout.js';
import { EXPRESSION_COLUMNS, ExpressionView } from '../../graph/expressions.js';
import type { SentenceGraph } from '../../graph/graph.js';
import { decode } from '../../graph/interner.js';
import type { PackedSentence } from '../../graph/packed.js';
import { toGraph } from '../../graph/to-graph.js';
import type { SentenceView } from '../../graph/view.js';
import { HASH } from '../ascii.js';
import { afterLineEnd, afterMark, countLines, endsLine, firstVisible, lineEnd, oversize } from '../lines.js';
import { QUOTED } from '../quoting.js';
import { type Chunk, Reader, type ReaderContext, type ReadOptions } from '../reader.js';
import { isComment, nextSentence } from './boundaries.js';
import { declaredColumns } from './columns.js';
import { readExpressions } from './expression-reader.js';
import { openings } from './openings.js';
import type { Scanner } from './scanner.js';
import { nextRow, type SplitBytes, splitExactly, splitQuickly, wordsRow } from './tabbed-bytes.js';
import { tidyLine, unquoteLines } from './tidy.js';

const encoder = new TextEncoder();
const LETTER_G = 103;
/** Each scanner keeps one array of breaks for all its chunks, since it reads one at a time. */
const spareBreaks = new WeakMap<Scanner, Int32Array>();

/**
 * Reads CoNLL-U and CoNLL-U Plus. A well-formed sentence is scanned where it lies. Any other is tidied line by line
 * into a copy and scanned again, which either reads it or finds the line at fault.
 */
export class ConlluReader extends Reader {
  /** Where the blank lines after the present sentence start. */
  tail = 0;
  /** Whether the sentence was scanned where it lies, and so needed no tidying. */
  tidy = true;
  private readonly scanner: Scanner;
  private readonly tabbed: SplitBytes;
  private readonly expressions: ExpressionView | undefined;
  private row = 0;
  private quotedComment = false;
  private previousEnd = 0;

  constructor(chunk: Chunk, scanner: Scanner, options: ReadOptions, context: ReaderContext) {
    super(chunk, options, context);
    this.scanner = scanner;
    this.tabbed = splitQuickly(chunk.bytes, spareBreaks.get(scanner));
    spareBreaks.set(scanner, this.tabbed.breaks);
    scanner.deps = options.basic ? 'ignore' : options.deletesDeps ? 'tolerate' : 'read';
    scanner.sentence.layout = new ColumnLayout(chunk.columns);
    scanner.sentence.fileName = chunk.fileName;
    scanner.sentence.shared = chunk.shared;
    if (options.mwe && chunk.columns.some((name) => EXPRESSION_COLUMNS.includes(name)))
      this.expressions = new ExpressionView(scanner.sentence);
  }

  get view(): SentenceView {
    return this.expressions ?? this.scanner.sentence;
  }

  /** The present sentence as its lines have it, with no node for an expression. */
  get packed(): PackedSentence {
    return this.scanner.sentence;
  }

  /** Whether nodes stand for the expressions of PARSEME and FrSemCor. */
  get mwe(): boolean | undefined {
    return this.options.mwe;
  }

  /** The present sentence's lines as they stand in the file. */
  verbatim(): string {
    return decode(this.chunk.bytes, this.start, this.tail);
  }

  graph(): SentenceGraph {
    const graph = toGraph(this.view);
    const { bytes, columns, headless } = this.chunk;
    graph.setAttribute('conllu', {
      before: decode(bytes, this.previousEnd, this.start),
      verbatim: this.verbatim(),
      after: decode(bytes, this.tail, this.end),
      text: this.packed.sourceText(),
      columns,
      headless,
      mwe: this.mwe,
      inherited: this.packed.inherited && [...this.packed.inherited],
      config: this.packed.scheme.config,
    });
    if (graph.order > this.packed.size) graph.setAttribute('unordered', graph.nodes().slice(0, -this.packed.size));
    return graph;
  }

  protected advance(): boolean {
    const { bytes, breaks } = this.tabbed;
    this.previousEnd = this.end;
    if (!this.skipComments()) return false;
    this.ordinal++;
    const firstRow = this.row;
    const stop = this.quotedComment ? -1 : this.scanner.scan(this.tabbed, this.start, firstRow, false);
    this.tidy = stop >= 0;
    if (this.tidy) this.row = stop;
    else this.skipWords();
    this.tail = this.offset();
    while (this.offset() < bytes.length && endsLine(bytes, firstVisible(bytes, this.offset()))) this.skipLine();
    this.end = this.offset();
    const excess = oversize(bytes, this.start, this.tail);
    if (excess !== undefined) throw this.fault(excess.at, excess.reason);
    this.checkEncoding();
    if (!this.tidy) this.scanTidied(breaks[firstRow] + 1);
    else if (this.scanner.guesses.size > 0) {
      for (const [kind, { row, reason }] of this.scanner.guesses) this.guess(kind, breaks[row] + 1, reason);
    }
    if (this.tail === this.end && (this.end < bytes.length || !this.chunk.last)) {
      this.guess('blank', this.end, 'no blank line ends the sentence before this one; starting a new sentence here');
    }
    if (this.options.basic) this.packed.keepBasic();
    this.packed.inherited = this.inherited(openings);
    this.expressions?.load(
      readExpressions(this.packed, (word, reason) =>
        this.guess('expression', this.startOfWord(word), `${reason}; such an item makes no node`),
      ),
    );
    return true;
  }

  /** Where the line of a node starts in the chunk, also if the sentence was scanned from a tidied copy. */
  private startOfWord(node: number): number {
    const { tabbed, start, row } = this.packed;
    const { bytes } = this.chunk;
    let at = this.start;
    for (let lines = countLines(tabbed.bytes, start, tabbed.breaks[row[node]] + 1); lines > 0; lines--)
      at = afterLineEnd(bytes, lineEnd(bytes, at));
    return at;
  }

  private offset(): number {
    return Math.min(this.tabbed.breaks[this.row] + 1, this.tabbed.bytes.length);
  }

  private skipLine(): void {
    this.row = nextRow(this.tabbed, this.row + 1);
  }

  /** Moves to the next word line, and sets `start` at the comments that are its sentence's own. */
  private skipComments(): boolean {
    const { bytes } = this.tabbed;
    let start = -1;
    let apart = false;
    this.quotedComment = false;
    for (; this.offset() < bytes.length; this.skipLine()) {
      const at = this.offset();
      const visible = firstVisible(bytes, at);
      if (isComment(bytes, visible)) {
        if (bytes[visible] !== HASH) this.quotedComment = true;
        if (apart && start >= 0) this.checkWordless(start, at);
        if (start < 0 || apart) start = at;
        apart = false;
        const mayDeclare = bytes[visible + 1] === LETTER_G || bytes[visible + 2] === LETTER_G || this.quotedComment;
        if (mayDeclare && this.declaresColumns(at) && start === at) start = -1;
      } else if (endsLine(bytes, visible)) apart = true;
      else {
        // A byte-order mark belongs to the file, and stays there whatever becomes of the sentence.
        this.start = afterMark(bytes, start < 0 ? at : start);
        return true;
      }
    }
    if (start >= 0) this.checkWordless(start, bytes.length);
    return false;
  }

  private checkWordless(start: number, end: number): void {
    if (!/^\s*#\s*sent_id\s*=/m.test(decode(this.chunk.bytes, start, end))) return;
    this.guess('wordless', start, 'this sentence has no words; leaving such sentences out of the counts');
  }

  private declaresColumns(at: number): boolean {
    const { bytes, columns } = this.chunk;
    const declared = declaredColumns(decode(bytes, at, lineEnd(bytes, at)));
    if (declared === undefined) return false;
    if (declared.join(' ') === columns.join(' ')) return true;
    this.skipLine();
    throw this.fault(at, 'the columns change in the middle of the file', 'Cut the file in two here.');
  }

  /** Moves past the last line of the present sentence that is not blank. */
  private skipWords(): void {
    const { bytes } = this.tabbed;
    const next = nextSentence(bytes, this.offset(), this.chunk);
    const end = next < 0 ? bytes.length : next;
    while (this.offset() < end && !endsLine(bytes, firstVisible(bytes, this.offset()))) this.skipLine();
  }

  private scanTidied(wordsStart: number): void {
    const { bytes } = this.chunk;
    const { layout } = this.packed;
    const starts: number[] = [];
    const [saved, ends]: string[][] = [[], []];
    for (let at = wordsStart; at < this.tail; ) {
      const visible = firstVisible(bytes, at);
      const end = lineEnd(bytes, visible);
      if (isComment(bytes, visible))
        throw this.fault(at, 'this comment is inside a sentence', 'Comments go before the words.');
      starts.push(at);
      at = afterLineEnd(bytes, end);
      saved.push(decode(bytes, visible, end));
      ends.push(decode(bytes, end, at));
    }
    const savedComments = decode(bytes, this.start, wordsStart);
    const [comments, plain] = unquoteLines(savedComments, saved, layout);
    const guesses: [kind: string, at: number, reason: string][] = [];
    if (comments !== savedComments) guesses.push(['quotes', this.start, QUOTED]);
    const lines = plain.map((text, index) => {
      const at = starts[index];
      const line = tidyLine(text, layout);
      if ('reason' in line) throw this.fault(at, line.reason, line.hint);
      if (text !== saved[index]) guesses.push(['quotes', at, QUOTED]);
      for (const [kind, reason] of line.guesses) guesses.push([kind, at, reason]);
      return line.cells.join('\t') + ends[index];
    });
    const tabbed = splitExactly(encoder.encode(comments + lines.join('')));
    const firstRow = wordsRow(tabbed);
    const startOf = (row: number): number =>
      starts[countLines(tabbed.bytes, tabbed.breaks[firstRow] + 1, tabbed.breaks[row] + 1)];
    const { scanner } = this;
    if (scanner.scan(tabbed, 0, firstRow, true) < 0) {
      throw this.fault(startOf(scanner.fault.row), scanner.fault.reason, scanner.fault.hint);
    }
    for (const [kind, { row, reason }] of scanner.guesses) guesses.push([kind, startOf(row), reason]);
    for (const [kind, at, reason] of guesses) this.guess(kind, at, reason);
  }
}
