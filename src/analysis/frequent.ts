/**
 * Finds the frequent items of a stream in bounded memory, by the method of Misra and Gries. While there is room, the
 * counts are exact. When there is none, every count is lowered by the median, and those that reach zero are forgotten.
 */
export class FrequentItems {
  readonly counts = new Map<string, number>();
  /** No count is short by more than this, so every item that came more often than this is still there. */
  shortfall = 0;
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  add(item: string, count: number): void {
    const { counts } = this;
    counts.set(item, (counts.get(item) ?? 0) + count);
    if (counts.size <= this.capacity) return;
    const median = Float64Array.from(counts.values()).sort()[counts.size >> 1];
    for (const [own, held] of counts) {
      if (held > median) counts.set(own, held - median);
      else counts.delete(own);
    }
    this.shortfall += median;
  }
}
