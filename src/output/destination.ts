// Where output goes: standard output, or files that are written whole or not at all.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileFault, onFile } from '../file-fault.js';
import type { OutputStream } from './standard-streams.js';

export interface Destination {
  /** Waits while the reader of the output is behind. */
  write(data: Uint8Array | string): Promise<void>;
}

/** Thrown when the reader of standard output has gone. That ends the work, and is no fault. */
export class ClosedPipe extends Error {}

export function streamDestination(stream: OutputStream): Destination {
  return {
    write: (data) =>
      new Promise((resolve, reject) => {
        if (data.length === 0) return resolve();
        stream.write(data, (error) => {
          if (!error) resolve();
          else
            reject(
              ['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '')
                ? new ClosedPipe()
                : fileFault(error, 'stdout'),
            );
        });
      }),
  };
}

export interface StagedFile extends Destination {
  /** Ends the writing. With `keep` false, the file that was there stays. */
  close(keep?: boolean): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Files are written beside their places under other names, and all take their places at the end. Until then an error,
 * a full disk or a signal leaves what was there, and a file that is still being read is safe from its own output.
 */
export class Staging {
  private readonly drafts = new Map<string, { path: string; target: string; descriptor?: number }>();
  private readonly onSignal = SIGNALS.map((signal) => (): void => {
    this.discard();
    process.kill(process.pid, signal);
  });

  /** A name that ends in .gz is compressed. A device or a pipe, which cannot be replaced, is written to directly. */
  open(path: string): StagedFile {
    const existing = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }));
    onFile(path, () => fs.accessSync(existing === undefined ? dirname(path) : path, fs.constants.W_OK));
    const direct = existing !== undefined && !existing.isFile();
    const target = existing === undefined || direct ? path : fs.realpathSync(path);
    const draft = join(
      dirname(target),
      `.${basename(target).slice(0, 100)}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
    );
    const entry: { path: string; target: string; descriptor?: number } = { path, target };
    if (direct) entry.descriptor = onFile(path, () => fs.openSync(path, 'w'));
    // The draft is made at the first write, so that signals keep their usual effect for as long as they can.
    const descriptor = (): number => {
      if (entry.descriptor !== undefined) return entry.descriptor;
      if (this.drafts.size === 0) for (const [at, signal] of SIGNALS.entries()) process.on(signal, this.onSignal[at]);
      this.drafts.set(draft, entry);
      entry.descriptor = fs.openSync(draft, 'wx');
      if (existing !== undefined) copyOwnership(entry.descriptor, existing);
      return entry.descriptor;
    };
    return {
      async write(data) {
        if (data.length === 0) return;
        // Members of a gzip file may follow each other.
        const stored = /\.gz$/i.test(path) ? (await import('node:zlib')).gzipSync(data) : data;
        onFile(path, () => fs.writeFileSync(descriptor(), stored));
      },
      close: (keep = true) =>
        onFile(path, () => {
          const open = descriptor();
          if (keep && !direct) fs.fsyncSync(open);
          entry.descriptor = undefined;
          fs.closeSync(open);
          if (!keep) this.forget(draft);
        }),
    };
  }

  /** Runs the work, and puts its files in place if it ends well. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    try {
      const result = await work();
      for (const [draft, { path, target }] of this.drafts) onFile(path, () => fs.renameSync(draft, target));
      return result;
    } finally {
      this.discard();
    }
  }

  private discard(): void {
    for (const draft of [...this.drafts.keys()]) this.forget(draft);
  }

  private forget(draft: string): void {
    const descriptor = this.drafts.get(draft)?.descriptor;
    if (descriptor !== undefined) fs.closeSync(descriptor);
    fs.rmSync(draft, { force: true });
    this.drafts.delete(draft);
    if (this.drafts.size === 0) for (const [at, signal] of SIGNALS.entries()) process.off(signal, this.onSignal[at]);
  }
}

function copyOwnership(descriptor: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, mode);
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only an administrator may give a file away, and some file systems have no modes.
  }
}
