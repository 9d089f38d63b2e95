#!/usr/bin/env node
// Learns a grammar by UPOS, parses a test file with it, and prints coverage, attachment scores and parse times.
// Usage, after `npm run build`: node test/bench/grammar.mjs [TRAIN.conllu TEST.conllu]
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileGrammar } from '../../dist/index.js';
import { measure, median } from './measure.mjs';
import { sentencesIn } from './sentences.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const treebanks = process.env.GREWTS_TREEBANKS ?? join(root, '../shared/treebanks');
const [train = join(treebanks, 'cy_ccg-ud-train.conllu'), test = join(treebanks, 'cy_ccg-ud-test.conllu')] =
  process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'grewts-bench-'));

function grammar(...words) {
  const { wall, cpu, megabytes, output } = measure(
    [process.execPath, join(root, 'dist/cli.cjs'), 'grammar', ...words],
    folder,
  );
  return {
    stdout: readFileSync(output, 'utf8'),
    cost: `${wall.toFixed(1)} s wall, ${cpu.toFixed(1)} s CPU, ${Math.round(megabytes)} MB`,
  };
}

const share = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;

function printScores(gold, parsed) {
  const words = gold.flat();
  const found = parsed.flat();
  const attached = words.map((cells, at) => [cells, found[at]]).filter(([one, other]) => one[6] === other[6]);
  console.log(`sentences with an analysis: ${share(parsed.filter(([first]) => first[6] !== '_').length, gold.length)}`);
  console.log(`UAS: ${share(attached.length, words.length)}`);
  console.log(`LAS: ${share(attached.filter(([one, other]) => one[7] === other[7]).length, words.length)}`);
}

/** Each time is the least of three runs. The exponent is the slope of log time against log length, from 10 words up. */
function printGrowth(learnt, sentences) {
  const points = sentences.map((rows) => {
    const tags = rows.map((cells) => cells[3]);
    const times = [0, 1, 2].map(() => {
      const start = performance.now();
      learnt.parse(tags);
      return performance.now() - start;
    });
    return { length: tags.length, time: Math.min(...times) };
  });
  console.log('\n| Words | Sentences | Median time (ms) |\n| --- | --: | --: |');
  const bounds = [0, 10, 20, 30, 40, 60, Math.max(61, ...points.map(({ length }) => length))];
  bounds.slice(1).forEach((most, at) => {
    const times = points.filter(({ length }) => length > bounds[at] && length <= most).map(({ time }) => time);
    if (times.length > 0)
      console.log(`| ${bounds[at] + 1}–${most} | ${times.length} | ${Number(median(times).toPrecision(2))} |`);
  });
  const logs = points
    .filter(({ length }) => length >= 10)
    .map(({ length, time }) => [Math.log(length), Math.log(time)]);
  const mean = (value) => logs.reduce((sum, point) => sum + value(...point), 0) / logs.length;
  const slope =
    (mean((x, y) => x * y) - mean((x) => x) * mean((_, y) => y)) / (mean((x) => x * x) - mean((x) => x) ** 2);
  console.log(`\nexponent: ${slope.toFixed(1)}`);
}

try {
  const file = join(folder, 'upos.cdg');
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  console.log(`learn: ${grammar('learn', train, '--by', 'upos', '-o', file).cost}`);
  const { derived, sentences } = JSON.parse(grammar('check', file, test, '--format', 'json').stdout);
  console.log(`trees derived: ${share(derived, sentences)}`);
  const { stdout, cost } = grammar('parse', file, test);
  console.log(`parse: ${cost}, ${stdout.match(/^# parse = cut off/gm)?.length ?? 0} cut off`);
  const gold = sentencesIn(readFileSync(test, 'utf8'));
  printScores(gold, sentencesIn(stdout));
  printGrowth(compileGrammar(readFileSync(file, 'utf8')), gold);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
