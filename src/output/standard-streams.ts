// Standard input, output and error, on any thread.
import { createReadStream, fstatSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isMainThread } from 'node:worker_threads';

/** What a command needs of standard output and standard error. */
export interface OutputStream {
  write(data: Uint8Array | string, done?: (error?: Error | null) => void): unknown;
  isTTY?: boolean;
  columns?: number;
}

export interface Streams {
  stdout: OutputStream;
  stderr: OutputStream;
}

// These modules take milliseconds to load, and a command whose output is a file needs neither.
const tty = (): typeof import('node:tty') => createRequire(import.meta.url)('node:tty');
const net = (): typeof import('node:net') => createRequire(import.meta.url)('node:net');

/** Writes every byte or throws. One call of the system may take only some, as when the disk is nearly full. */
export function writeFully(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      // A pipe is full, and its reader gets a millisecond to make room.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function kindOf(descriptor: number): 'terminal' | 'pipe' | 'file' {
  const stats = fstatSync(descriptor);
  if (stats.isCharacterDevice() && tty().isatty(descriptor)) return 'terminal';
  return stats.isFIFO() || stats.isSocket() ? 'pipe' : 'file';
}

/** Node's own stream for a file takes a short write for a whole one, and so would lose bytes without an error. */
function fileOutput(descriptor: number): OutputStream {
  return {
    write(data, done) {
      try {
        writeFully(descriptor, data);
      } catch (error) {
        return done?.(error as Error);
      }
      done?.();
    },
  };
}

function openOutput(descriptor: 1 | 2): OutputStream {
  const kind = kindOf(descriptor);
  if (kind === 'file') return fileOutput(descriptor);
  let stream: NodeJS.WritableStream;
  if (isMainThread) stream = descriptor === 1 ? process.stdout : process.stderr;
  else if (kind === 'terminal') stream = new (tty().WriteStream)(descriptor);
  else stream = new (net().Socket)({ fd: descriptor, readable: false, writable: true });
  // A failed write is reported to its caller; without a listener, it would also end the process.
  return stream.on('error', () => {});
}

function openInput(): NodeJS.ReadableStream {
  const kind = kindOf(0);
  if (kind === 'terminal') return new (tty().ReadStream)(0);
  if (kind === 'pipe') return new (net().Socket)({ fd: 0, readable: true, writable: false });
  return createReadStream('', { fd: 0, autoClose: false });
}

/**
 * The real streams of the process. Node gives other threads stand-ins, which know nothing of terminals or of failed
 * writes, and an empty standard input; so on such a thread, `process.stdin` is replaced too.
 */
export function standardStreams(): Streams {
  if (!isMainThread) {
    let input: NodeJS.ReadableStream | undefined;
    Object.defineProperty(process, 'stdin', { get: () => (input ??= openInput()) });
  }
  return { stdout: openOutput(1), stderr: openOutput(2) };
}
