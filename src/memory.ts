// Turns the end of memory into a plain error. V8 itself would abort the process, so whatever grows with the data says so
// as it grows, and is stopped a little earlier.
import { GrewtsError } from './error.js';

/** How much may be taken between two looks at the heap. */
const STEP_BYTES = 1 << 20;

let hasRoom: ((bytes: number) => boolean) | undefined;
let taken = 0;

const outOfMemory = (reason = 'there is not enough memory for this job'): GrewtsError =>
  new GrewtsError(
    reason,
    {},
    'Narrow the request or its keys, or give Node more memory, as with NODE_OPTIONS=--max-old-space-size=8192.',
  );

/** Gives this thread its way to look at the heap. Only the command does so: a library leaves memory to its host. */
export function watchMemory(test: (bytes: number) => boolean): void {
  hasRoom = test;
}

/** Says that about this many bytes are going to be taken, and throws if they are not there. It is cheap to call. */
export function needMemory(bytes: number): void {
  taken += bytes;
  if (taken < STEP_BYTES) return;
  taken = 0;
  if (hasRoom?.(bytes) === false) throw outOfMemory();
}

/** Roughly what an array of some cells takes, with its place in a list and in the sorting of that list. */
export const rowBytes = (cells: number): number => 72 + 8 * cells;

/** The ways in which Node and V8 say that memory, or one of their sizes, has run out. Any other error is given back. */
export function memoryFault(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof GrewtsError) return error;
  const said = `${(error as { code?: string }).code} ${error.message}`;
  if (/OUT_OF_MEMORY|allocation failed|failed to allocate|out of memory/i.test(said)) return outOfMemory();
  const size = /maximum size exceeded/.test(said)
    ? 'more than 16 million distinct values'
    : /Invalid string length|STRING_TOO_LONG/.test(said) && 'a text of more than 512 MB';
  if (!size) return error;
  return new GrewtsError(`this job needs ${size}, which Node cannot hold in memory`, {}, 'Narrow it, or split it.');
}
