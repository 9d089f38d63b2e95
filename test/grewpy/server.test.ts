// The built backend as a process: its wire, its guards and its end.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startQueries, userInTable } from '../../src/grewpy/sockets.js';
import { limitText } from '../../src/limits.js';
import { sample } from '../support/cli.js';
import { lacking, root } from '../support/treebanks.js';
import { exchange, framed, replyIn, startBackend } from './client.mjs';

const program = join(root, 'dist/grewpy.cjs');
const VERSION = framed('{"command": "get_version"}');

// With no Python on the PATH, the backend has another way to learn whose connection it has.
describe.each([
  ['a running backend', []],
  ['one that finds no Python', ['env', 'PATH=']],
])('%s', (_, prefix) => {
  let backend: Awaited<ReturnType<typeof startBackend>>;
  beforeAll(async () => {
    backend = await startBackend([...prefix, process.execPath, program]);
    await backend.call('corpus_load', { files: [sample] });
  });
  afterAll(() => backend.stop());
  const expectUnharmed = async () =>
    expect(await backend.call('corpus_length', { corpus_index: 1 })).toBeGreaterThan(0);

  test('takes a call that comes twice over, as grewpy sends it, and counts lengths in bytes', async () => {
    const text = JSON.stringify({ command: 'graph_to_sentence', graph: { meta: { text: 'é'.repeat(300_000) } } });
    const reply = await exchange(backend.port, Buffer.concat([framed(text), Buffer.from(text)]));
    expect(replyIn(reply).data).toBe('é'.repeat(300_000));
  });

  test('answers a caller that has closed its own side', async () => {
    expect(replyIn(await exchange(backend.port, VERSION, { hangUp: true })).status).toBe('OK');
  });

  test('waits for a call that comes byte by byte, and serves others meanwhile', async () => {
    const socket = connect({ port: backend.port, host: '127.0.0.1', noDelay: true });
    for (const byte of VERSION.subarray(0, 12)) {
      socket.write(Uint8Array.of(byte));
      await expectUnharmed();
    }
    socket.write(VERSION.subarray(12));
    expect(replyIn(Buffer.concat(await socket.toArray())).status).toBe('OK');
  });

  test('gives each of many callers its own answer', async () => {
    const texts = Array.from({ length: 20 }, (_, at) => `text ${at}`);
    const calls = texts.map((text) => backend.call('graph_to_sentence', { graph: { meta: { text } } }));
    expect(await Promise.all(calls)).toEqual(texts);
  });

  test.each([
    ['an empty message', ''],
    ['half a length', '00000'],
    ['half a call', '0000000099{"command": "corpus_clean", "corpus_index": 1}'],
  ])('drops %s', async (_, text) => {
    expect(await exchange(backend.port, text, { hangUp: true })).toHaveLength(0);
    await expectUnharmed();
  });

  test.each([
    ['a message of length 0', '0000000000', 'ends too early'],
    ['an oversized message', '9999999999{', `limit of ${limitText('messageBytes')}`],
    ['HTTP', 'POST / HTTP/1.1\r\nHost: localhost\r\n\r\n', 'ten digits'],
    ['a negative length', '-000000001{}', 'ten digits'],
    ['bytes that are not UTF-8', framed(Buffer.from('{"command": "\xff"}', 'latin1')), 'UTF-8'],
    ['JSON nested without end', framed('['.repeat(100_000)), 'nests deeper'],
  ])('refuses %s', async (_, bytes, reason) => {
    expect(replyIn(await exchange(backend.port, bytes))).toEqual({
      status: 'ERROR',
      message: expect.stringContaining(reason),
    });
    await expectUnharmed();
  });

  test('outlives a caller that leaves before its reply, and Ctrl-C', async () => {
    const socket = connect(backend.port, '127.0.0.1');
    await new Promise((done) => socket.write(framed('{"command": "corpus_get_all", "corpus_index": 1}'), done));
    socket.resetAndDestroy();
    backend.child.kill('SIGINT');
    await expectUnharmed();
    await expectUnharmed();
  });

  test.runIf(process.platform === 'linux')('listens on 127.0.0.1 alone', () => {
    const port = backend.port.toString(16).toUpperCase().padStart(4, '0');
    const listening = new RegExp(`(\\w+):${port} 0+:0000 0A`, 'g');
    const addresses = Array.from(readFileSync('/proc/net/tcp', 'latin1').matchAll(listening), (line) => line[1]);
    expect(addresses).toEqual(['0100007F']);
  });

  // Only root can act as somebody else.
  test.runIf(process.platform === 'linux' && process.getuid() === 0).each([
    ['waits for the reply', "socket.on('data', () => process.exit(3))"],
    ['leaves at once', 'socket.destroy()'],
  ])('refuses another user who %s', async (_, ending) => {
    const call = framed('{"command": "corpus_clean", "corpus_index": 1}').toString();
    const script = `process.setuid(65534);
      const socket = require('node:net').connect(${backend.port}, '127.0.0.1').on('error', () => {});
      socket.write(${JSON.stringify(call)}, () => { console.log('sent'); ${ending} });`;
    // While the backend is stopped, the system takes the call. So a caller that leaves is gone before it is looked at.
    backend.child.kill('SIGSTOP');
    const other = spawn(process.execPath, ['-e', script]);
    const closed = once(other, 'close');
    await (ending.includes('destroy') ? closed : once(other.stdout, 'data'));
    backend.child.kill('SIGCONT');
    expect(await closed).toEqual([0, null]);
    await expectUnharmed();
  });
});

