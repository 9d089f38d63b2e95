import { readFileSync } from 'node:fs';

const POLL_MILLISECONDS = 100;

function exists(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  try {
    // On Linux, the letter after the name says whether it has ended and only waits for its parent to notice.
    return !/\) [ZX] [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return true;
  }
}

/**
 * Calls `ended` once a process has ended. Its number outlives it for as long as its parent has not waited for it, and
 * `subprocess.run` waits only once the backend has let go of standard error. But its children get a new parent at once.
 */
export function watchCaller(pid: number, ended: () => void): void {
  const isParent = process.ppid === pid;
  setInterval(() => {
    if ((isParent && process.ppid !== pid) || !exists(pid)) ended();
  }, POLL_MILLISECONDS);
}
