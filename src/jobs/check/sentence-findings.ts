// Gives the findings of one sentence their places in the file, and as much of the sentence as is to be shown.
import type { Fault } from '../../analysis/check/request-check.js';
import type { Rule } from '../../analysis/check/rule.js';
import type { Outline } from '../../analysis/check/ud/outline.js';
import { isRow, type Line, type RawSentence } from '../../formats/conllu/raw-sentence.js';
import type { Reader } from '../../formats/reader.js';
import { FORM, ID } from '../../graph/column-layout.js';
import { NONE } from '../../graph/marks.js';
import { nodeText } from '../../graph/node-text.js';
import type { SentenceView } from '../../graph/view.js';
import type { Found } from '../../match/matcher.js';
import { nodeProperty } from '../../match/terms.js';
import { Concordance, condensed, type Piece, plainPiece } from '../../render/concordance.js';
import type { Formatter, ShownFinding } from '../../render/findings.js';
import { pictureOf } from '../../render/tree/picture-of.js';
import { drawSvg } from '../../render/tree/svg.js';

/** What a thread hands over for one sentence. It is plain data. */
export interface CheckedSentence {
  /** The line of the file where its lines start. */
  start: number;
  sentId: string | undefined;
  text: string | undefined;
  outline: Outline | undefined;
  findings: ShownFinding[];
}

interface Sentence {
  reader: Reader;
  /** Where its lines start in the bytes of the chunk. */
  start: number;
  /** Cuts it into lines, which a sentence with no finding may never need. */
  lines(): RawSentence;
  /** A sentence that could not be read has none. */
  view?: SentenceView;
}

type Matching = Pick<Found, 'nodes' | 'edges'>;
const TAGS = [nodeProperty('upos', {})];

export class SentenceFindings {
  outline: Outline | undefined;
  private readonly findings: ShownFinding[] = [];
  private readonly sentence: Sentence;
  private readonly chosen: ReadonlySet<string>;
  private readonly detail: Formatter['detail'];
  private lines: RawSentence | undefined;

  constructor(sentence: Sentence, chosen: ReadonlySet<string>, detail: Formatter['detail']) {
    this.sentence = sentence;
    this.chosen = chosen;
    this.detail = detail;
  }

  get raw(): RawSentence {
    this.lines ??= this.sentence.lines();
    return this.lines;
  }

  /** The number in the file of one of its lines, or of its first. */
  line(own: Line | undefined = this.raw.comments[0] ?? this.raw.rows[0]): number {
    return this.start() + (own?.index ?? 0);
  }

  hasError(): boolean {
    return this.findings.some(({ severity }) => severity === 'error');
  }

  /** Adds a finding about a line of the file, which is shown as it stands. */
  addAt(rule: Rule, line: number, message: string): void {
    const text = this.raw.lines[line - this.start()]?.text.replaceAll('\t', ' ').trim() || this.meta('text');
    this.add(rule, line, message, undefined, () => ({ pieces: text ? [plainPiece(text)] : [] }));
  }

  /** Adds a finding about one of its lines. The words of that line are marked with their IDs. */
  addLine(rule: Rule, line: Line, message: string): void {
    const { view } = this.sentence;
    if (view === undefined) {
      this.addAt(rule, this.line(line), message);
      return;
    }
    const nodes: Matching['nodes'] = [];
    const ids = isRow(line) ? line.cells[ID].split('-') : [];
    for (let node = 1; node < view.size; node++)
      if (ids.includes(view.nodeName(node))) nodes.push([view.nodeName(node), node]);
    const word = isRow(line) ? line.cells[FORM] : undefined;
    this.add(rule, this.line(line), message, word, () => this.show(view, { nodes, edges: [] }));
  }

  /** Adds a matching of a request. */
  addFault(rule: Rule, view: SentenceView, { message, node, matching }: Fault): void {
    const place = this.sentence.reader.chunk.columns.indexOf('ID');
    const row = node === NONE ? undefined : this.raw.rowNamed(view.nodeName(node), place);
    const word = node === NONE ? undefined : nodeText(view, node);
    this.add(rule, this.line(row), message, word, () => this.show(view, matching));
  }

  /** Nothing, if nothing has been found and no other sentence is to be compared with this one. */
  result(): CheckedSentence | undefined {
    const { findings, outline } = this;
    if (findings.length === 0 && outline === undefined) return undefined;
    return { start: this.start(), sentId: this.meta('sent_id'), text: this.meta('text'), outline, findings };
  }

  private start(): number {
    return this.sentence.reader.place(this.sentence.start).line ?? 1;
  }

  private meta(key: string): string | undefined {
    const value = this.raw.lines.length > 0 ? this.raw.valuesOf(key)[0]?.value.trim() : this.sentence.view?.meta(key);
    return value || undefined;
  }

  private add(
    { id, severity }: Rule,
    line: number,
    message: string,
    word: string | undefined,
    show: () => { pieces: Piece[]; svg?: string },
  ): void {
    if (!this.chosen.has(id)) return;
    const sentId = this.meta('sent_id');
    const text = sentId === undefined ? this.meta('text') : undefined;
    const shown = this.detail === 'none' ? { pieces: [] } : show();
    this.findings.push({
      file: this.sentence.reader.chunk.path,
      line,
      sentId,
      rule: id,
      severity,
      message,
      word,
      text,
      ...shown,
    });
  }

  private show(view: SentenceView, matching: Matching): { pieces: Piece[]; svg?: string } {
    const pieces = condensed(new Concordance(view).pieces(matching.nodes));
    if (this.detail !== 'tree') return { pieces };
    return { pieces, svg: drawSvg(pictureOf(view, { id: this.sentence.reader.id(), show: TAGS, matching }), {}) };
  }
}
