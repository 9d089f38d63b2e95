import { GrewtsError } from '../error.js';
import { feature, noFeatures, TEXTFORM } from '../graph/features.js';
import { FEATS, FORM, ID, Layout, MISC, STANDARD_COLUMNS } from '../graph/layout.js';
import { NONE } from '../graph/marks.js';
import { FILE_NAME, parseComment, RAW_META } from '../graph/metadata.js';
import { Numbering, TOKEN_FEATS, TOKEN_MISC, type Token } from '../graph/numbering.js';
import type { PackedSentence } from '../graph/packed.js';
import type { SentenceView } from '../graph/view.js';
import { cellText, unwritable } from './unwritable.js';
import { type Cells, edgeCells, patchEdges, patchFeatures } from './word-cells.js';

export interface WriteOptions {
  /** The sentence as it was read. Whatever the view has not changed is copied from it. */
  origin?: PackedSentence;
  /** The columns that the user asked for. By default they are the origin's, and a value that they cannot hold is an error. */
  layout?: Layout;
  metadata?: ReadonlyMap<string, string>;
}

/** In these columns of the PARSEME and FR-SemCor formats, a star says that there is nothing. */
const STARRED = ['PARSEME:MWE', 'FRSEMCOR:NOUN'];

/** The lines of a sentence, each with its line end, and without the blank line that follows them. */
export function conlluText(view: SentenceView, { origin, layout, metadata = view.metadata() }: WriteOptions): string {
  const numbering = new Numbering(view, origin);
  checkWritable(view, numbering);
  const from = origin?.layout ?? Layout.standard;
  const to = layout ?? from;
  const extras = [...new Set([...from.extras.keys(), ...to.extras.keys()])];
  const names = [...STANDARD_COLUMNS, ...extras];
  const [reading, writing] = [
    names.map((name) => from.names.indexOf(name)),
    to.names.map((name) => names.indexOf(name)),
  ];
  const blank = (): Cells => names.map((name) => (STARRED.includes(name) ? '*' : '_'));

  const source = new SourceLines(origin);
  const cellsOf = (line: string | undefined): Cells => {
    const own = line?.split('\t');
    return own !== undefined && from.isStandard && extras.length === 0
      ? own
      : blank().map((none, at) => own?.[reading[at]] ?? none);
  };
  const lineOf = (cells: Cells): string => {
    const lost = layout === undefined ? cells.findIndex((cell, at) => reading[at] < 0 && cell !== '_') : NONE;
    if (lost === NONE) return writing.map((at) => cells[at]).join('\t');
    const hint = `Add it with -columns "${from.names.join(' ')} ${names[lost]}".`;
    throw new GrewtsError(`word ${cells[ID]} needs the column ${names[lost]}, which this file lacks`, {}, hint);
  };

  const wordLine = (node: number): string => {
    const id = numbering.ids[node];
    const original = origin !== undefined && numbering.originals[node] > 0 ? numbering.originals[node] : NONE;
    const read = original === NONE ? undefined : origin;
    const cells = cellsOf(source.words.get(read?.nodeName(original)));
    cells[ID] = id;
    const before = {
      id,
      empty: read?.isEmptyNode(original) ?? false,
      features: read?.features(original) ?? noFeatures(),
    };
    const after = { id, empty: numbering.isEmpty(node), features: view.features(node) };
    for (const name of extras) {
      if (from.extras.has(name)) continue;
      // A new column takes the feature of its name, and the item that held it, if any, stays.
      const at = names.indexOf(name);
      cells[at] = cellText(after.features[name] || cells[at], () => `the feature ${name} of word ${id}`);
      delete before.features[name];
      delete after.features[name];
    }
    patchFeatures(cells, before, after, extras, view.scheme);
    const edgesBefore = read === undefined ? ['_', '_', '_'] : edgeCells(read, original, (head) => read.nodeName(head));
    patchEdges(
      cells,
      edgesBefore,
      edgeCells(view, node, (head) => numbering.ids[head]),
    );
    return lineOf(cells);
  };

  const rangeLine = ({ form, words, opener }: Token): string | undefined => {
    const read = opener === NONE ? undefined : origin;
    const range = read?.cell(read.token[opener], ID);
    const [first, last] = range?.split('-') ?? [];
    if (words.length === 1 && (range === undefined || first !== last)) return undefined;
    const cells = cellsOf(source.words.get(range));
    cells[ID] = `${numbering.ids[words[0]]}-${numbering.ids[words[words.length - 1]]}`;
    const what = (): string => `the token ${cells[ID]}`;
    if (form !== read?.cell(read.token[opener], FORM)) cells[FORM] = cellText(form || '_', what);
    cells[FEATS] = cellText(view.value(words[0], feature(TOKEN_FEATS)) || cells[FEATS], what);
    cells[MISC] = cellText(view.value(words[0], feature(TOKEN_MISC)) || cells[MISC], what);
    return lineOf(cells);
  };

  const tokens = new Map(numbering.tokens().map((token) => [token.words[0], token]));
  const lines = commentLines(source.comments, origin?.metadata() ?? new Map(), metadata);
  for (const node of numbering.nodes) {
    const token = tokens.get(node);
    const range = token && rangeLine(token);
    if (range !== undefined) lines.push(range);
    lines.push(wordLine(node));
  }
  return lines.join(source.lineEnd) + (source.ended ? source.lineEnd : '');
}

