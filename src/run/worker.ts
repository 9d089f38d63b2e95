// The work of a thread: it says that it is ready, then answers each chunk with its outcome.
import { parentPort, workerData } from 'node:worker_threads';
import type { FileChunk } from '../input/input.js';
import type { JobLoader, Task } from './job.js';
import { Processor } from './processor.js';

export async function serveChunks(load: JobLoader): Promise<void> {
  const task = workerData as Task;
  const processor = new Processor(task, await load(task.job));
  parentPort?.on('message', (chunk: FileChunk) => parentPort?.postMessage(processor.process(chunk)));
  parentPort?.postMessage(undefined);
}
