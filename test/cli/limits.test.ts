import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Buffers } from '../../src/input/buffers.js';
import { LIMITS, limitText } from '../../src/limits.js';
import { built, grewts, program, sample, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';

const sentence = (id, length, headOf, form = (word) => `w${word}`) =>
  `# sent_id = ${id}\n${Array.from({ length }, (_, at) => `${at + 1}\t${form(at + 1)}\t_\tX\t_\t_\t${headOf(at + 1)}\tdep\t_\t_\n`).join('')}\n`;
const chain = (length) => sentence('chain', length, (word) => word - 1);
const file = (content) => scratch({ a: content })('a');

async function expectRefusal(limit, ...words) {
  const { status, stderr } = await grewts(...words);
  expect(stderr.slice(0, 2000)).toContain(`limit of ${limitText(limit)}`);
  expect(status).toBe(1);
}

test('chunks of any size are read into memory that is used again', () => {
  const buffers = new Buffers();
  const first = buffers.take(600_000);
  expect(buffers.take(600_000).buffer === first.buffer).toBe(false);
  buffers.giveBack(first.subarray(0, 10));
  const again = buffers.take(700_000);
  expect([again.length, again.buffer === first.buffer]).toEqual([700_000, true]);
});

test('the docs state every limit', () => {
  const stated = readFileSync(join(root, 'docs/limits.md'), 'utf8').match(/(?<=^\|[^|]+\| )\d[^|]*(?= \|)/gm);
  expect(stated).toEqual(expect.arrayContaining(Object.keys(LIMITS).map(limitText)));
});

describe('past a limit comes a refusal', () => {
  test('a line', () =>
    expectRefusal('lineBytes', 'table', file(`# text = ${'a'.repeat(LIMITS.lineBytes)}\n${chain(2)}`)));
  test('the bytes of a sentence', () =>
    expectRefusal(
      'sentenceBytes',
      'table',
      file(
        sentence(
          's',
          40,
          () => 0,
          () => 'a'.repeat(1 << 20),
        ),
      ),
    ));
  test('the words of a sentence', () => expectRefusal('sentenceWords', 'table', file(chain(LIMITS.sentenceWords + 1))));
  test('the text of a request', () =>
    expectRefusal('requestCharacters', 'search', file(' '.repeat(LIMITS.requestCharacters + 1)), sample));
  test('the clauses of a request', () =>
    expectRefusal('clauses', 'search', `pattern { ${'X -> Y; '.repeat(LIMITS.clauses + 1)} }`, sample));
  test.each([LIMITS.nesting + 1, 20_000])('nesting %i deep', async (depth) => {
    await expectRefusal(
      'nesting',
      'search',
      'pattern { X [] }',
      '--key',
      `${'('.repeat(depth)}X.upos${')'.repeat(depth)}`,
      sample,
    );
    await expectRefusal('nesting', 'transform', '-strat', `${'Try('.repeat(depth)}Empty${')'.repeat(depth)}`, sample);
    await expectRefusal('nesting', 'table', file(`{"meta": ${'['.repeat(depth)}${']'.repeat(depth)}}`));
  });
  test('the depth and the number of included files', async () => {
    const files = (count, text) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, at) => [
          `${at}.grs`,
          at === count - 1 ? '' : text(`include "${at + 1}.grs"\n`),
        ]),
      );
    await expectRefusal('includeDepth', 'transform', '-grs', scratch(files(100, (line) => line))('0.grs'), sample);
    await expectRefusal(
      'includedFiles',
      'transform',
      '-grs',
      scratch(files(40, (line) => line + line))('0.grs'),
      sample,
    );
  });
  test('a strategy that only calls itself', () =>
    expectRefusal('strategyDepth', 'transform', '-grs', file('strat main { Seq(main) }'), sample));
  test('the matchings of one sentence', () =>
    expectRefusal('listedMatchings', 'search', 'pattern { A []; B []; C [] }', file(chain(2000))));
  test('the output of one sentence', () =>
    expectRefusal(
      'sentenceOutputBytes',
      'search',
      'pattern { A [] }',
      file(
        sentence(
          's',
          1000,
          () => 0,
          () => 'a'.repeat(200),
        ),
      ),
    ));

  test('a gigabyte with no line break, before much of it is read and within a small heap', async () => {
    const child = spawn(process.execPath, ['--max-old-space-size=64', program, 'table']);
    const megabyte = Buffer.alloc(1 << 20, 'a');
    let [sent, stderr] = [0, ''];
    const feed = () => (++sent > 1024 ? child.stdin.end() : child.stdin.write(megabyte, (error) => error ?? feed()));
    child.stdin.on('error', () => {});
    child.stderr.on('data', (piece) => (stderr += piece));
    feed();
    expect((await once(child, 'close'))[0]).toBe(1);
    expect(stderr).toContain(`stdin:1: this line is longer than the limit of ${limitText('lineBytes')}`);
    expect(sent).toBeLessThan(40);
  });
});

