// The entry point of a worker thread: it says that it is ready, then answers each parcel with its outcome.
import { parentPort, workerData } from 'node:worker_threads';
import type { Parcel } from './chunks.js';
import type { Task } from './job.js';
import type { Reply } from './pool.js';
import { Processor } from './processor.js';

Processor.start(workerData as Task).then((processor) => {
  parentPort?.on('message', (parcel: Parcel) => {
    const { bytes } = parcel.chunk;
    const reply: Reply = { outcome: processor.process(parcel), bytes };
    const output = (reply.outcome.result as { bytes?: Uint8Array } | undefined)?.bytes;
    parentPort?.postMessage(
      reply,
      [bytes, output].flatMap((array) => (array === undefined ? [] : (array.buffer as ArrayBuffer))),
    );
  });
  parentPort?.postMessage(undefined);
});
