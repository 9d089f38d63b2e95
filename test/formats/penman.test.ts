// The names, features and edges that are expected here are those that Grew 1.20 gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSentences } from '../../src/index.js';
import { clusters, count, file } from '../requests/support.js';
import { grewts, output } from '../support/cli.js';

const WANT = `# ::id w1 ::preferred
# ::snt The cat wants to sleep.
(w / want-01~e.2 :mode expressive
  :ARG0 (c / cat :name "Tom \\"T\\"" :quant 1)
  :ARG1 (s / sleep-01 :ARG0 c))
`;
const CORPUS = `# A title\n\n${WANT}\n(r / rain-01\n\n  :polarity -)\n`;
const amr = (text) => file(text, 'in.amr');
const apply = (pattern, commands, text = CORPUS, strategy = 'Try(r)') => {
  const rules = file(`rule r { pattern { ${pattern} } commands { ${commands} } }`, 'r.grs');
  return grewts('transform', '-grs', rules, '-strat', strategy, amr(text));
};
const meaning = (graph) => ({
  nodes: graph.mapNodes((name, features) => JSON.stringify([name, features])).sort(),
  edges: graph.mapEdges((_, { label }, source, target) => `${source} ${label[1]} ${target}`).sort(),
});

test('variables and constants are nodes, and other bare words are features', () => {
  const [want, rain] = parseSentences(CORPUS);
  expect(want.mapNodes((name, features) => [name, { ...features }])).toEqual([
    ['w', { concept: 'want-01', mode: 'expressive' }],
    ['s', { concept: 'sleep-01' }],
    ['c', { concept: 'cat' }],
    ['v_2', { value: '1' }],
    ['v_1', { value: 'Tom "T"' }],
  ]);
  expect(meaning(want).edges).toEqual(['c name v_1', 'c quant v_2', 's ARG0 c', 'w ARG0 c', 'w ARG1 s']);
  expect(want.getAttribute('meta')).toMatchObject({ sent_id: 'w1', preferred: 'YES', text: 'The cat wants to sleep.' });
  expect(rain.getAttribute('meta')).toEqual({ sent_id: '__00002', code: '(r / rain-01\n\n  :polarity -)\n' });
});

test('it is told by its content, searched, shown and drawn', async () => {
  const request = 'pattern { P -[ARG0]-> A }';
  expect(await clusters(request, 'P.concept', CORPUS.replaceAll('\n', '\r\n'))).toEqual({
    'want-01': 1,
    'sleep-01': 1,
  });
  expect(output(await grewts('search', request, amr(CORPUS)))).toContain(
    'The cat wants to sleep. [P: sleep-01] [A: cat]',
  );
  const svg = output(await grewts('draw', amr(CORPUS), '--format', 'svg'));
  const levels = Array.from(svg.matchAll(/translate\(0 (\d+)\).*?<title>(\w+)/g), ([, y, name]) => [name, y / 98]);
  expect(Object.fromEntries(levels)).toEqual({ w: 0, c: 1, s: 1, v_1: 2, v_2: 2 });
  expect([svg.match(/class="arrow"/g).length, svg.match(/stroke-dasharray/g).length]).toEqual([5, 1]);
});

test('it is cut into chunks and shards between graphs', async () => {
  const text = `${WANT}\n(a / b)\n(c / d :e\n(f / g))\n`.repeat(150).replaceAll('sleep.', 'z'.repeat(4000));
  expect(Object.keys(await clusters('', 'meta.sent_id', text))).toHaveLength(301);
  const path = amr(text);
  const shards = await Promise.all([0, 1, 2].map((at) => grewts('search', '--count', '', path, '--shard', `${at}/3`)));
  expect(shards.map(({ stdout }) => Number(stdout)).reduce((a, b) => a + b)).toBe(450);
  expect(output(await grewts('transform', path))).toBe(text);
});

test('a graph that changes keeps its order and its spellings, and any other is copied', async () => {
  const result = await apply('S [concept="sleep-01"]', 'add_node N; N.concept = bed; add_edge S -[location]-> N');
  const changed = `(w / want-01~e.2
      :mode expressive
      :ARG0 (c / cat
            :name "Tom \\"T\\""
            :quant 1)
      :ARG1 (s / sleep-01
            :ARG0 c
            :location (b / bed)))`;
  expect(output(result)).toBe(CORPUS.replace(/\(w.*c\)\)/s, changed));
  expect(output(await apply('R [concept="rain-01"]', 'R._seen = yes'))).toBe(CORPUS);
  expect(output(await apply('R [concept="rain-01"]', 'R._seen = yes', CORPUS, 'r'))).toBe(
    CORPUS.replace(`${WANT}\n`, ''),
  );
});

test('a node that loses its place is defined where it is next named, or reached by an inverse role', async () => {
  const moved = await apply('e: W -[ARG0]-> C; W [mode]', 'del_edge e');
  expect(output(moved)).toMatch(/sleep-01\s+:ARG0 \(c \/ cat/);
  const inverted = await apply('e: W -[ARG1]-> S', 'del_edge e');
  expect(output(inverted)).toContain(':ARG0-of (s / sleep-01)');
  expect(inverted.stderr).toContain('sentence w1: no edge leads from the top to s');
  expect((await apply('C [concept=cat]', 'del_node C')).stderr).toContain('is not connected');
});

test('any graph comes back from JSON with its meaning', async () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('n0', 'n1', 'imperative'), tie('term')), { maxLength: 4 }),
  }));
  const texts = fc.sample(term, { seed: 1, numRuns: 100 }).map((tree) => {
    let nodes = 0;
    const print = (one) =>
      typeof one === 'string' ? one : `(n${nodes++} / c${one.map((part, at) => ` :r${at} ${print(part)}`).join('')})`;
    return print(tree);
  });
  const json = output(await grewts('transform', '-json', amr(texts.join('\n'))));
  const back = output(await grewts('transform', '--penman', file(json)));
  expect(parseSentences(back).map(meaning)).toEqual(parseSentences(texts.join('\n')).map(meaning));
});

test.each([
  ['(a / b\n :c (d / e)', ':3: this bracket is never closed'],
  ['(a / b\n :c d))', ':4:7: the graph has already ended'],
  ['(a / b\n :c "d)', ':4:5: this string is never closed'],
  ['(a / b\n :c)', ':4:4: expected a value for :c'],
  ['(a / b\n :c (a / d))', ':4:6: the variable a is defined twice'],
  [`(a / b ${':c (d / e '.repeat(100)})`, 'nests deeper'],
])('%j is refused at its place, and spoils no other graph', async (graph, message) => {
  const text = `(x / y)\n\n${graph}\n\n(x / y)\n`;
  expect((await grewts('search', '--count', '', amr(text))).stderr).toContain(message);
  expect(await count('', text, '--skip-invalid')).toBe(2);
  expect(output(await grewts('transform', amr(text), '--skip-invalid'))).toBe(text);
});
