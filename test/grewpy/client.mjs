// Speaks grewpy's protocol, for the tests and for the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';

export function framed(text) {
  const bytes = Buffer.from(text);
  return Buffer.concat([Buffer.from(String(bytes.length).padStart(10, '0')), bytes]);
}

/** Sends some bytes on a new connection, and gives all that comes back. With `hangUp`, it then says that no more will come. */
export function exchange(port, bytes, { hangUp = false } = {}) {
  return new Promise((resolve, reject) => {
    const pieces = [];
    const socket = connect(port, '127.0.0.1');
    socket.on('data', (piece) => pieces.push(piece));
    socket.on('error', reject).on('close', () => resolve(Buffer.concat(pieces)));
    socket[hangUp ? 'end' : 'write'](bytes);
  });
}

export function replyIn(bytes) {
  if (Number(bytes.subarray(0, 10).toString()) !== bytes.length - 10) throw new Error(`badly framed: ${bytes}`);
  return JSON.parse(bytes.subarray(10).toString());
}

/** Starts a backend as grewpy does. `call` gives the data of a reply, and throws its message if it is an error. */
export async function startBackend([program, ...words], flags = ['--caller', String(process.pid)]) {
  const child = spawn(program, [...words, ...flags], { stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(child.stdout, 'data'), closed]);
  const port = Number(/^(\d+)\n$/.exec(line)?.[1]);
  if (Number.isNaN(port)) throw new Error(`the backend did not start: ${line}`);
  child.stderr.resume();
  return {
    child,
    port,
    closed,
    async call(command, fields = {}) {
      const reply = replyIn(await exchange(port, framed(JSON.stringify({ command, ...fields }))));
      if (reply.status !== 'OK') throw new Error(JSON.stringify(reply.message));
      return reply.data;
    },
    stop() {
      child.kill('SIGKILL');
      return closed;
    },
  };
}
