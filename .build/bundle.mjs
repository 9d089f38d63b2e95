import { execFileSync } from 'node:child_process';
import { chmod, copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { notices } from './notices.mjs';
import { recipeModule } from './ohm.mjs';

const ohm = {
  name: 'ohm',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, async ({ path }) => ({
      contents: recipeModule(await readFile(path, 'utf8')),
    }));
  },
};
// Minifying the syntax writes constants into the hot loops. Names stay, for profiles and stack traces.
const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  minifySyntax: true,
  metafile: true,
  plugins: [ohm],
};

// One file that is one function starts fastest. Each lazily imported module still runs only when it is asked for.
const program = {
  ...shared,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': false },
  external: ['tar', 'cli-progress'],
  define: { 'import.meta.url': 'programUrl' },
  banner: {
    js: "(function (require, __filename) {\n'use strict';\nconst programUrl = require('node:url').pathToFileURL(__filename).href;",
  },
  footer: { js: '})' },
};

// The explorer stays out of the program, which every command has to load.
const explorer = {
  ...program,
  outdir: 'dist/web',
  entryPoints: { server: 'src/web/server/start.ts', thread: 'src/web/thread/main.ts' },
  footer: { js: '})(require, __filename);' },
};
const page = {
  ...shared,
  platform: 'browser',
  target: 'es2022',
  outdir: 'dist/web',
  minify: true,
  entryPoints: { page: 'src/web/page/main.ts', index: 'src/web/page/index.html', icon: 'src/web/page/icon.svg' },
  loader: { '.html': 'copy', '.svg': 'copy' },
};

await rm('dist', { recursive: true, force: true });
const results = await Promise.all([
  // The library shares graphology with its caller.
  build({ ...shared, format: 'esm', entryPoints: ['src/index.ts'], packages: 'external' }),
  build({ ...program, entryPoints: { main: 'src/cli/bin.ts' } }),
  build(explorer),
  build(page),
]);
await writeFile('dist/NOTICES.txt', await notices(results));
await copyFile('.build/launcher.cjs', 'dist/cli.cjs');
await chmod('dist/cli.cjs', 0o755);
execFileSync(process.execPath, ['.build/warm.cjs'], { stdio: 'pipe' });
