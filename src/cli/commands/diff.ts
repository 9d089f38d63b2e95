import { passagesOf } from '../../analysis/diff/passages.js';
import { Scorer } from '../../analysis/diff/scores.js';
import { GrewtsError } from '../../error.js';
import { STDIN } from '../../input/input.js';
import type { Choice } from '../../jobs/diff/sentences.js';
import { scoresJson, scoreTable } from '../../render/scores.js';
import { renderTables, TABLE_FORMATS } from '../../render/table.js';
import { didYouMean } from '../../suggest.js';
import { defineCommand, type Flags, VERBATIM } from '../command.js';
import { isOnBasicTree, TREE_CHOICE } from '../counting.js';
import { sentencesOf } from '../diff/side.js';
import { READING, Reading, TIMEOUT } from '../reading.js';
import { findQuery } from '../requests.js';

const OPTIONS = {
  scores: { type: 'boolean', describe: "Score NEW against OLD, as UD's eval.py does" },
  request: { type: 'string', describe: 'Keep to the words that a node of this request matches in OLD' },
  node: { type: 'string', describe: 'That node, if the request has several' },
  format: {
    type: 'string',
    choices: [...TABLE_FORMATS, 'json'],
    default: 'text',
    describe: 'How the result is printed',
  },
  ...VERBATIM,
  ...READING,
  ...TREE_CHOICE,
  ...TIMEOUT,
} as const;
type DiffFlags = Flags<typeof OPTIONS>;

function choiceOf(flags: DiffFlags): Choice | undefined {
  if (flags.request === undefined) {
    if (flags.node !== undefined) throw new GrewtsError('--node names a node of a request, so it needs --request');
    return undefined;
  }
  const query = findQuery(flags.request, []);
  const { request } = query;
  const blocks = [request.pattern, ...request.optionals];
  const names = [...new Set(blocks.flatMap(({ nodes }) => nodes.map(({ text }) => text)))];
  const node = flags.node ?? (names.length === 1 ? names[0] : undefined);
  if (node !== undefined && names.includes(node)) return { request, node, onBasicTree: isOnBasicTree(flags, [query]) };
  const hint = names.length === 0 ? 'Its pattern has no node.' : `Its nodes are ${names.join(', ')}.`;
  if (node === undefined) throw new GrewtsError('--node must say which node of the request is meant', {}, hint);
  throw new GrewtsError(`the request has no node named ${node}`, {}, didYouMean(node, names) ?? hint);
}

export const command = defineCommand({
  operands: 'OLD NEW',
  options: OPTIONS,
  examples: [['gold.conllu parsed.conllu --scores', 'LAS, MLAS and the other figures of the shared tasks.']],
  async run({ input = [], ...rest }, operands, terminal) {
    const flags = { ...rest, input: undefined };
    const paths = [...input, ...operands];
    if (paths.length !== 2)
      throw new GrewtsError('diff takes two corpora, OLD and NEW', {}, 'Each is a file or a folder.');
    if (paths.every((path) => path === STDIN)) throw new GrewtsError('standard input can be read only once');
    if (!flags.scores) throw new GrewtsError('diff needs --scores');
    const choice = choiceOf(flags);
    const [oldReading, newReading] = paths.map((path) => new Reading(flags, [path], terminal));
    const old = sentencesOf(oldReading, { choice, wantsTrees: flags.scores });
    const fresh = sentencesOf(newReading, { wantsTrees: flags.scores });
    try {
      const scorer = new Scorer();
      for await (const passage of passagesOf(old, fresh)) scorer.add(passage);
      const { format, verbatim } = flags;
      await terminal.data.write(
        format === 'json' ? scoresJson(scorer.scores) : renderTables([scoreTable(scorer.scores)], format, { verbatim }),
      );
    } finally {
      await Promise.all([old.return(undefined), fresh.return(undefined)]);
    }
  },
});
