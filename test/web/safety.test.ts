import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { built, program, sample, scratch } from '../support/cli.js';
import { launch } from './explorer.mjs';
import { eventually, RUNAWAYS, sentence, serve, shared } from './support.js';

const explorer = shared([sample]);
const VERBS = { request: 'pattern { V [upos=VERB] }' };
const hasProc = existsSync('/proc/self/stat');

/** Unlike fetch, this sends the path and the headers as they are given. It always goes to the explorer's own socket. */
function statusOf(url, path, headers = {}, method = 'GET') {
  return new Promise((resolve, reject) => {
    request(url, { path, headers, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('it prints its URL and nothing else on stdout, and ends well on Ctrl-C, even amid a runaway', async () => {
  const { printed, post, ask, stop } = await serve([sample]);
  const runaway = post('search', { request: RUNAWAYS.regex }).catch(() => {});
  await ask('search', VERBS);
  expect(await stop()).toBe(0);
  await runaway;
  expect(printed.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  expect(printed.stderr).not.toContain('error');
});

test.runIf(hasProc)('it listens on the loopback address only', async () => {
  const port = Number(new URL((await explorer()).url).port)
    .toString(16)
    .toUpperCase()
    .padStart(4, '0');
  const sockets = ['tcp', 'tcp6']
    .filter((name) => existsSync(`/proc/net/${name}`))
    .map((name) => readFileSync(`/proc/net/${name}`, 'utf8'));
  expect(
    Array.from(sockets.join('').matchAll(new RegExp(`(\\w+):${port} \\w+:0000 0A`, 'g')), ([, address]) => address),
  ).toEqual(['0100007F']);
});

test('a port that was named must be free, but the usual one gives way', async () => {
  const { port } = new URL((await explorer()).url);
  expect(built(['serve', sample, '--port', port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${port} is in use`),
  });
  const two = await Promise.all([launch(program, [sample]), launch(program, [sample])]);
  onTestFinished(() => Promise.all(two.map(({ stop }) => stop())));
  expect(two[0].url).not.toBe(two[1].url);
});

test('a broken corpus or flag is refused before anything is served', () => {
  const path = scratch({ 'bad.conllu': '1\tonly\n' });
  for (const [words, message] of [
    [[path('bad.conllu'), '--port', '0'], 'bad.conllu:1: '],
    [[path('absent.conllu')], 'there is no such file'],
    [[sample, '--port', '70000'], '--port takes'],
    [[sample, '--timeout', '0'], '--timeout takes'],
  ]) {
    const { status, stdout, stderr } = built(['serve', ...words]);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(message)]);
    expect(stderr).not.toContain('bug');
  }
});

test('a foreign Host or Origin is refused', async () => {
  const { url } = await explorer();
  const { host, port, origin } = new URL(url);
  const statuses = (headers) =>
    Promise.all([statusOf(url, '/', headers), statusOf(url, '/api/search', headers, 'POST')]);
  for (const headers of [{}, { origin }, { host: `localhost:${port}`, origin: `http://localhost:${port}` }])
    expect(await statuses(headers)).toEqual([200, 200]);
  for (const headers of [
    { host: `other.example:${port}` },
    { host: `other.example:${port}`, origin: `http://other.example:${port}` },
    { host: `127.0.0.1.other.example:${port}` },
    { host: '127.0.0.1' },
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: `https://${host}` },
    { origin: 'http://127.0.0.1:1' },
  ])
    expect(await statuses(headers), JSON.stringify(headers)).toEqual([403, 403]);
});

test('it serves its assets and nothing beside them', async () => {
  const { url } = await explorer();
  for (const path of ['/page.js', '/page.css', '/icon.svg']) expect(await statusOf(url, path)).toBe(200);
  for (const path of ['/server.cjs', '/../cli.cjs', '/package.json', '/corpora/sample-ud.conllu', '/api/search'])
    expect(await statusOf(url, path), path).toBe(404);
  expect(await statusOf(url, '/api/constructor', {}, 'POST')).toBe(404);
  const policy = (await fetch(url)).headers.get('content-security-policy');
  expect(policy).toMatch(/default-src 'none'; script-src 'self';/);
  expect(policy).not.toContain('unsafe');
});

test('no file is read for a typed request, rule or corpus name', async () => {
  const rule = 'rule r { pattern { X [upos=VERB] } commands { X.upos = V } }';
  const path = scratch({ 'r.grs': rule, 'l.lex': 'a\nb\n', 'q.req': VERBS.request });
  const { ask } = await explorer();
  const named = (name) => JSON.stringify(path(name));
  for (const rules of [
    `include ${named('r.grs')}`,
    `package p { import ${named('r.grs')} }`,
    rule.replace('rule r', `rule r (l from ${named('l.lex')})`),
  ])
    expect(await ask('rewrite', { rules })).toMatchObject({
      reason: 'the explorer reads no file that a rule names',
      place: { line: 1 },
    });
  expect((await ask('search', { request: path('q.req') })).reason).toMatch(/^expected /);
  expect((await ask('search', { corpus: sample })).reason).toMatch(/^no corpus named/);
});

test('a text that is too long is refused', async () => {
  const { ask } = await explorer();
  expect((await ask('search', { request: ' '.repeat(300_000) })).reason).toContain('longer than the limit');
});

/** The share of a core that a process uses over half a second. */
async function load(pid) {
  const ticks = () =>
    readFileSync(`/proc/${pid}/stat`, 'utf8')
      .split(' ')
      .slice(13, 15)
      .reduce((sum, one) => sum + Number(one), 0);
  const before = ticks();
  await sleep(500);
  return (ticks() - before) / 50;
}

test.each(Object.keys(RUNAWAYS))(
  'a runaway %s is stopped at the time limit, while the server goes on answering',
  async (kind) => {
    const { ask, pid } = await serve([sample, '--timeout', '2']);
    const runaway = ask('search', { request: RUNAWAYS[kind] });
    expect(await Promise.race([runaway, ask('overview')])).toMatchObject({ corpora: ['sample-ud'] });
    expect((await runaway).reason).toBe('this search was stopped at the time limit of 2 seconds');
    if (hasProc) await eventually(() => load(pid)).toBeLessThan(0.03);
    await eventually(async () => (await ask('search', VERBS)).totals?.read).toBe(40);
  },
);

test.runIf(hasProc)('a runaway that nobody waits for is killed, with the threads that it started', async () => {
  // The sentences that hold the regular expression up come last, when a second thread is at work.
  const harmless = sentence('s', Array(20).fill('word')).repeat(40_000);
  const path = scratch({ large: harmless + readFileSync(sample, 'utf8').repeat(200) });
  const { post, pid } = await serve([path('large'), '--timeout', '600', '--jobs', '2']);
  const control = new AbortController();
  const runaway = post('search', { request: RUNAWAYS.regex }, control.signal).catch((error) => error.name);
  await sleep(1500);
  await eventually(() => load(pid)).toBeGreaterThan(0.1);
  control.abort();
  expect(await runaway).toBe('AbortError');
  await eventually(() => load(pid)).toBeLessThan(0.03);
});

test('runaways from several pages cannot pile up', async () => {
  const { ask } = await serve([sample, '--timeout', '600']);
  const five = Array.from({ length: 5 }, () => ask('search', { request: RUNAWAYS.search }).catch(() => {}));
  expect((await Promise.race(five)).reason).toBe('this search was stopped to make room for newer ones');
});

test('the other commands do not load the server', () => {
  expect(readFileSync(program.replace('cli.cjs', 'main.cjs'), 'utf8')).not.toMatch(/node_modules\/@?(hono|codemirror)/);
});
