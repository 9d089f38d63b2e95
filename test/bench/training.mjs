// Trains a model and parses a test file with it, beside the grammar that `learn --by upos` makes of the same trees.
// It is a part of the benchmark. For another treebank, after `npm run build`: node test/bench/training.mjs TRAIN TEST
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from './measure.mjs';
import { sentencesIn } from './sentences.mjs';

export const TRAINING = 'grammar train and parse';

const program = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

/** The arc of each word, without its subtype. It is crossing if it passes over a word that is not below its head. */
function arcsIn(path) {
  return sentencesIn(readFileSync(path, 'utf8')).flatMap((rows) => {
    const heads = [0, ...rows.map((cells) => Number(cells[6]))];
    const isBelow = (word, top) => word === top || (word > 0 && isBelow(heads[word], top));
    return rows.map((cells, at) => {
      const [word, head] = [at + 1, heads[at + 1]];
      const between = [...heads.keys()].slice(Math.min(word, head) + 1, Math.max(word, head));
      const isCrossing = head > 0 && between.some((other) => !isBelow(other, head));
      return { head, relation: cells[7].split(':')[0], isCrossing };
    });
  });
}

function scoreCells(gold, found) {
  const count = (arcs, test) => arcs.filter(test).length;
  const isAttached = (_, at) => gold[at].head === found[at].head;
  const isRight = (arc, at) => isAttached(arc, at) && gold[at].relation === found[at].relation;
  const crossing = [gold, found].map((arcs) => count(arcs, ({ isCrossing }) => isCrossing));
  const both = count(gold, (arc, at) => arc.isCrossing && found[at].isCrossing && isAttached(arc, at));
  const percent = (test) => ((100 * count(gold, test)) / gold.length).toFixed(1);
  return [percent(isAttached), percent(isRight), `${crossing.join(' / ')} / ${both}`];
}

/** Gives the lines of a table. Each command runs once, since training takes long. */
export function timeTraining(train, test) {
  const folder = mkdtempSync(join(tmpdir(), 'grewts-bench-'));
  const grammar = (...words) => measure([process.execPath, program, 'grammar', ...words], folder);
  const gold = arcsIn(test);
  try {
    const rows = [['train'], ['learn', '--by', 'upos']].map((words) => {
      const learning = grammar(...words, train, '-o', join(folder, 'grammar.cdg'));
      const parsing = grammar('parse', join(folder, 'grammar.cdg'), test);
      const times = [learning.wall, learning.cpu, parsing.wall, parsing.cpu].map((seconds) => seconds.toFixed(1));
      const speed = Math.round(gold.length / parsing.wall);
      return [`grammar ${words.join(' ')}`, ...times, speed, ...scoreCells(gold, arcsIn(parsing.output))];
    });
    const names = ['Wall s', 'CPU s', 'Parse wall s', 'Parse CPU s', 'Words a second', 'UAS', 'LAS'];
    const head = ['Job', ...names, 'Crossing arcs: gold / found / right'];
    return [head, head.map((_, at) => (at === 0 ? '---' : '--:')), ...rows]
      .map((cells) => `| ${cells.join(' | ')} |`)
      .join('\n');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(timeTraining(...process.argv.slice(2)));
