/**
 * The heads of the best projective tree with one root word, by the algorithm of Eisner (1996). Words count from 1, and
 * `scores[dependent * size + governor]` is the score of a dependency. Some tree must have a finite score.
 */
export function bestProjective(scores: Float64Array, size: number): number[] {
  // Both tables are indexed by the head of a span, which is at one end, and by its other end. In a complete span the
  // head has all its descendants up to that end. In a linked span it governs the word at that end.
  const complete = new Float64Array(size * size);
  const linked = new Float64Array(size * size);
  const completeSplit = new Int16Array(size * size);
  const linkedSplit = new Int16Array(size * size);

  function link(start: number, end: number): void {
    let [best, bestSplit] = [-Infinity, start];
    for (let split = start; split < end; split++) {
      const score = complete[start * size + split] + complete[end * size + split + 1];
      if (score <= best) continue;
      best = score;
      bestSplit = split;
    }
    linked[start * size + end] = best + scores[end * size + start];
    linked[end * size + start] = best + scores[start * size + end];
    linkedSplit[start * size + end] = bestSplit;
  }

  function finish(head: number, end: number, step: number): void {
    let [best, bestSplit] = [-Infinity, end];
    for (let split = end; split !== head; split -= step) {
      const score = linked[head * size + split] + complete[split * size + end];
      if (score <= best) continue;
      best = score;
      bestSplit = split;
    }
    complete[head * size + end] = best;
    completeSplit[head * size + end] = bestSplit;
  }

  for (let end = 2; end < size; end++) {
    for (let start = end - 1; start > 0; start--) {
      const isWanted = scores[end * size + start] > -Infinity || scores[start * size + end] > -Infinity;
      if (isWanted) link(start, end);
      else linked[start * size + end] = linked[end * size + start] = -Infinity;
      finish(start, end, 1);
      finish(end, start, -1);
    }
  }

  const heads = Array.from({ length: size }, (_, word): number => (word === 0 ? -1 : 0));
  function follow(head: number, end: number): void {
    if (head === end) return;
    const dependent = completeSplit[head * size + end];
    const [left, right] = [Math.min(head, dependent), Math.max(head, dependent)];
    heads[dependent] = head;
    follow(left, linkedSplit[left * size + right]);
    follow(right, linkedSplit[left * size + right] + 1);
    follow(dependent, end);
  }

  const rooted = (word: number): number =>
    scores[word * size] + complete[word * size + 1] + complete[word * size + size - 1];
  let root = 1;
  for (let word = 2; word < size; word++) if (rooted(word) > rooted(root)) root = word;
  follow(root, 1);
  follow(root, size - 1);
  return heads;
}
