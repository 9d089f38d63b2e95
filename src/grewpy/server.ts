// The wire: each connection brings one call and takes one reply. A message is its length in ten digits, then its bytes.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { LIMITS, limitText } from '../limits.js';
import { ownerCheck } from './owner.js';

const LOOPBACK = '127.0.0.1';
const DIGITS = 10;
/** How long a connection may be silent while its call is still to come. */
const IDLE_MILLISECONDS = 60_000;

export const errorReply = (message: string): string => JSON.stringify({ status: 'ERROR', message });

/** The next call on a connection, or the reason for which it is refused. One that is cut short gives nothing. */
function receive(socket: Socket): Promise<Buffer | string | undefined> {
  return new Promise((resolve) => {
    let pieces: Buffer[] = [];
    let received = 0;
    let digits = '';
    const finish = (outcome?: Buffer | string): void => {
      // grewpy sends each call twice over. The socket goes on flowing, since unread bytes would reset the connection.
      socket.off('data', take);
      pieces = [];
      resolve(outcome);
    };
    const take = (piece: Buffer): void => {
      pieces.push(piece);
      received += piece.length;
      if (digits.length < DIGITS) digits = Buffer.concat(pieces, Math.min(received, DIGITS)).toString('latin1');
      const length = Number(digits);
      if (/\D/.test(digits)) finish('a message starts with its length in ten digits');
      else if (length > LIMITS.messageBytes)
        finish(`this call is longer than the limit of ${limitText('messageBytes')}`);
      else if (received >= DIGITS + length) finish(Buffer.concat(pieces, DIGITS + length).subarray(DIGITS));
    };
    socket.on('data', take);
    for (const event of ['end', 'close']) socket.on(event, () => finish());
  });
}

/** grewpy takes the ten digits in a single read, so they go out in one piece with the start of the reply. */
function send(socket: Socket, reply: Uint8Array): void {
  socket.end(Buffer.concat([Buffer.from(String(reply.length).padStart(DIGITS, '0')), reply]));
}

/** Listens on 127.0.0.1, and has the calls answered one at a time. Port 0 lets the system choose. */
export async function serve(
  port: number,
  answer: (call: Uint8Array) => Promise<Uint8Array>,
): Promise<{ port: number; checksOwner: boolean }> {
  const server = createServer({ allowHalfOpen: true, noDelay: true });
  await once(server.listen(port, LOOPBACK), 'listening');
  const bound = (server.address() as AddressInfo).port;
  const isOwn = ownerCheck([LOOPBACK, bound]);
  let last: Promise<unknown> = Promise.resolve();
  // A connection that cannot be accepted, as when too many are open, is no reason to stop.
  server.on('error', () => {});
  server.on('connection', async (socket) => {
    // A caller that goes away loses its reply, and nothing else happens.
    socket.on('error', () => {}).setTimeout(IDLE_MILLISECONDS, () => socket.destroy());
    const receiving = receive(socket);
    const call = (await isOwn?.(socket)) === false ? undefined : await receiving;
    if (call === undefined) return void socket.destroy();
    if (typeof call === 'string') return send(socket, Buffer.from(errorReply(call)));
    socket.setTimeout(0);
    last = last.then(async () => send(socket, await answer(call)));
  });
  return { port: bound, checksOwner: isOwn !== undefined };
}
