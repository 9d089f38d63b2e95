// Replays a printed proof by the rules of the calculus, with the types that the file of a model licenses.
// It reads only those two texts, and shares no code with the parser.
import { expect } from 'vitest';

const nameIn = (valency) => valency.slice(1).replace(/~\d+$/, '');
const anchored = (category) => /^#\((.*)\)$/.exec(category)?.[1];

/** The arguments of each side are listed from the word outwards. */
function typeOf(text) {
  const [, local, potential = ''] = /^\[(.*)\](?:\^\{(.*)\})?$/.exec(text);
  const left = local.split('\\');
  const [head, ...right] = left.pop().split('/');
  return { left, head, right: right.reverse(), valencies: potential.match(/[↖↘↙↗][^↖↘↙↗]+/g) ?? [] };
}

function isLicensed(model, tag, { left, head, right, valencies }) {
  const mayCross = (arrow, valency) => model.valencies.includes(arrow + nameIn(valency));
  const isArgument = (names) => (one) =>
    anchored(one) ? mayCross(anchored(one)[0], anchored(one)) : names.includes(one);
  const own = valencies.filter(([arrow]) => '↙↘'.includes(arrow));
  const known = model.tags.filter((parts) => parts.tag === tag);
  return (known.length > 0 ? known : model.tags).some(
    (parts) =>
      own.join() === (anchored(head) ?? '') &&
      parts.heads.includes(anchored(head) ? nameIn(anchored(head)) : head) &&
      left.every(isArgument(parts.left)) &&
      right.every(isArgument(parts.right)) &&
      valencies.every((one) => mayCross('↙↖'.includes(one[0]) ? '↙' : '↘', one)) &&
      valencies.every((one) => one[0] !== '↖' || parts.left.includes(nameIn(one))) &&
      valencies.every((one) => one[0] !== '↗' || parts.right.includes(nameIn(one))),
  );
}

/** First-available pairing, as rows of the left word, its valency, the right word and its valency. */
function pairings(types) {
  const open = [];
  const pairs = [];
  types.forEach(({ valencies }, word) => {
    for (const valency of valencies.filter(([arrow]) => '↖↘'.includes(arrow))) {
      const partner = (valency[0] === '↖' ? '↙' : '↗') + valency.slice(1);
      const at = open.findLastIndex((one) => one[1] === partner);
      expect(at).not.toBe(-1);
      pairs.push([...open.splice(at, 1)[0], word, valency]);
    }
    for (const valency of valencies.filter(([arrow]) => '↙↗'.includes(arrow))) open.push([word, valency]);
  });
  expect(open).toEqual([]);
  return pairs;
}

/** Gives the tree that a proof derives, and fails if the proof is not one. `tags` are indexed like the tree. */
export function replayed(model, tags, proof) {
  const lines = proof.map((line) => line.split(/ {2,}/));
  const types = [];
  for (const [, entry] of lines.filter(([rule]) => rule === 'Lex')) {
    const word = Number.parseInt(entry, 10);
    types[word] = { ...typeOf(entry.split(' ').at(-1)), start: word, end: word };
    expect(isLicensed(model, tags[word], types[word]), entry).toBe(true);
  }
  const heads = tags.map((_, word) => (word === 0 ? -1 : 0));
  const labels = tags.map((_, word) => (word === 0 ? '' : 'root'));
  const attach = (word, head, name) => {
    expect(heads[word]).toBe(0);
    [heads[word], labels[word]] = [head, decodeURIComponent(name)];
  };
  const unused = new Set(Object.keys(types).map(Number));
  const sidesOf = ({ left, head, right }) => ({ left, head, right });
  for (const [rule, ...rest] of lines.filter(([rule]) => rule !== 'Lex' && rule[0] !== 'D')) {
    expect(['L^l', 'L^r']).toContain(rule);
    const [first, second] = rest.slice(0, 2).map((premise) => {
      const word = Number.parseInt(premise, 10);
      expect(sidesOf(typeOf(premise.split(' ').at(-1)))).toEqual(sidesOf(types[word]));
      return word;
    });
    const [head, word, side] = rule === 'L^l' ? [second, first, 'left'] : [first, second, 'right'];
    expect([unused.has(head), unused.delete(word), types[first].end + 1]).toEqual([true, true, types[second].start]);
    expect(sidesOf(types[word])).toEqual({ left: [], head: types[head][side].shift(), right: [] });
    expect(sidesOf(typeOf(rest[3]))).toEqual(sidesOf(types[head]));
    Object.assign(types[head], { start: types[first].start, end: types[second].end });
    if (!anchored(types[word].head)) attach(word, head, types[word].head);
  }
  expect([...unused].map((word) => types[word])).toMatchObject([
    { left: [], head: 'S', right: [], start: 1, end: tags.length - 1 },
  ]);
  const pairs = pairings(types);
  const printed = lines
    .filter(([rule]) => rule[0] === 'D')
    .map(([, ...ends]) => ends.flatMap((end) => [Number.parseInt(end, 10), end.split(' ').at(-1)]));
  expect(printed.map(String).sort()).toEqual(pairs.map(String).sort());
  for (const [left, valency, right] of pairs)
    attach(...(valency[0] === '↙' ? [left, right] : [right, left]), nameIn(valency));
  return { heads, labels };
}
