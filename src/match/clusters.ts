import { needMemory } from '../memory.js';

/** Things sorted by the values of some keys: a leaf once no key is left, or else a level. It is plain data. */
export type Clusters<Leaf> = Leaf | Map<string, Clusters<Leaf>>;

/** Numbers of matchings. With keys, it is always a map, which is empty if nothing matched. */
export type Counts = Clusters<number>;

/** Roughly what V8 takes for an entry in the table of a map, and for an empty map. */
const [ENTRY_BYTES, MAP_BYTES] = [28, 200];

/** Comes before a new value is put in a level. A map whose size is a power of two is full, and gets a table twice as large. */
function makeRoom({ size }: ReadonlyMap<string, unknown>, value: string): void {
  const table = size === 0 ? MAP_BYTES : (size & (size - 1)) === 0 ? 2 * size * ENTRY_BYTES : 0;
  needMemory(table + ENTRY_BYTES + 2 * value.length);
}

/** Updates the leaf at the end of a path of at least one value. */
export function updateLeaf<Leaf>(
  root: Map<string, Clusters<Leaf>>,
  path: readonly string[],
  update: (leaf: Leaf | undefined) => Leaf,
): void {
  let level = root;
  for (let at = 0; at < path.length - 1; at++) {
    if (!level.has(path[at])) {
      makeRoom(level, path[at]);
      level.set(path[at], new Map());
    }
    level = level.get(path[at]) as typeof root;
  }
  const last = path[path.length - 1];
  const leaf = level.get(last) as Leaf | undefined;
  if (leaf === undefined) makeRoom(level, last);
  level.set(last, update(leaf));
}

/** Adds `more` into `counts`, whose maps it may change, and gives the sum. */
export function addCounts(counts: Counts | undefined, more: Counts): Counts {
  if (typeof more === 'number') return ((counts as number | undefined) ?? 0) + more;
  const level = counts instanceof Map ? counts : new Map<string, Counts>();
  for (const [value, inner] of more) {
    const known = level.get(value);
    if (known === undefined) makeRoom(level, value);
    level.set(value, addCounts(known, inner));
  }
  return level;
}

export function totalOf(counts: Counts): number {
  return typeof counts === 'number'
    ? counts
    : [...counts.values()].reduce((sum: number, inner) => sum + totalOf(inner), 0);
}

/** Every leaf with the values that lead to it. */
export function leavesOf<Leaf>(clusters: Clusters<Leaf>, path: string[] = []): [path: string[], leaf: Leaf][] {
  if (!(clusters instanceof Map)) return [[path, clusters]];
  return [...clusters].flatMap(([value, inner]) => leavesOf<Leaf>(inner, [...path, value]));
}
