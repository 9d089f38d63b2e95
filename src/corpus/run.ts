// Runs a task over inputs, on this thread and as many others as are worth starting, and gives the results in order.
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { GrewtsError } from '../error.js';
import { type Notice, newsFilter } from '../formats/reader.js';
import type { Sightings } from '../match/watch.js';
import { Buffers } from './buffers.js';
import { cutInput, type Parcel } from './chunks.js';
import type { Input } from './inputs.js';
import type { JobName, ResultOf, Task } from './job.js';
import { PARCELS_PER_THREAD, Pool } from './pool.js';
import { type Outcome, Processor } from './processor.js';

export interface RunOptions {
  /** The most threads, this one included. */
  jobs?: number;
  encoding?: string;
  /** How many times more the job costs per byte than counting does. It sets the size of chunks and when threads pay. */
  effort?: number;
  /** Gets each warning, in the order of the input; of one kind, the first in each file. */
  notify(notice: Notice): void;
  /** Sees each parcel of an input that cannot be read again, before its bytes are used for something else. */
  keep?(parcel: Parcel): void;
}

/** The result for some consecutive sentences of one input. */
export interface Part<Result> {
  result: Result;
  input: Input;
  parcel: Parcel;
  sentences: number;
  /** How many bytes of the stored input it adds to the work done. */
  progress: number;
  sightings?: Sightings;
}

const CHUNK_BYTES = 1 << 19;
/** Counting this much takes about as long as starting a thread and warming it up. */
const BYTES_PER_THREAD = 8 << 20;
/** One thread reads for all, and cannot feed many more than this. */
const MOST_THREADS = 8;

/**
 * Lets replies and signals in. A Ctrl-C that is still waiting when `vm` takes the signal over would be lost, and only
 * the second turn is sure to come after the event loop has polled.
 */
const takeEvents = (): Promise<void> => nextTurn().then(() => nextTurn());

/** An input that has been cut already brings its parcels. */
type Feed = Input & { parcels?: Parcel[] };

interface Slot {
  input: Feed;
  parcel: Parcel;
  reply: Outcome | Promise<Outcome>;
  settled: boolean;
}

/**
 * Nothing is read further ahead than the threads can hold, so a slow consumer slows the work, and one that leaves the
 * loop stops it. Chunks do not depend on the number of threads, and so neither do results, warnings or errors.
 */
export async function* run<Name extends JobName>(
  task: Task<Name>,
  inputs: readonly Feed[],
  options: RunOptions,
): AsyncGenerator<Part<ResultOf<Name>>> {
  const { effort = 1, jobs = Math.min(availableParallelism(), MOST_THREADS) } = options;
  const chunkBytes = Math.max(1 << 15, CHUNK_BYTES / 2 ** Math.ceil(Math.log2(effort) / 2));
  const total = inputs.reduce(
    (sum, { size = 0, range }) => sum + (range === undefined ? size : range[1] - range[0]),
    0,
  );
  const pool = new Pool(task as Task);
  const startThreads = (bytes: number): void => {
    if (bytes >= 1 << 20) pool.growTo(Math.min(jobs - 1, Math.floor((bytes * effort) / BYTES_PER_THREAD)));
  };
  const buffers = new Buffers();
  const queue: Slot[] = [];
  const isNews = newsFilter();

  async function* deliver({ input, parcel, reply }: Slot, processor: Processor): AsyncGenerator<Part<ResultOf<Name>>> {
    const first = await reply;
    for (
      let outcome: Outcome | undefined = first;
      outcome !== undefined;
      outcome = outcome.rest && processor.process(parcel, outcome.rest)
    ) {
      for (const notice of outcome.notices) if (isNews(notice)) options.notify(notice);
      const { sentences, sightings, fault } = outcome;
      yield {
        result: outcome.result as ResultOf<Name>,
        input,
        parcel,
        sentences,
        sightings,
        progress: outcome === first ? parcel.progress : 0,
      };
      if (fault !== undefined) throw new GrewtsError(fault.reason, fault.place, fault.hint);
    }
    buffers.giveBack(parcel.chunk.bytes);
  }

  /** An error in cutting comes after the results of all that was cut before it. */
  async function* parcels(): AsyncGenerator<{ input: Input; parcel: Parcel } | { error: unknown }> {
    try {
      for (const input of inputs) {
        const cut =
          input.parcels ??
          cutInput(input, { chunkBytes, buffers, encoding: options.encoding, strict: task.reading.strict });
        for await (const parcel of cut) yield { input, parcel };
      }
    } catch (error) {
      yield { error };
    }
  }

  try {
    startThreads(total);
    const processor = await Processor.start(task as Task);
    let [read, stored] = [0, 0];
    let failure: { error: unknown } | undefined;
    for await (const next of parcels()) {
      if ('error' in next) {
        failure = next;
        break;
      }
      const { input, parcel } = next;
      if (input.size === undefined) options.keep?.(parcel);
      read += parcel.chunk.bytes.length;
      stored += parcel.progress;
      startThreads(read);
      // Near the end, a long queue at one thread would leave the others idle.
      const nearEnd = stored <= total && total - stored < PARCELS_PER_THREAD * chunkBytes * pool.size;
      await takeEvents();
      const handed = pool.offer(parcel, nearEnd ? 2 : PARCELS_PER_THREAD);
      const own = handed === undefined ? processor.process(parcel) : undefined;
      const slot: Slot = { input, parcel, reply: own ?? (handed as Promise<Outcome>), settled: own !== undefined };
      const settle = (): void => {
        slot.settled = true;
      };
      handed?.then(settle, settle);
      queue.push(slot);
      if (own?.fault !== undefined) break;
      while (queue[0]?.settled || queue.length > 4 * PARCELS_PER_THREAD * pool.size)
        yield* deliver(queue.shift() as Slot, processor);
    }
    for (const slot of queue) yield* deliver(slot, processor);
    if (failure !== undefined) throw failure.error;
  } finally {
    pool.close();
  }
}
