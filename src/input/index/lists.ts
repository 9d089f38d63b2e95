// For each value of a dictionary, the list of the sentences that hold it. A list is its length in bytes, then the gaps
// between its sentences. Each number takes a byte for every seven bits, and the top bit says that another byte follows.
import { PAGE } from './layout.js';

/** Room to work in. It holds each value of each sentence once, as its id and its gap, by turns. */
let entries = new Int32Array(0);

const sizeOf = (number: number): number => (number < 128 ? 1 : Math.ceil((32 - Math.clz32(number)) / 7));

function write(bytes: Uint8Array, start: number, number: number): number {
  let at = start;
  let rest = number;
  for (; rest >= 128; rest >>>= 7) bytes[at++] = rest | 128;
  bytes[at] = rest;
  return at + 1;
}

/** Gives the pages. `ids` is a column, of which each sentence has as many items as `counts` says. The id 0 stands for no value. */
export function encodeLists(ids: Int32Array, counts: Int32Array, values: number): Uint8Array[] {
  if (values === 0) return [];
  if (entries.length < 2 * ids.length) entries = new Int32Array(2 * ids.length);
  const count = findGaps(ids, counts, entries, new Int32Array(values + 1).fill(-1));
  const places = listLengths(entries, count, new Int32Array(values + 1));
  const bytes = makeRoom(places);
  writeGaps(entries, count, places, bytes);
  // Each place has moved on to the end of its list.
  const endOf = (page: number): number => (page < 0 ? 0 : places[Math.min((page + 1) * PAGE - 1, values)]);
  return Array.from({ length: Math.floor(values / PAGE) + 1 }, (_, page) =>
    bytes.subarray(endOf(page - 1), endOf(page)),
  );
}

/** `last` is, by id, the last sentence that had it. */
function findGaps(ids: Int32Array, counts: Int32Array, entries: Int32Array, last: Int32Array): number {
  let count = 0;
  for (let sentence = 0, at = 0; sentence < counts.length; sentence++) {
    last[0] = sentence;
    for (const end = at + counts[sentence]; at < end; at++) {
      const id = ids[at];
      const gap = sentence - last[id];
      last[id] = sentence;
      entries[count] = id;
      entries[count + 1] = gap;
      // An entry with no gap is written over. Testing for that would be a branch that the processor cannot foresee.
      count += (((0 - gap) | 0) >>> 31) << 1;
    }
  }
  return count;
}

function listLengths(entries: Int32Array, count: number, lengths: Int32Array): Int32Array {
  for (let at = 0; at < count; at += 2) lengths[entries[at]] += sizeOf(entries[at + 1]);
  return lengths;
}

function writeGaps(entries: Int32Array, count: number, places: Int32Array, bytes: Uint8Array): void {
  for (let at = 0; at < count; at += 2) places[entries[at]] = write(bytes, places[entries[at]], entries[at + 1]);
}

/** Writes the length of each list, and replaces it with the place where that list starts. */
function makeRoom(lengths: Int32Array): Uint8Array {
  const bytes = new Uint8Array(lengths.reduce((sum, length) => sum + sizeOf(length) + length, 0));
  for (let id = 0, at = 0; id < lengths.length; id++) {
    const start = write(bytes, at, lengths[id]);
    at = start + lengths[id];
    lengths[id] = start;
  }
  return bytes;
}

/** Sets to 1 the mark of each sentence that holds any of some ids, which are in rising order. */
export function markLists(readPage: (page: number) => Uint8Array, ids: readonly number[], marks: Uint8Array): void {
  let bytes: Uint8Array;
  let at = 0;
  const read = (): number => {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      number |= (byte & 127) << shift;
      if ((byte & 128) === 0) return number;
    }
  };
  // The list of the id `next` starts at `at`, unless that id opens a page.
  let next = 0;
  for (const id of ids) {
    const page = Math.floor(id / PAGE);
    if (next <= page * PAGE) [bytes, at, next] = [readPage(page), 0, page * PAGE];
    for (; next <= id; next++) {
      const end = read() + at;
      for (let sentence = -1; next === id && at < end; marks[sentence] = 1) sentence += read();
      at = end;
    }
  }
}
