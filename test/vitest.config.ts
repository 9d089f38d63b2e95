import { defineConfig } from 'vitest/config';
import { recipeModule } from '../.build/ohm.mjs';

export default defineConfig({
  plugins: [{ name: 'ohm', transform: (source, id) => (id.endsWith('.ohm') ? recipeModule(source) : undefined) }],
  test: { include: ['test/**/*.test.ts'], maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 120_000 },
});
