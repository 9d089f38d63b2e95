// What is served, and what was served by the first release.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CommandLines } from '../../src/web/command-lines.js';
import { readState } from '../../src/web/state.js';
import { scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';
import { runShown, sentence, serve } from './support.js';

test('each released route still gives all that it gave', async () => {
  const { post } = await serve([join(root, 'test/web/rain.conllu')]);
  const lines = readFileSync(join(root, 'test/web/released-answers.jsonl'), 'utf8').trim().split('\n');
  for (const { route, fields, status, answer } of lines.map((line) => JSON.parse(line))) {
    const response = await post(route, fields);
    const given = await (route.includes('.') ? response.text() : response.json());
    expect({ status: response.status, answer: given }, `${route} ${fields}`).toMatchObject({ status, answer });
  }
});

test('a folder sees files come and go, and a folder of corpora sees corpora', async () => {
  const path = scratch({ 'one/a.conllu': sentence('a', ['w']), 'many/x/x.conllu': sentence('x', ['w']) });
  const { ask } = await serve([path('one'), path('many')]);
  const found = async (corpus) => (await ask('search', { corpus })).items.map(({ id }) => id);
  writeFileSync(path('one/b.conllu'), sentence('b', ['w']));
  expect(await found('one')).toEqual(['a', 'b']);
  rmSync(path('one/a.conllu'));
  expect(await found('one')).toEqual(['b']);

  mkdirSync(path('many/y'));
  writeFileSync(path('many/y/y.conllu'), sentence('y', ['w']));
  rmSync(path('many/x'), { recursive: true });
  expect([(await ask('overview')).corpora, await found('*')]).toEqual([
    ['one', 'y'],
    ['b', 'y'],
  ]);
  expect((await ask('search', { corpus: 'x' })).reason).toBe('no corpus named x is being served');

  rmSync(path('one/b.conllu'));
  expect((await ask('search', { corpus: '*' })).totals).toMatchObject({
    count: 1,
    advice: [{ reason: `${path('one')} is left out: this folder holds no corpus` }],
  });
});

test('a shown command names each kind of corpus, and repeats the flags that say how to read it', async () => {
  const file = (name, count) => `# newdoc id = d\n${sentence(name, ['w'], { label: 'mod@x' }).repeat(count)}`;
  const path = scratch({
    "it's $HOME.conllu": file('f', 2),
    'folder/a.conllu': file('a', 1),
    'folder/b.conllu': file('b', 2),
    'release/x/x.conllu': file('x', 4),
    'release/y/y.conllu': file('y', 5),
    'listed/l.conllu': file('l', 6),
    'list.json': JSON.stringify([{ id: 'named', directory: 'listed', config: 'ud' }]),
  });
  const operands = ["it's $HOME.conllu", 'folder', 'release', 'list.json'].map(path);
  const { ask } = await serve([...operands, '--documents', '--config', 'sud', '--skip-invalid']);
  const overview = await ask('overview');
  const counts = [];
  for (const corpora of [...overview.corpora.map((name) => [name]), ['x', 'folder'], ['*']]) {
    const fields = [['request', 'global { "newdoc id" = d }'], ...corpora.map((name) => ['corpus', name])];
    const lines = new CommandLines(overview, readState(new URLSearchParams(fields)));
    const { count } = (await ask('search', fields)).totals;
    expect(await runShown(lines.matches().text, '--count')).toBe(`${count}\n`);
    expect(await runShown(lines.check(false).text, '--format', 'json')).toMatch(/^\[/);
    counts.push(count);
  }
  expect(counts).toEqual([2, 3, 4, 5, 6, 7, 20]);
});

test('the rules of the view Check can be named, and a sentence that cannot be read is a finding', async () => {
  const path = scratch({
    'c.conllu': `${sentence('a', ['x', 'y'])}1\tbroken\n\n`,
    'no-dep.req': 'pattern { G -[dep]-> D }',
  });
  const { ask } = await serve([path('c.conllu'), '--skip-invalid', '--rules', path('no-dep.req')]);
  const overview = await ask('overview');
  for (const [fields, rules] of [
    [{}, ['no-dep', 'malformed']],
    [{ finding: 'no-dep' }, ['no-dep']],
    [{ finding: 'malformed' }, ['malformed']],
  ]) {
    const { items, totals } = await ask('check', fields);
    const { text } = new CommandLines(overview, readState(new URLSearchParams(fields))).check(totals.refused > 0);
    const printed = JSON.parse(await runShown(text, '--format', 'json'));
    expect(items.map(({ rule }) => rule)).toEqual(rules);
    expect(items).toMatchObject(printed.map(({ rule, line, message }) => ({ rule, line, message })));
  }
});

test('metadata in Windows-1252 is read in the page as it is by a command', async () => {
  const path = scratch({ 'one/a.conllu': `# speaker = ann\n${sentence('a', ['w'])}` });
  writeFileSync(path('one/metadata.json'), '{"speaker": {"ann": {"town": "Orléans"}}}', 'latin1');
  const { ask } = await serve([path('one')]);
  const found = async (town) => (await ask('search', { request: `global { town = "${town}" }` })).items.length;
  expect([await found('Orléans'), await found('Paris')]).toEqual([1, 0]);
});
