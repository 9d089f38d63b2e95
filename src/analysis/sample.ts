// Drawing at random with no regard to the order of work. Each item gets a ticket that depends only on the seed and on
// which item it is, and the lowest tickets win. So threads can draw apart, and their winners be drawn from again.

/** Spreads each bit of a 32-bit number over all the others. The constants are those of MurmurHash3's last step. */
function mixed(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** Gives the tickets of the items of one file: numbers from 0 to 1, for a sentence and the rank of a match in it. */
export function ticketsFor(seed: number, file: string): (sentence: number, rank: number) => number {
  const codes = Array.from(`${seed} ${file}`, (character) => character.codePointAt(0) as number);
  const [high, low] = [1, 2].map((start) => codes.reduce((state, code) => mixed(state + code), start));
  const bits = (state: number, sentence: number, rank: number): number => mixed(mixed(mixed(sentence) ^ state) + rank);
  return (sentence, rank) => (bits(high, sentence, rank) + bits(low, sentence, rank) / 2 ** 32) / 2 ** 32;
}

/** Keeps the items with the lowest tickets, in memory that is proportional to their number. */
export class Sample<Item> {
  private readonly size: number;
  private held: { ticket: number; item: Item }[] = [];
  private highest = Number.POSITIVE_INFINITY;

  constructor(size: number) {
    this.size = size;
  }

  /** Tells whether the ticket may yet win. Only then is its item made. */
  offer(ticket: number, make: () => Item): boolean {
    if (ticket > this.highest) return false;
    if (this.held.push({ ticket, item: make() }) >= 2 * this.size) this.thin();
    return true;
  }

  /** The winners, in the order in which they were offered. */
  drawn(): Item[] {
    this.thin();
    return this.held.map(({ item }) => item);
  }

  private thin(): void {
    if (this.held.length <= this.size) return;
    const lowest = this.held.toSorted((a, b) => a.ticket - b.ticket).slice(0, this.size);
    const winners = new Set(lowest);
    this.held = this.held.filter((one) => winners.has(one));
    this.highest = lowest[this.size - 1].ticket;
  }
}
