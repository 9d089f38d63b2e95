/** Edits between two texts, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** How far `candidate` is from what the user typed, or Infinity if it is too far to suggest. Case counts little. */
export function remoteness(typed: string, candidate: string): number {
  const reach = Math.min(3, Math.floor(typed.length / 3) + 1);
  if (Math.abs(typed.length - candidate.length) > reach || typed.length > 200) return Number.POSITIVE_INFINITY;
  const edits = editDistance(typed.toLowerCase(), candidate.toLowerCase());
  if (edits > reach || edits >= typed.length) return Number.POSITIVE_INFINITY;
  return edits + editDistance(typed, candidate) / 1000;
}

/** The candidates that the user most likely meant: all those that are nearest, sorted. */
export function allNearest(typed: string, candidates: Iterable<string>): string[] {
  let best: string[] = [];
  let least = Number.MAX_VALUE;
  for (const candidate of candidates) {
    const distance = remoteness(typed, candidate);
    if (distance < least) [best, least] = [[], distance];
    if (distance === least) best.push(candidate);
  }
  return [...new Set(best)].sort();
}

export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  return allNearest(typed, candidates)[0];
}

/** A hint for an error, if some candidate is near. `show` spells a candidate as it would be typed. */
export function didYouMean(
  typed: string,
  candidates: Iterable<string>,
  show = (text: string): string => text,
): string | undefined {
  const best = allNearest(typed, candidates).slice(0, 4).map(show);
  return best.length === 0 ? undefined : `Did you mean ${best.join(' or ')}?`;
}
