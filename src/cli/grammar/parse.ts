import { GrewtsError } from '../../error.js';
import { conlluText } from '../../formats/conllu/print.js';
import type { ConlluReader } from '../../formats/conllu/reader.js';
import { Warnings } from '../../formats/warnings.js';
import { type Analysis, DEFAULT_LIMIT, type Parse, parser } from '../../grammar/parser/parser.js';
import { wordsAt } from '../../grammar/words.js';
import { ColumnLayout } from '../../graph/column-layout.js';
import { GraphView } from '../../graph/graph-view.js';
import { dropEnhanced, toGraph } from '../../graph/to-graph.js';
import { findCorpora } from '../../input/corpora.js';
import { encodingNamed } from '../../input/encoding.js';
import { STDIN } from '../../input/input.js';
import { counted } from '../../text.js';
import { atMostOne, defineCommand, wholeNumber } from '../command.js';
import { READING } from '../reading.js';
import { findGrammar, OUTPUT, refuseExtra, SHIPPED_NOTE, withOutput, writeAll } from './common.js';
import { openSentences } from './parse-input.js';

/** The comments that this command writes. Those of an earlier run are dropped. */
const OWN_COMMENT = /^(parse|analysis|proof_\d+)$/;

/** The present sentence with the dependencies of an analysis, or with none, in the place of those that it had. */
function sentenceText(
  { view }: ConlluReader,
  layout: ColumnLayout,
  analysis: Analysis | undefined,
  comments: string[][],
): string {
  const graph = toGraph(view);
  dropEnhanced(graph, view.scheme);
  graph.clearEdges();
  if (analysis !== undefined) {
    const { tree, others } = analysis;
    const names = graph.getAttribute('order') ?? [];
    const basic = tree.heads
      .map((governor, dependent) => ({ governor, dependent, label: tree.labels[dependent] }))
      .slice(1);
    const enhanced =
      others.length === 0 ? [] : [...basic, ...others].map((one) => ({ ...one, label: `E:${one.label}` }));
    for (const { governor, dependent, label } of [...basic, ...enhanced])
      graph.addDirectedEdge(names[governor], names[dependent], { label });
  }
  const metadata = new Map([...view.metadata()].filter(([key]) => !OWN_COMMENT.test(key)));
  for (const [key, value] of comments) metadata.set(key, value);
  const text = conlluText(new GraphView(graph, view.scheme), { origin: view, layout, metadata });
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return text + lineEnd.repeat(text.endsWith(lineEnd) ? 1 : 2);
}

/** What kept a sentence from having all the analyses that were asked for. */
function troubleOf({ analyses, unknownWords, isCutOff }: Parse): string | undefined {
  if (unknownWords.length > 0) {
    return `unknown ${unknownWords.length > 1 ? 'words' : 'word'} ${unknownWords.map((word) => JSON.stringify(word)).join(', ')}`;
  }
  if (isCutOff) return `cut off at a limit, so there may be ${analyses.length > 0 ? 'more analyses' : 'an analysis'}`;
  return analyses.length === 0 ? 'no analysis' : undefined;
}

