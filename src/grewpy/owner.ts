// grewpy has no means to send a secret, so the backend asks the system whose connection it has accepted.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Socket } from 'node:net';
import { endianness } from 'node:os';

/** Linux lists every IPv4 socket here, a line each, with the user who opened it. */
const TABLE = '/proc/net/tcp';
/** Counted from the address of the socket itself. */
const [USER_FIELD, INODE_FIELD] = [6, 8];

const hex = (number: number, digits: number): string => number.toString(16).toUpperCase().padStart(digits, '0');

/** An address as the table spells it. */
function endpoint(address: string, port: number): string {
  const bytes = address.split('.').map((byte) => hex(Number(byte), 2));
  return `${(endianness() === 'LE' ? bytes.reverse() : bytes).join('')}:${hex(port, 4)}`;
}

/** The user of the socket with these two ends. The kernel takes milliseconds to list them all, so reading stops at it. */
function userOf(own: string, other: string): number | undefined {
  const descriptor = openSync(TABLE, 'r');
  try {
    const buffer = Buffer.allocUnsafe(512);
    for (let text = '', length = 1; length > 0; text = text.slice(text.lastIndexOf('\n') + 1)) {
      length = readSync(descriptor, buffer);
      text += buffer.toString('latin1', 0, length);
      const [start, end] = [text.indexOf(`${own} ${other} `), text.lastIndexOf('\n')];
      if (start < 0 || start > end) continue;
      const fields = text.slice(start).split(/\s+/);
      // A socket that its process has closed has no inode, and is listed as root's, whoever had opened it.
      if (fields[INODE_FIELD] !== '0') return Number(fields[USER_FIELD]);
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Gives the test of whether a connection to the backend's port comes from the user who runs it. There is none where the
 * system does not list the backend's own socket.
 */
export function ownerCheck(port: number): ((socket: Socket) => boolean) | undefined {
  const backend = endpoint('127.0.0.1', port);
  const lookUp = (own: string, other: string): number | undefined => {
    try {
      // The table may change between two reads and hide a line, so a socket that is missed is sought once more.
      return userOf(own, other) ?? userOf(own, other);
    } catch {
      return undefined;
    }
  };
  const user = lookUp(backend, endpoint('0.0.0.0', 0));
  if (user === undefined) return undefined;
  return ({ remoteAddress = '', remotePort = 0 }) => lookUp(endpoint(remoteAddress, remotePort), backend) === user;
}
