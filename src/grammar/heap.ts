/** A priority queue that gives the entry with the least key first. */
export class Heap<T> {
  private readonly keys: number[] = [];
  private readonly entries: T[] = [];

  get leastKey(): number {
    return this.keys[0] ?? Infinity;
  }

  push(key: number, entry: T): void {
    const { keys, entries } = this;
    let at = keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      entries[at] = entries[parent];
    }
    keys[at] = key;
    entries[at] = entry;
  }

  pop(): T | undefined {
    const { keys, entries } = this;
    const least = entries[0];
    const key = keys.pop();
    const entry = entries.pop() as T;
    if (key === undefined || keys.length === 0) return least;
    let at = 0;
    for (let child = 1; child < keys.length; at = child, child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      entries[at] = entries[child];
    }
    keys[at] = key;
    entries[at] = entry;
    return least;
  }
}
