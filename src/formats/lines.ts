// Where lines start and end in the bytes of a file.
import { LIMITS, limitText } from '../limits.js';
import { CR, LF, SPACE, TAB } from './ascii.js';

/** Where the line that holds `at` ends: at LF, CR or the end of the bytes. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < bytes.length && (bytes[end] > CR || (bytes[end] !== LF && bytes[end] !== CR))) end++;
  return end;
}

/** Where the line after a line end starts. */
export function afterLineEnd(bytes: Uint8Array, end: number): number {
  return Math.min(bytes.length, end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1));
}

export function countLines(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] <= CR && (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF))) count++;
  }
  return count;
}

/** Past the byte-order mark at `at`, if there is one. */
export function afterMark(bytes: Uint8Array, at: number): number {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? at + 3 : at;
}

/** The first byte of a line that is not white space, a byte-order mark or the end-of-file mark of DOS. */
export function firstVisible(bytes: Uint8Array, start: number): number {
  for (let at = start; ; ) {
    if (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === 0x1a) at++;
    else if (afterMark(bytes, at) > at) at = afterMark(bytes, at);
    else if (bytes[at] === 0xc2 && bytes[at + 1] === 0xa0) at += 2;
    else return at;
  }
}

export function endsLine(bytes: Uint8Array, at: number): boolean {
  return at >= bytes.length || bytes[at] === LF || bytes[at] === CR;
}

/** The limit that the lines of one sentence go past, if any, and where. */
export function oversize(bytes: Uint8Array, start: number, end: number): { at: number; reason: string } | undefined {
  if (end - start <= LIMITS.lineBytes) return undefined;
  for (let at = start; at < end; ) {
    const stop = lineEnd(bytes, at);
    if (stop - at > LIMITS.lineBytes)
      return { at, reason: `this line is longer than the limit of ${limitText('lineBytes')}` };
    at = afterLineEnd(bytes, stop);
  }
  if (end - start <= LIMITS.sentenceBytes) return undefined;
  return { at: start, reason: `this sentence is longer than the limit of ${limitText('sentenceBytes')}` };
}
