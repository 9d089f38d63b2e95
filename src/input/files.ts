// Small files that are read whole.
import { closeSync, openSync, readSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { GrewtsError, type Source } from '../error.js';
import { onFile } from '../file-fault.js';
import { isUtf8 } from '../formats/reader.js';
import { LIMITS, limitText } from '../limits.js';
import { noteRead } from '../output/inputs.js';
import { decodeWhole, wideEncoding } from './encoding.js';

function readWhole(path: string): Buffer {
  noteRead(path);
  const descriptor = openSync(path, 'r');
  try {
    const pieces: Buffer[] = [];
    for (let total = 0; total <= LIMITS.textFileBytes; ) {
      const piece = Buffer.allocUnsafe(1 << 16);
      const length = readSync(descriptor, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    throw new GrewtsError(`this file is larger than the limit of ${limitText('textFileBytes')}`, { file: path });
  } finally {
    closeSync(descriptor);
  }
}

/**
 * A request, a rule file, a lexicon or a grammar, in UTF-8 or UTF-16. Any other encoding is refused, since a wrong guess
 * would make values match nothing.
 */
export function readSource(path: string): Source {
  const bytes = onFile(path, () => readWhole(path));
  const encoding = wideEncoding(bytes, path);
  if (encoding !== undefined || isUtf8(bytes)) return { name: path, text: decodeWhole(bytes, encoding ?? 'utf-8') };
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw new GrewtsError(
    'this line is not valid UTF-8',
    { file: path, line, excerpt: lines[line - 1] },
    'Save the file as UTF-8.',
  );
}

/** A file that another names, called by a path that is relative if the other's is. */
export function readBeside(path: string, from: string): Source {
  const full = resolve(dirname(from), path);
  return readSource(isAbsolute(from) ? full : relative('', full));
}
