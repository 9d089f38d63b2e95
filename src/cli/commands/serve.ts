import { GrewtsError } from '../../error.js';
import { Buffers } from '../../input/buffers.js';
import { cutInput } from '../../input/chunks.js';
import { stem } from '../../input/corpora.js';
import { encodingNamed } from '../../input/encoding.js';
import type { FileChunk, Input } from '../../input/input.js';
import type { Example } from '../../web/answers.js';
import { type Explorer, type ExplorerSettings, startExplorer } from '../../web/server/start.js';
import { defineCommand, wholeNumber } from '../command.js';
import { indexIfLarge } from '../indexing.js';
import { BASIC, READING, Reading, TIMEOUT } from '../reading.js';
import { PAPER_REQUESTS, shippedPatterns, shippedRequest } from '../requests.js';

/** Bookmarks need the same port every time. This one spells GREW on a telephone. */
const USUAL_PORT = 4739;
const PORT_FAULTS: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' };

const example = (name: string): Example => ({ name, text: shippedRequest(name).text });

/** A pipe can be read only once, and the explorer reads for every search. */
async function keepPipe(input: Input, encoding: string | undefined, strict: boolean | undefined): Promise<void> {
  const chunks: FileChunk[] = [];
  for await (const chunk of cutInput(input, { chunkBytes: 1 << 19, buffers: new Buffers(), encoding, strict }))
    chunks.push(chunk);
  input.chunks = chunks;
}

async function start(settings: ExplorerSettings): Promise<Explorer> {
  try {
    return await startExplorer(settings);
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (syscall !== 'listen') throw error;
    const fault = PORT_FAULTS[code] ?? `cannot be opened (${code})`;
    throw new GrewtsError(`port ${settings.ports[0]} ${fault}`, {}, 'Name another; --port 0 picks a free one.');
  }
}

function interruption(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
}

export const command = defineCommand({
  operands: '[CORPUS…]',
  options: {
    port: { type: 'number', describe: `The port; 0 for any free one (default: ${USUAL_PORT}, if it is free)` },
    ...READING,
    ...BASIC,
    timeout: { ...TIMEOUT.timeout, default: 30, describe: 'Stop a search that takes more seconds than this' },
  },
  examples: [
    ['corpus.conllu', 'Explore a treebank in your browser.'],
    ['br-ud.conllu br-sud.conllu --port 8000', 'Two corpora, with their repetition tables side by side.'],
  ],
  notes: 'The page is served to this machine only, until you press Ctrl-C. It never writes to a corpus.',
  async run(flags, operands, terminal) {
    const { port, basic, strict, jobs, timeout } = flags;
    if ((wholeNumber(port, 'port', 0) ?? 0) > 65535) throw new GrewtsError('--port takes a number up to 65535');
    const reading = new Reading(flags, operands, terminal);
    const encoding = flags.encoding && encodingNamed(flags.encoding);
    for (const input of reading.inputs) if (input.size === undefined) await keepPipe(input, encoding, strict);
    const index = !flags['no-index'];
    if (index) await indexIfLarge(reading);
    const explorer = await start({
      library: {
        corpora: reading.corpora,
        reading: { basic, strict, skipInvalid: flags['skip-invalid'] },
        encoding,
        jobs,
        index,
        columns: PAPER_REQUESTS.map(example),
      },
      inventory: reading.run('inventory', undefined, { effort: 4 }),
      examples: shippedPatterns().map(stem).sort().map(example),
      ports: port === undefined ? [USUAL_PORT, 0] : [port],
      seconds: timeout,
      report: (error) => terminal.error(error),
    });
    try {
      const interrupted = interruption();
      await terminal.out.write(`${explorer.url}\n`);
      terminal.note('Open this address in a browser. Ctrl-C stops the explorer.');
      await interrupted;
    } finally {
      explorer.close();
    }
  },
});
