// The bundled program. The main thread and the workers load the same one, from V8's code cache (see .build/launcher.cjs).
import { isMainThread } from 'node:worker_threads';

async function runCommand(): Promise<void> {
  // A failed write is reported to its caller; without a listener, it would also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.exitCode = await (await import('./main.js')).main(process.argv.slice(2), process);
}

void (isMainThread ? runCommand() : import('../jobs/worker.js'));
