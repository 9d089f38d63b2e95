// The entry point of the threads that `countIn` starts.
import { create } from '../jobs/search/count.js';
import { serveChunks } from '../run/worker.js';

void serveChunks(async () => create);
