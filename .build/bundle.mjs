import { readFile, rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { recipeModule } from './ohm.mjs';

const ohm = {
  name: 'ohm',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, async ({ path }) => ({
      contents: recipeModule(await readFile(path, 'utf8')),
    }));
  },
};
const shared = { bundle: true, platform: 'node', target: 'node20', outdir: 'dist', plugins: [ohm] };

// One CommonJS file starts fastest. The bundler still runs each lazily imported module only when it is asked for.
const program = {
  ...shared,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: "#!/usr/bin/env node\n'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;",
  },
};

await rm('dist', { recursive: true, force: true });
await Promise.all([
  // The library shares graphology with its caller.
  build({ ...shared, format: 'esm', entryPoints: ['src/index.ts'], packages: 'external' }),
  build({ ...program, entryPoints: { cli: 'src/cli/bin.ts', worker: 'src/corpus/worker.ts' } }),
]);
