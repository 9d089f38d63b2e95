// grewpy has no means to send a secret, so the backend asks the system whose connection it has accepted.
import type { Socket } from 'node:net';
import { type Endpoint, startQueries, userInTable } from './sockets.js';

const NO_PEER: Endpoint = ['0.0.0.0', 0];

/**
 * Gives the test of whether a connection to the backend comes from the user who runs it. There is none where the system
 * does not list the backend's own socket.
 */
export function ownerCheck(backend: Endpoint): ((socket: Socket) => Promise<boolean>) | undefined {
  // The table may change between two reads and hide a line, so a socket that is missed is sought once more.
  const listed = (own: Endpoint, other: Endpoint): number | undefined =>
    userInTable(own, other) ?? userInTable(own, other);
  const user = listed(backend, NO_PEER);
  if (user === undefined) return undefined;

  // Queries are used from the moment that one has given the right answer about the backend itself.
  const query = startQueries();
  let canQuery = false;
  void query(backend, NO_PEER).then((answer) => {
    canQuery = answer === user;
  });
  return async ({ remoteAddress = '', remotePort = 0 }) => {
    const caller: Endpoint = [remoteAddress, remotePort];
    const queried = canQuery ? await query(caller, backend) : undefined;
    return (queried ?? listed(caller, backend)) === user;
  };
}