describe('within the limits nothing overflows', () => {
  const KEY =
    '(height(A), proj_size(A), cont_proj_size(A), { global.is_tree }, { global.is_projective }, { global.is_cyclic })';
  const REQUEST = 'pattern { A [form=w1]; B [form=w10000]; A ->> B; A -[dep]->> B }';
  const ring = sentence('ring', 10_000, (word) => word - 1 || 10_000);

  test.each([
    ['a chain', chain(10_000), '(10000,10000,10000,Yes,Yes,No)'],
    ['a cycle', ring, '(__undefined__,10000,10000,No,Yes,Yes)'],
  ])('%s of 10,000 words', async (_, text, value) => {
    const path = file(text);
    expect(
      JSON.parse((await grewts('search', REQUEST, path, '--count', '--key', KEY, '--format', 'json')).stdout),
    ).toEqual({ [value]: 1 });
    const rules = file('rule r { pattern { X [form=w5000] } commands { del_node X } } strat main { Onf(r) }');
    expect((await grewts('transform', '-grs', rules, path)).stdout).toContain('\n9999\tw10000\t');
    for (const words of [['annotate'], ['table'], ['draw'], ['draw', '--format', 'svg'], ['transform', '-json']]) {
      expect((await grewts(...words, path)).status, words.join(' ')).toBe(0);
    }
  });

  test('the longest sentence', async () => {
    const path = file(chain(LIMITS.sentenceWords));
    expect((await grewts('search', '--count', 'pattern { A -> B }', path)).stdout).toBe(`${LIMITS.sentenceWords}\n`);
    expect((await grewts('annotate', path)).stderr).toBe('1 sentence read, 1 changed\n');
  });

  test('the longest request', async () => {
    const links = Array.from({ length: LIMITS.clauses - 1 }, (_, at) => `N${at} -> N${at + 1}`);
    expect(
      (await grewts('search', '--count', `pattern { ${links.join('; ')} }`, file(chain(LIMITS.clauses)))).stdout,
    ).toBe('2\n');
  });

  test('a strategy that calls itself once for each word', async () => {
    const rules = file(
      'rule r { pattern { X [upos=X] } commands { X.upos = Y } } strat main { Onf(all) } strat all { Seq(r, Try(all)) }',
    );
    expect((await grewts('transform', '-grs', rules, file(chain(3000)))).stdout).not.toContain('\tX\t');
  });
});

describe('--timeout', () => {
  const corpus = () =>
    file(
      `${chain(2)}${sentence(
        'slow',
        60,
        (word) => word - 1,
        () => 'a'.repeat(60),
      )}`,
    );

  test.each([
    ['an explosive request', 'pattern { A []; B []; C []; D []; E []; F []; G []; H [] }'],
    ['a regular expression', 'pattern { A [form=/(a+)+b/] }'],
  ])('stops %s and names the sentence', (_, request) => {
    const { status, stdout, stderr } = built(['search', '--count', request, corpus(), '--timeout', '0.5'], {
      timeout: 60_000,
    });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/:5: sentence slow: the time limit of 0.5 seconds/);
  });

  test('changes no answer', async () => {
    expect((await grewts('table', sample, '--timeout', '60')).stdout).toBe((await grewts('table', sample)).stdout);
  });
});

test.each([
  ['Iter', 'add_node N', 'more than 10000 rule applications'],
  ['Onf', 'X.lemma = X.lemma + X.lemma', `limit of ${limitText('lineBytes')}`],
  ['Onf', 'append_feats X ==> Y; append_feats Y ==> X', `limit of ${limitText('lineBytes')}`],
])('%s of a rule that grows for ever by "%s" stops within a small heap', (strategy, commands, message) => {
  const rules = file(`rule r { pattern { X [upos=NOUN]; Y [upos=VERB] } commands { ${commands} } }`);
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' };
  expect(built(['transform', '-grs', rules, '-strat', `${strategy}(r)`, sample], { env }).stderr).toContain(message);
});