function checkWritable(view: SentenceView, { anchor, nodes }: Numbering): void {
  for (let node = 0; node < view.size; node++) {
    if (view.position[node] === NONE) throw unwritable(`the node ${view.nodeName(node)} has no position`);
  }
  if (anchor !== NONE && view.position[anchor] > 0) throw unwritable('a node stands before the anchor');
  if (anchor !== NONE && view.firstIn[anchor] !== NONE) throw unwritable('an edge leads into the anchor');
  if (nodes.length === 0) throw unwritable('it has no word');
}

/** The lines of a sentence as it was read. */
class SourceLines {
  readonly comments: string[] = [];
  /** By ID. */
  readonly words = new Map<string | undefined, string>();
  readonly lineEnd: string = '\n';
  readonly ended: boolean = true;

  constructor(origin: PackedSentence | undefined) {
    if (origin === undefined) return;
    const text = origin.sourceText();
    const idPlace = origin.layout.places[ID];
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    const lines = text.split(/\r\n?|\n/);
    this.ended = lines[lines.length - 1] === '';
    if (this.ended) lines.pop();
    for (const line of lines) {
      if (this.words.size === 0 && /^\s*(#|$)/.test(line)) this.comments.push(line);
      else this.words.set(idPlace === 0 ? line.slice(0, line.indexOf('\t')) : line.split('\t')[idPlace], line);
    }
  }
}

function commentLines(
  comments: string[],
  before: ReadonlyMap<string, string>,
  after: ReadonlyMap<string, string>,
): string[] {
  let lines = [...comments];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(key);
    if (value === before.get(key) || key === FILE_NAME) continue;
    const isOwn = (line: string): boolean => (parseComment(line)?.[0] ?? RAW_META) === key;
    const first = lines.findIndex(isOwn);
    if (value === undefined || key === RAW_META) lines = lines.filter((line) => !isOwn(line));
    if (value === undefined) continue;
    if (key !== RAW_META && /[\r\n=]/.test(key + value.replaceAll('=', '')))
      throw unwritable(`the metadata ${key} will not fit on a comment line`);
    const own =
      key === RAW_META
        ? value.split(/[\r\n]+/).map((line) => (line.startsWith('#') ? line : `# ${line}`))
        : [`# ${key} = ${value}`];
    lines.splice(first < 0 ? lines.length : first, first < 0 || key === RAW_META ? 0 : 1, ...own);
  }
  return lines;
}

/** The text of a sentence, put together from its tokens. */
export function textFromTokens(view: SentenceView, origin: PackedSentence | undefined): string {
  const tokens = new Numbering(view, origin).tokens();
  return tokens.map(({ form, spaceAfter }, at) => form + (spaceAfter && at < tokens.length - 1 ? ' ' : '')).join('');
}

/** By the name of its first word: what the range line of each multiword token holds besides its form. */
export function tokenFeatures(view: SentenceView, origin: PackedSentence): Map<string, Record<string, string>> {
  const byName = new Map<string, Record<string, string>>();
  for (const { words, opener, form } of new Numbering(view, origin).tokens()) {
    if (opener === NONE || words.length === 1) continue;
    const features = noFeatures();
    const [feats, misc] = [FEATS, MISC].map((column) => origin.cell(origin.token[opener], column));
    if (feats !== '_') features[TOKEN_FEATS] = feats;
    if (misc !== '_') features[TOKEN_MISC] = misc;
    if (view.value(words[0], TEXTFORM) === '_') features.textform = form;
    byName.set(view.nodeName(words[0]), features);
  }
  return byName;
}
