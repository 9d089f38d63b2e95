// The sentences to be parsed: CoNLL-U, or one tokenised sentence a line, which is turned into CoNLL-U.
import { basename } from 'node:path';
import { GrewtsError, type Place } from '../../error.js';
import { fileColumns } from '../../formats/conllu/columns.js';
import { ConlluReader } from '../../formats/conllu/reader.js';
import { Scanner } from '../../formats/conllu/scanner.js';
import { type Chunk, isUtf8, type Notice, type ReadOptions } from '../../formats/reader.js';
import type { WordField } from '../../grammar/grammar.js';
import { STANDARD_COLUMNS } from '../../graph/column-layout.js';
import { Scheme } from '../../graph/scheme.js';
import { openStream } from '../../input/bytes.js';
import { type Input, shownPath } from '../../input/input.js';
import { LIMITS, limitText } from '../../limits.js';

export interface Sentences {
  reader: ConlluReader;
  /** Where the present sentence is in the user's file. */
  place(): Place;
}

/** A pipe can be read only once, and must be seen before its format is known. Parsing is far slower than this. */
async function readAll(input: Input, encoding: string | undefined): Promise<Buffer> {
  const stream = await openStream(input, encoding);
  try {
    const pieces: Uint8Array[] = [];
    const buffer = new Uint8Array(1 << 18);
    for (let total = 0; total <= LIMITS.textFileBytes; ) {
      const length = await stream.read(buffer, 0);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(buffer.slice(0, length));
      total += length;
    }
    throw new GrewtsError(`this file is larger than the limit of ${limitText('textFileBytes')}`, {
      file: shownPath(input.path),
    });
  } finally {
    await stream.close();
  }
}

/** By its name, by a comment that only CoNLL-U has, or by a first line that is a word with its columns. */
function isConllu(bytes: Buffer, file: string): boolean {
  const head = bytes.toString('utf8', 0, 1 << 16);
  const firstLine = /^[^#\r\n].*/m.exec(head.trimStart())?.[0] ?? '';
  return (
    /\.conll[upx]*(\.gz)?$/i.test(file) ||
    /^\s*# ?(global\.columns|sent_id|text) ?=/m.test(head) ||
    /^[01]([-.]\d+)?(\t[^\t]*){7}/.test(firstLine)
  );
}

/** Each sentence is named by its line. A token is the form, and also the lemma or the tag if the grammar's words are. */
function conlluOf(bytes: Buffer, file: string, by: WordField): Buffer {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const sentences = lines.map((raw, at) => {
    const line = Buffer.from(raw, 'latin1');
    if (!isUtf8(line) || line.includes(0)) {
      throw new GrewtsError(
        'this line is not text in UTF-8',
        { file, line: at + 1 },
        'Name its encoding with --encoding.',
      );
    }
    const tokens =
      line
        .toString()
        .trim()
        .match(/[^ \t]+/g) ?? [];
    const rows = tokens.map((token, word) => {
      const cells = [word + 1, token, by === 'lemma' ? token : '_', by === 'upos' ? token : '_'];
      return `${cells.join('\t')}\t_\t_\t_\t_\t_\t_\n`;
    });
    return Buffer.from(
      tokens.length === 0 ? '' : `# sent_id = ${at + 1}\n# text = ${tokens.join(' ')}\n${rows.join('')}\n`,
    );
  });
  return Buffer.concat(sentences);
}

export async function openSentences(
  input: Input,
  by: WordField,
  options: ReadOptions & { encoding?: string; notify(notice: Notice): void },
): Promise<Sentences> {
  const file = shownPath(input.path);
  const given = await readAll(input, options.encoding);
  const isText = !isConllu(given, file);
  const bytes = isText ? conlluOf(given, file, by) : given;
  const columns = fileColumns(bytes, true, file) || STANDARD_COLUMNS;
  const chunk: Chunk = {
    bytes,
    format: 'conllu',
    path: file,
    fileName: basename(file),
    columns,
    last: true,
    suspect: !isUtf8(bytes),
  };
  const surroundings = { origin: () => ({ lines: 0, sentences: 0 }), notify: options.notify };
  const reader = new ConlluReader(chunk, new Scanner(Scheme.of()), options, surroundings);
  return { reader, place: () => (isText ? { file, line: Number(reader.id()) } : reader.place()) };
}
