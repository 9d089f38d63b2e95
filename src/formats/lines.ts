// Where lines and sentences start in the bytes of a CoNLL-U file. Chunks, shards and the reader all cut by these rules.
import { LIMITS, limitText } from '../limits.js';
import { CR, DASH, DOT, HASH, LF, SPACE, TAB, ZERO } from './ascii.js';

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

/** Whether a line's ID is 1, 1-n or 0.n: the IDs that may stand before word 2. */
function earlyId(bytes: Uint8Array, at: number): 'word' | 'before' | undefined {
  const next = bytes[at + 1];
  if (bytes[at] === ZERO) return next === DOT ? 'before' : undefined;
  if (bytes[at] !== ZERO + 1) return undefined;
  return next === DASH ? 'before' : next === TAB || next === SPACE ? 'word' : undefined;
}

/**
 * Where the next sentence starts after the first word line at or after the line start `from`, or -1 if the bytes do
 * not tell. A sentence starts after a blank line or, if that was forgotten, where the IDs start again.
 */
export function nextSentence(bytes: Uint8Array, from: number, idFirst: boolean): number {
  let lastWord = -1;
  let comments = -1;
  let blank = false;
  for (let start = from; start < bytes.length; ) {
    const visible = firstVisible(bytes, start);
    const end = lineEnd(bytes, visible);
    // A character that the end of the bytes cuts short may yet turn out to be blank, or a longer ID.
    if (end === bytes.length && end - visible < 3) break;
    if (visible === end) blank = lastWord >= 0;
    else if (blank) return start;
    else if (bytes[visible] === HASH) {
      if (lastWord >= 0 && comments < 0) comments = start;
    } else {
      const restarts = idFirst && lastWord >= 0 && earlyId(bytes, visible) && earlyId(bytes, lastWord) !== 'before';
      if (restarts && (comments >= 0 || earlyId(bytes, lastWord) !== 'word')) return comments < 0 ? start : comments;
      lastWord = visible;
      comments = -1;
    }
    start = afterLineEnd(bytes, end);
  }
  return -1;
}

/** The start of the last sentence that can be told to start in the bytes, after the first; or -1. */
export function lastSentence(bytes: Uint8Array, idFirst: boolean): number {
  for (let window = 4096; ; window *= 8) {
    const from = window >= bytes.length ? 0 : afterLineEnd(bytes, lineEnd(bytes, bytes.length - window));
    let last = -1;
    for (let at = nextSentence(bytes, from, idFirst); at >= 0; at = nextSentence(bytes, at, idFirst)) last = at;
    if (last >= 0 || from === 0) return last;
  }
}

/** How many sentences lie in bytes that end where a sentence starts. */
export function countSentences(bytes: Uint8Array, idFirst: boolean): number {
  let count = bytes.length > 0 ? 1 : 0;
  for (let at = nextSentence(bytes, 0, idFirst); at >= 0; at = nextSentence(bytes, at, idFirst)) count++;
  return count;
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
