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
const shared = { bundle: true, format: 'esm', platform: 'node', target: 'node20', outdir: 'dist', plugins: [ohm] };

await rm('dist', { recursive: true, force: true });
await Promise.all([
  // The library shares graphology with its caller.
  build({ ...shared, entryPoints: ['src/index.ts'], packages: 'external' }),
]);
