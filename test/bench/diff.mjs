#!/usr/bin/env node
// Prints the time and the memory of diff on a corpus and a copy of it with one label in ten changed, beside UD's scorer.
// Usage, after `npm run build`: node test/bench/diff.mjs CORPUS [COMMAND THAT RUNS eval.py…]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from './measure.mjs';

const program = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
const [corpus, ...scorer] = process.argv.slice(2);
if (corpus === undefined) throw new Error('name a corpus');

const folder = mkdtempSync(join(tmpdir(), 'grewts-bench-'));
try {
  const copy = join(folder, 'copy.conllu');
  let words = 0;
  const relabel = (cells, before) => (++words % 10 === 0 ? `${before}dep` : cells);
  writeFileSync(copy, readFileSync(corpus, 'utf8').replace(/^(\d+\t(?:[^\t]*\t){6})[^\t]*/gm, relabel));
  const diff = [process.execPath, program, 'diff', corpus];
  const jobs = {
    'diff, with no change': [...diff, corpus],
    diff: [...diff, copy],
    'diff --key deprel': [...diff, copy, '--key', 'deprel'],
    'diff --scores': [...diff, copy, '--scores'],
    ...(scorer.length > 0 && { 'eval.py -v': [...scorer, '-v', corpus, copy] }),
  };
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log('| Job | Wall (s) | CPU (s) | Memory (MB) |\n| --- | --: | --: | --: |');
  for (const [name, command] of Object.entries(jobs)) {
    const { wall, cpu, megabytes } = measure(command, folder);
    console.log(`| ${name} | ${wall.toFixed(2)} | ${cpu.toFixed(2)} | ${Math.round(megabytes)} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
