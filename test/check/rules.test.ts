import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { grewts, sample, scratch } from '../support/cli.js';
import { root } from '../support/treebanks.js';
import { ALLOWED, BROKEN } from './cases.js';
import { check, checkText } from './support.js';

let rules = [];
beforeAll(async () => {
  rules = JSON.parse((await grewts('check', '--list-rules', '--format', 'json')).stdout);
});

/** Checks each text as a treebank of its own, in one run. Gives the findings of each. */
async function checkEach(texts) {
  const path = scratch(Object.fromEntries(texts.map((text, at) => [`${at}/a.conllu`, text])));
  const { findings, status, stderr } = await check(...texts.map((_, at) => path(String(at))));
  expect(status, stderr).not.toBe(1);
  return texts.map((_, at) =>
    findings.filter(({ file }) => file === path(`${at}/a.conllu`)).map(({ line, rule }) => `${line} ${rule}`),
  );
}

test('each built-in rule has a case, and each shipped request is named for its id', () => {
  const ids = rules.map(({ rule }) => rule);
  expect(Object.keys(BROKEN).sort()).toEqual(ids.toSorted());
  expect(ids.map((id) => `${id}.req`)).toEqual(expect.arrayContaining(readdirSync(join(root, 'patterns/checks'))));
});

test('each case breaks its own rule, at its own lines, and no other rule', async () => {
  const cases = Object.entries(BROKEN).flatMap(([id, own]) => own.map(([text, ...lines]) => ({ id, text, lines })));
  const found = await checkEach(cases.map(({ text }) => text));
  for (const [at, { id, text, lines }] of cases.entries())
    expect.soft(found[at], String(text)).toEqual(lines.map((line) => `${line} ${id}`));
});

test('what the guidelines allow gives no finding', async () => {
  const found = await checkEach(Object.values(ALLOWED));
  for (const [at, name] of Object.keys(ALLOWED).entries()) expect.soft(found[at], name).toEqual([]);
});

test('the status is 2 for an error, and 0 for a warning', async () => {
  expect((await checkText(BROKEN.cycle[0][0])).status).toBe(2);
  expect(await checkText(BROKEN['fixed-gap'][0][0])).toMatchObject({ status: 0, found: ['3 fixed-gap'] });
});

test('the sample corpus has no error', async () => {
  const { status, findings } = await check(sample, '--errors-only');
  expect([status, findings]).toEqual([0, []]);
});
