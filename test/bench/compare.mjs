#!/usr/bin/env node
// Prints the time and the memory of stats, compare and contrast, beside those of a plain count of the same request.
// Usage, after `npm run build`: node test/bench/compare.mjs CORPUS
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from './measure.mjs';

const program = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
const [corpus] = process.argv.slice(2);
if (corpus === undefined) throw new Error('name a corpus');

const JOBS = {
  'count 2rep-cons-r by label': ['count', '-request', '2rep-cons-r', '-key', 'e.label', '--basic'],
  'compare the same': ['compare', '2rep-cons-r', '--key', 'e.label'],
  'compare the same, as a chart': ['compare', '2rep-cons-r', '--key', 'e.label', '--format', 'svg'],
  stats: ['stats'],
  'contrast adjectives by order': ['contrast', 'pattern { N -[amod]-> A }', '--by', 'N#A'],
  'contrast every edge by order': ['contrast', 'pattern { e: G -> D }', '--by', 'G#D'],
};

const folder = mkdtempSync(join(tmpdir(), 'grewts-bench-'));
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log('| Job | Wall (s) | CPU (s) | Memory (MB) |\n| --- | --: | --: | --: |');
  for (const [name, words] of Object.entries(JOBS)) {
    const { wall, cpu, megabytes } = measure([process.execPath, program, ...words, corpus], folder);
    console.log(`| ${name} | ${wall.toFixed(2)} | ${cpu.toFixed(2)} | ${Math.round(megabytes)} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
