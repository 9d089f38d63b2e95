import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Entry } from '../../jobs/explorer/inventory.js';
import type { Part } from '../../run/run.js';
import type { Example } from '../answers.js';
import type { Library } from '../thread/protocol.js';
import { ADDRESS } from './guard.js';
import { Inventory } from './inventory.js';
import { routes } from './routes.js';
import { Threads } from './threads.js';

export interface ExplorerSettings {
  library: Library;
  /** A first reading of all the corpora. If it fails, nothing is served. */
  inventory: AsyncIterable<Part<Entry[]>>;
  examples: Example[];
  /** The first that is free is taken. */
  ports: number[];
  /** The time limit of a search. */
  seconds: number;
  report(error: unknown): void;
}

export interface Explorer {
  url: string;
  close(): void;
}

export async function startExplorer(settings: ExplorerSettings): Promise<Explorer> {
  const { library, examples, ports, report } = settings;
  const [all, each] = [new Inventory(), library.corpora.map(() => new Inventory())];
  for await (const { result, input } of settings.inventory) {
    all.add(result);
    each[library.corpora.findIndex(({ inputs }) => inputs.includes(input))].add(result);
  }
  const corpora = library.corpora.map(({ name }) => name);
  const threads = new Threads(library, settings.seconds);
  try {
    const app = routes({
      overview: { corpora, examples, basic: library.reading.basic === true },
      vocabulary: (corpus = corpora[0]) => (each[corpora.indexOf(corpus)] ?? all).vocabulary(),
      threads,
      report,
    });
    const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
    for (const port of ports) {
      try {
        await once(server.listen(port, ADDRESS), 'listening');
        break;
      } catch (error) {
        if (port === ports.at(-1)) throw error;
      }
    }
    const close = (): void => {
      // Early releases of Node 20 return nothing from `close`.
      server.close();
      server.closeAllConnections();
      threads.close();
    };
    return { url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`, close };
  } catch (error) {
    threads.close();
    throw error;
  }
}
