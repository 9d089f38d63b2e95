// The lines of a sentence as they were written, with nothing tidied or assumed, for those who must judge the writing.
import { FORM, HEAD, ID, MISC } from '../../graph/column-layout.js';

export interface Line {
  /** Its number among the lines of the sentence, from 0. */
  index: number;
  text: string;
  /** A row starts with a digit. A blank line may hold white space. */
  kind: 'row' | 'comment' | 'blank' | 'other';
}

export interface Row extends Line {
  cells: string[];
  /** What its ID makes it: `3` is a word, `3-4` a multiword token and `3.1` an empty node. */
  sort: 'word' | 'token' | 'empty' | 'unknown';
  /** The two numbers of the ID. A word has its own number for both. */
  first: number;
  second: number;
}

const WORD_ID = /^[1-9]\d*$/;
const OTHER_ID = /^(?:([1-9]\d*)-|(0|[1-9]\d*)\.)([1-9]\d*)$/;
const NO_SPACE_AFTER = /(?:^|\|)SpaceAfter=No(?:\||$)/;

function rowOf(text: string, index: number): Row {
  const cells = text.split('\t');
  if (WORD_ID.test(cells[ID])) {
    const number = Number(cells[ID]);
    return { index, text, kind: 'row', cells, sort: 'word', first: number, second: number };
  }
  const [, token, empty, second] = OTHER_ID.exec(cells[ID]) ?? [];
  const sort = token !== undefined ? 'token' : empty !== undefined ? 'empty' : 'unknown';
  return { index, text, kind: 'row', cells, sort, first: Number(token ?? empty), second: Number(second) };
}

/** A sentence with the blank lines after it, and with any lines before it that belong to no sentence. */
export class RawSentence {
  readonly source: string;
  readonly lines: Line[] = [];
  /** The comments that stand directly above the first row. */
  readonly comments: Line[] = [];
  readonly rows: Row[] = [];
  readonly words: Row[] = [];

  constructor(source: string) {
    this.source = source;
    const texts = source.includes('\r') ? source.split(/\r\n?|\n/) : source.split('\n');
    if (texts[texts.length - 1] === '') texts.pop();
    for (const text of texts) this.add(text[0] === '\ufeff' ? text.slice(1) : text);
  }

  /** The comments of the form `# key = value` for one key, each with its value up to the very end of the line. */
  valuesOf(key: string): { line: Line; value: string }[] {
    const found: { line: Line; value: string }[] = [];
    for (const line of this.comments) {
      const equals = line.text.indexOf('=');
      if (equals > 0 && line.text.slice(1, equals).trim() === key)
        found.push({ line, value: line.text.slice(equals + 1).trimStart() });
    }
    return found;
  }

  /** The rows that make up the text: multiword tokens, and the words that are part of none. */
  tokens(): Row[] {
    let covered = 0;
    return this.rows.filter(({ sort, first, second }) => {
      if (sort === 'token') covered = second;
      return sort === 'token' || (sort === 'word' && first > covered);
    });
  }

  /** The word that governs a word, if the IDs are in sequence. The root has none. */
  governorOf(word: Row): Row | undefined {
    return this.words[Number(word.cells[HEAD]) - 1];
  }

  /** The line of a node. `place` is that of the ID among the columns, and spaces may stand for the tabs. */
  rowNamed(id: string, place: number): Line | undefined {
    return this.lines.find(({ kind, text }) => {
      if (kind === 'comment') return false;
      return text.trimStart().split(place === 0 ? /\s/ : '\t', place + 1)[place] === id;
    });
  }

  private add(text: string): void {
    const index = this.lines.length;
    if (text[0] >= '0' && text[0] <= '9') {
      const row = rowOf(text, index);
      this.lines.push(row);
      this.rows.push(row);
      if (row.sort === 'word') this.words.push(row);
      return;
    }
    const line: Line = { index, text, kind: text[0] === '#' ? 'comment' : text.trim() === '' ? 'blank' : 'other' };
    this.lines.push(line);
    if (this.rows.length > 0) return;
    if (line.kind === 'comment') this.comments.push(line);
    else if (line.kind === 'blank') this.comments.length = 0;
  }
}

export const isRow = (line: Line): line is Row => line.kind === 'row';
export const quotedForm = (row: Row): string => `"${row.cells[FORM]}"`;
export const hasSpaceAfter = ({ cells }: Row): boolean => cells[MISC] === '_' || !NO_SPACE_AFTER.test(cells[MISC]);
