// A file system that fails on demand. A test file takes it with:
//   vi.mock('node:fs', async (actual) => (await import('../support/faulty-fs.js')).faulty(await actual()));

const CHANGING = [
  'openSync',
  'writeSync',
  'fsyncSync',
  'closeSync',
  'renameSync',
  'linkSync',
  'copyFileSync',
  'mkdirSync',
];

/** `before` is called with the name and the arguments of each operation, and may throw in its place. */
export const faults = { before: undefined };

export const systemError = (code) => Object.assign(new Error(code), { code });

export function faulty(fs) {
  const wrap = (name) => [
    name,
    (...args) => {
      faults.before?.(name, args);
      return fs[name](...args);
    },
  ];
  return { ...fs, ...Object.fromEntries(CHANGING.map(wrap)) };
}
