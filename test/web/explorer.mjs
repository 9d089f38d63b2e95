// Starts the built explorer, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Gives its URL once it has printed it. `stop` ends it as Ctrl-C would, and gives its exit status. */
export async function launch(program, words, input) {
  const child = spawn(process.execPath, [program, 'serve', ...words]);
  const closed = once(child, 'close');
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (printed[stream] += text));
  child.stdin.end(input);
  await Promise.race([once(child.stdout, 'data'), closed]);
  if (printed.stdout === '') throw new Error(printed.stderr);
  const url = printed.stdout.trim();
  return {
    url,
    pid: child.pid,
    printed,
    /** Asks what the page would. `fields` are those of its URL. */
    post: (topic, fields = {}, signal = undefined) =>
      fetch(`${url}api/${topic}`, { method: 'POST', body: new URLSearchParams(fields), signal }),
    async stop() {
      child.kill('SIGINT');
      return (await closed)[0];
    },
  };
}
