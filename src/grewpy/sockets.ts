// Two ways to ask Linux who has opened a TCP socket: a table that is always there, and a query that is far quicker.
import { spawn } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { endianness } from 'node:os';

export type Endpoint = readonly [address: string, port: number];

/** A socket that its process has closed has no inode, and is said to be root's, whoever had opened it. */
const userIfOpen = (user: number, inode: number): number | undefined => (inode === 0 ? undefined : user);

const LITTLE_ENDIAN = endianness() === 'LE';
const bytesOf = (address: string): Buffer => Buffer.from(address.split('.').map(Number));

/** In a line of the table, counted from the socket's own address. */
const [USER_FIELD, INODE_FIELD] = [6, 8];

function spelled([address, port]: Endpoint): string {
  const bytes = LITTLE_ENDIAN ? bytesOf(address).reverse() : bytesOf(address);
  return `${bytes.toString('hex')}:${port.toString(16).padStart(4, '0')}`.toUpperCase();
}

/** Reads the table of all IPv4 sockets as far as the one with these ends. The kernel takes milliseconds to list them. */
export function userInTable(own: Endpoint, other: Endpoint): number | undefined {
  const [ends, buffer] = [`${spelled(own)} ${spelled(other)} `, Buffer.allocUnsafe(512)];
  let descriptor: number | undefined;
  try {
    descriptor = openSync('/proc/net/tcp', 'r');
    for (let text = '', length = 1; length > 0; text = text.slice(text.lastIndexOf('\n') + 1)) {
      length = readSync(descriptor, buffer);
      text += buffer.toString('latin1', 0, length);
      const start = text.indexOf(ends);
      if (start < 0 || start > text.lastIndexOf('\n')) continue;
      const fields = text.slice(start).split(/\s+/);
      return userIfOpen(Number(fields[USER_FIELD]), Number(fields[INODE_FIELD]));
    }
  } catch {
    // A table that cannot be read names nobody.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return undefined;
}

// The messages of sock_diag(7): a netlink header, then `inet_diag_req_v2` in a query and `inet_diag_msg` in its answer.
const [QUERY_BYTES, ANSWER_BYTES] = [72, 88];
const [SOCK_DIAG_BY_FAMILY, NLM_F_REQUEST, AF_INET, IPPROTO_TCP] = [20, 1, 2, 6];

function query(own: Endpoint, other: Endpoint): Buffer {
  const bytes = Buffer.alloc(QUERY_BYTES);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  view.setUint32(0, QUERY_BYTES, LITTLE_ENDIAN);
  view.setUint16(4, SOCK_DIAG_BY_FAMILY, LITTLE_ENDIAN);
  view.setUint16(6, NLM_F_REQUEST, LITTLE_ENDIAN);
  bytes.set([AF_INET, IPPROTO_TCP], 16);
  view.setUint16(24, own[1]);
  view.setUint16(26, other[1]);
  bytes.set(bytesOf(own[0]), 28);
  bytes.set(bytesOf(other[0]), 44);
  // The socket may be in any state, and have any cookie.
  return bytes.fill(0xff, 20, 24).fill(0xff, 64, 72);
}

/** If no socket has both ends, the kernel answers for one that listens at the first, so the other port is checked. */
function userInAnswer(answer: Buffer, other: Endpoint): number | undefined {
  const view = new DataView(answer.buffer, answer.byteOffset);
  if (view.getUint16(4, LITTLE_ENDIAN) !== SOCK_DIAG_BY_FAMILY || view.getUint16(22) !== other[1]) return undefined;
  return userIfOpen(view.getUint32(80, LITTLE_ENDIAN), view.getUint32(84, LITTLE_ENDIAN));
}

/** Node cannot open a netlink socket. Whoever uses grewpy has a Python, which passes the messages on until its input ends. */
const RELAY = `
import os, socket
kernel = socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, 4)
for query in iter(lambda: os.read(0, ${QUERY_BYTES}), b""):
    kernel.send(query)
    os.write(1, kernel.recv(4096)[:${ANSWER_BYTES}].ljust(${ANSWER_BYTES}))
`;

/** Gives the function that asks the kernel about one socket. It names nobody if there is no Python, or once that has ended. */
export function startQueries(): (own: Endpoint, other: Endpoint) => Promise<number | undefined> {
  // In a process group of its own, the relay is spared by Ctrl-C.
  const relay = spawn('python3', ['-I', '-S', '-c', RELAY], { stdio: ['pipe', 'pipe', 'ignore'], detached: true });
  const waiting: ((answer?: Buffer) => void)[] = [];
  let ended = false;
  const end = (): void => {
    ended = true;
    for (const resume of waiting.splice(0)) resume();
  };
  for (const emitter of [relay, relay.stdin, relay.stdout]) emitter.on('error', end).on('close', end);
  let received = Buffer.alloc(0);
  relay.stdout.on('data', (piece: Buffer) => {
    received = Buffer.concat([received, piece]);
    for (; received.length >= ANSWER_BYTES; received = received.subarray(ANSWER_BYTES)) waiting.shift()?.(received);
  });
  return (own, other) =>
    new Promise((resolve) => {
      if (ended) return resolve(undefined);
      waiting.push((answer) => resolve(answer && userInAnswer(answer, other)));
      relay.stdin.write(query(own, other));
    });
}
