// The entry point of a worker thread: it says that it is ready, then answers each parcel with its outcome.
import { parentPort, workerData } from 'node:worker_threads';
import type { Parcel } from './chunks.js';
import type { Task } from './job.js';
import { Processor } from './processor.js';

Processor.start(workerData as Task).then((processor) => {
  parentPort?.on('message', (parcel: Parcel) => parentPort?.postMessage(processor.process(parcel)));
  parentPort?.postMessage(undefined);
});
