import { main } from './main.js';

// A failed write is reported to its caller; without a listener, it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

main(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