test.runIf(process.platform === 'linux')(
  'the table and a query name the user of a socket, until it is closed',
  async (context) => {
    if (spawnSync('python3', ['-V']).status !== 0) lacking(context, 'python3');
    const server = createServer({ allowHalfOpen: true }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const there = ['127.0.0.1', server.address().port];
    const socket = connect(there[1], there[0]);
    const [[accepted]] = await Promise.all([once(server, 'connection'), once(socket, 'connect')]);
    onTestFinished(() => void server.close());
    const [here, query] = [['127.0.0.1', socket.localPort], startQueries()];
    const users = async (own, other) => [userInTable(own, other), await query(own, other)];
    expect(await users(here, there)).toEqual([process.getuid(), process.getuid()]);
    expect(await users(there, ['127.0.0.1', 1])).toEqual([undefined, undefined]);
    await once(socket.destroy(), 'close');
    expect(await users(here, there)).toEqual([undefined, undefined]);
    accepted.destroy();
  },
);

test('ends with a caller that is its parent, even in the middle of an endless call', async () => {
  const graph = { nodes: { a: { form: 'a'.repeat(60) } } };
  const request = { request: 'pattern { X [form=/(a+)+b/] }' };
  const script = `import { spawn } from 'node:child_process';
    import { once } from 'node:events';
    import { exchange, framed } from ${JSON.stringify(join(root, 'test/grewpy/client.mjs'))};
    const child = spawn(process.execPath, [${JSON.stringify(program)}, '--caller', process.pid], { stdio: [0, 'pipe', 2] });
    const port = Number((await once(child.stdout, 'data'))[0]);
    const call = (fields) => exchange(port, framed(JSON.stringify(fields)));
    await call({ command: 'corpus_from_dict', graphs: { a: ${JSON.stringify(graph)} } });
    call({ command: 'corpus_count', corpus_index: 1, request: ${JSON.stringify(request)} }).then(() => process.exit(3));
    setTimeout(() => process.exit(0), 200);`;
  const caller = spawn(process.execPath, ['--input-type=module', '-e', script]);
  // The backend has inherited the caller's standard error, which therefore closes only when both have ended.
  const [errors, [status]] = await Promise.all([caller.stderr.toArray(), once(caller, 'exit')]);
  expect([errors.join(''), status]).toEqual(['', 0]);
});

test.runIf(process.platform === 'linux')('ends with a caller that nobody has waited for yet', async () => {
  // The second `sleep` takes the place of the shell, and never waits for the first.
  const parent = spawn('sh', ['-c', 'sleep 600 & echo $!; exec sleep 600']);
  onTestFinished(() => void parent.kill());
  const caller = Number((await once(parent.stdout, 'data'))[0]);
  const backend = await startBackend([process.execPath, program], ['-c', String(caller)]);
  expect(await backend.call('get_version')).toMatch(/^0\.6\.\d+-/);
  process.kill(caller);
  expect(await backend.closed).toEqual([0, null]);
});

test.each([[['--other']], [['--caller', '1; ls']], [['--port', '70000']]])('refuses the arguments %j', (words) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...words], { encoding: 'utf8' });
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('Usage: grewpy_backend')]);
});