export const command = defineCommand({
  operands: 'GRAMMAR [FILE]',
  options: {
    max: { type: 'number', describe: 'The most analyses of a sentence (default: 1)' },
    recognize: { alias: 'recognise', type: 'boolean', describe: 'Print only yes, no or (if cut off) unknown' },
    proof: { type: 'boolean', describe: 'Give the derivation, rule by rule, in comments' },
    limit: {
      type: 'number',
      default: DEFAULT_LIMIT,
      describe: 'The most search steps for a sentence',
    },
    ...OUTPUT,
    encoding: READING.encoding,
    'skip-invalid': READING['skip-invalid'],
  },
  examples: [
    [
      'upos.cdg test.conllu -o parsed.conllu',
      'Give each sentence its best analysis, in the place of the one that it has.',
    ],
    ['clitics.cdg sentences.txt --proof', 'Parse one tokenised sentence a line, and show each derivation.'],
    ['mix.cdg --recognize', 'Say yes or no for each line of standard input.'],
  ],
  notes: `A sentence with no analysis is reported, and kept with no HEAD.\n${SHIPPED_NOTE}`,
  async run(flags, operands, terminal) {
    refuseExtra(operands, 2);
    atMostOne({ '--recognize': flags.recognize, '--proof': flags.proof });
    atMostOne({ '--recognize': flags.recognize, '--max': flags.max });
    const options = { max: wholeNumber(flags.max, 'max', 1) ?? 1, limit: wholeNumber(flags.limit, 'limit', 1) };
    const [name, path = STDIN] = operands;
    const grammar = await findGrammar(name);
    if (operands.length < 2 && process.stdin.isTTY)
      throw new GrewtsError('name a file of sentences, or - for standard input');
    const [input, another] = findCorpora([path], 'ud').flatMap(({ inputs }) => inputs);
    if (another !== undefined)
      throw new GrewtsError('parse takes one file, and this folder has several', { file: path });
    const warnings = new Warnings(({ reason, place }) => terminal.warn(reason, place));
    const { reader, place } = await openSentences(input, grammar.by, {
      encoding: flags.encoding && encodingNamed(flags.encoding),
      skipInvalid: flags['skip-invalid'],
      notify: warnings.add,
    });
    const parse = parser(grammar);
    const layout = new ColumnLayout([...new Set([...reader.chunk.columns, 'HEAD', 'DEPREL', 'DEPS'])]);
    const totals = { sentences: 0, analysed: 0, cutOff: 0 };

    function resultText(): string {
      const { view } = reader;
      const nodes = Array.from(view.nodeAt.subarray(1, view.orderedCount)).filter((node) => !view.isEmptyNode(node));
      const result = parse(wordsAt(view, nodes, grammar.by), options);
      const { analyses, isCutOff } = result;
      const trouble = troubleOf(result);
      totals.sentences++;
      if (analyses.length > 0) totals.analysed++;
      if (isCutOff) totals.cutOff++;
      const goesWithoutSaying = flags.recognize && !isCutOff && result.unknownWords.length === 0;
      if (trouble !== undefined && !goesWithoutSaying) terminal.warn(`sentence ${reader.id()}: ${trouble}`, place());
      if (flags.recognize) return analyses.length > 0 ? 'yes\n' : isCutOff ? 'unknown\n' : 'no\n';
      const remarks = trouble === undefined ? [] : [['parse', trouble]];
      if (analyses.length === 0) return sentenceText(reader, layout, undefined, remarks);
      const texts = analyses.map((analysis, at) => {
        const rank = options.max > 1 ? [['analysis', `${at + 1} of ${analyses.length}`]] : [];
        const proof = flags.proof ? analysis.proof().map((line, step) => [`proof_${step + 1}`, line]) : [];
        return sentenceText(reader, layout, analysis, [...remarks, ...rank, ...proof]);
      });
      return texts.join('');
    }

    function* texts(advance: (bytes: number) => void): Generator<string> {
      if (!layout.isStandard && !flags.recognize) yield `${layout.header}\n`;
      for (let done = 0; reader.next(); done = reader.end) {
        yield resultText();
        advance(reader.end - done);
      }
    }

    await withOutput(flags.output, operands, terminal, async (out) => {
      // A bar would be in the way of results that go to the terminal.
      const bar =
        out === terminal.data && out !== terminal.out ? undefined : await terminal.progress(reader.chunk.bytes.length);
      await writeAll(
        out,
        texts((bytes) => bar?.advance(bytes)),
      ).finally(() => bar?.stop());
    });
    warnings.end();
    const cut = totals.cutOff > 0 ? `, ${totals.cutOff} cut off (see --limit)` : '';
    terminal.note(`${counted(totals.sentences, 'sentence')} read, ${totals.analysed} analysed${cut}`);
  },
});
