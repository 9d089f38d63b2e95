// A file's name is a promise of what it holds, to other programs and to whoever finds it later.
import { GrewtsError } from '../error.js';
import { formatOfPath } from '../formats/formats.js';
import { refuseInput } from './inputs.js';

/** Refuses a name under which nothing can rightly be written. */
export function refuseUnwritable(path: string): void {
  if (/[/\\]$/.test(path)) throw new GrewtsError('this is the name of a folder, not of a file', { file: path });
  const packing = /\.(xz|bz2?|zstd?|lz|lzma|lz4|lzo|zip|7z|rar|tar|t[gx]z|tbz2?|tar\.gz)$/i.exec(path)?.[0];
  if (packing === undefined) return;
  throw new GrewtsError(
    `this name promises a ${packing} file, which grewts cannot write`,
    { file: path },
    'End the name in .gz for gzip, or pipe the output into another compressor.',
  );
}

/** The kind of grammar that a name promises, if any. */
export const grammarKindOf = (path: string): string | undefined => /\.(cdg|dsg)(\.gz)?$/.exec(path.toLowerCase())?.[1];

export const grammarTitle = (kind: string): string => `a ${kind.toUpperCase()}`;

/** Refuses a name that promises a format of corpora or of grammars other than `content`, which is given by its title. */
export function refuseMisnamed(path: string, content: string): void {
  const kind = grammarKindOf(path);
  const promised = kind === undefined ? formatOfPath(path)?.title : grammarTitle(kind);
  if (promised === undefined || promised === content) return;
  // If the name is that of an input, that is the graver mistake, and the one to report.
  refuseInput(path, path);
  throw new GrewtsError(
    `this name promises ${promised}, but the output is ${content}`,
    { file: path },
    'Give the file another extension.',
  );
}
