import { expect, test } from 'vitest';
import { memoryFault } from '../../src/memory.js';
import { built, output, scratch } from '../support/cli.js';
import { contents, line } from './support.js';

/** One sentence of some distinct words. Its pairs give the square of that many values at little cost in reading. */
const sentence = (length) =>
  `${Array.from({ length }, (_, at) => `${at + 1}\tw${at}\t_\tX\t_\t_\t${at}\tdep\t_\t_\n`).join('')}\n`;
const PAIRS = 'pattern{A[upos];B[upos]} --key A.form --key B.form';

const inHeap = (megabytes, words) =>
  built(words, { env: { ...process.env, NODE_OPTIONS: `--max-old-space-size=${megabytes}` } });

test('a frequency list takes under 400 bytes of heap for a row', () => {
  const at = scratch({ 'in.conllu': sentence(400) });
  const printed = output(inHeap(64, line(at, `search --count ${PAIRS} @in.conllu`)));
  expect(printed.split('\n')).toHaveLength(2 + 400 * 399 + 1);
});

test('a count that would fill the heap, even within one sentence, ends with a plain error', () => {
  const at = scratch({ 'in.conllu': sentence(2000) });
  const { status, stderr } = inHeap(32, line(at, `search --count ${PAIRS} @in.conllu`));
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: .*not enough memory.*\n.*max-old-space-size.*\n$/),
  ]);
});

test('so does a command that fills it unawares, and it leaves no draft', () => {
  const at = scratch({
    'a.conllu': sentence(1),
    'b.conllu': sentence(40),
    'r.grs': 'rule r { pattern { X [upos=X] } commands { X.upos = Y } } strat main { Iter(r) }',
  });
  const before = contents(at);
  const { status, stderr } = inHeap(32, line(at, 'transform -grs @r.grs @ --in-place --max-rules 100000000'));
  expect([status, stderr, contents(at)]).toEqual([1, expect.stringMatching(/^error: .*not enough memory/), before]);
});

test.for([
  ['a text of more than 512 MB', () => 'x'.repeat(2 ** 30)],
  ['not enough memory', () => new ArrayBuffer(2 ** 52)],
])('a size that V8 refuses is said plainly: %s', ([message, action]) => {
  expect(() => {
    try {
      action();
    } catch (error) {
      throw memoryFault(error);
    }
  }).toThrow(message);
});
