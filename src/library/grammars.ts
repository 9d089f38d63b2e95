import { GrewtsError } from '../error.js';
import { type Checker, checker, type Lack } from '../grammar/checking.js';
import { readGrammar } from '../grammar/file/read.js';
import { writeGrammar } from '../grammar/file/write.js';
import type { Generalisation } from '../grammar/generalisation.js';
import { cdgOf, type Grammar as GrammarData, WORD_FIELDS, type WordField } from '../grammar/grammar.js';
import { Census, CensusTaker, learntEntries } from '../grammar/learning.js';
import { generate } from '../grammar/parser/generate.js';
import { type Parse, type ParseOptions, type Parser, parser } from '../grammar/parser/parser.js';
import { ReversibleLearner, rulesOf } from '../grammar/reversible.js';
import { toCdg } from '../grammar/to-cdg.js';
import { toDsg } from '../grammar/to-dsg.js';
import { type WordedTree, wordedTree } from '../grammar/words.js';
import type { SentenceGraph } from '../graph/graph.js';
import { GraphView } from '../graph/graph-view.js';
import { schemeFor } from './schemes.js';

export interface Grammar {
  readonly kind: 'cdg' | 'dsg';
  /** What the grammar lacks to derive the tree of a graph: nothing, if it derives it. Throws if it is not one tree. */
  check(graph: SentenceGraph): Lack[];
  parse(words: readonly string[], options?: ParseOptions): Parse;
  /** Each sentence of up to `maxLength` words, once. */
  generate(maxLength: number): Iterable<string[]>;
  /** For a CDG, a DSG with the same structures. For a DSG, a CDG with the same sentences. */
  convert(): Grammar;
  /** The text of its `.cdg` or `.dsg` file. */
  toString(): string;
}

export interface GrammarOptions {
  /** The name by which errors cite the text. */
  file?: string;
}

export interface LearnOptions extends Partial<Generalisation> {
  /** The default is `form`. */
  by?: WordField;
  /** The default is `tge`. `reversible` leaves out the non-projective trees. */
  method?: 'tge' | 'reversible';
}

function treeIn(graph: SentenceGraph, by: WordField): WordedTree {
  const sentence = wordedTree(new GraphView(graph, schemeFor(graph)), by);
  if (typeof sentence === 'string') throw new GrewtsError(`the sentence is not one tree: ${sentence}`);
  return sentence;
}

function grammarOf(data: GrammarData): Grammar {
  let check: Checker | undefined;
  let parse: Parser | undefined;
  return {
    kind: data.kind,
    check(graph) {
      const { tree, words } = treeIn(graph, data.by);
      check ??= checker(data);
      return check(tree, words);
    },
    parse(words, options) {
      parse ??= parser(data);
      return parse(words, options);
    },
    generate: (maxLength) => generate(data, maxLength),
    convert: () => grammarOf(data.kind === 'cdg' ? toDsg(data) : toCdg(data)),
    toString: () => writeGrammar(data),
  };
}

/** Reads the text of a `.cdg` or `.dsg` file. Throws a `GrewtsError` that says where it is wrong. */
export function compileGrammar(text: string, options: GrammarOptions = {}): Grammar {
  return grammarOf(readGrammar({ name: options.file ?? 'grammar', text }));
}

/** Learns a grammar from the basic trees of some graphs. Throws if one of them is not one tree. */
export async function learnGrammar(
  graphs: Iterable<SentenceGraph> | AsyncIterable<SentenceGraph>,
  options: LearnOptions = {},
): Promise<Grammar> {
  const { by = 'form', method = 'tge', k = 2, j = 2, iteration = 'consecutive' } = options;
  if (!WORD_FIELDS.includes(by)) throw new GrewtsError(`by must be one of ${WORD_FIELDS.join(', ')}`);
  if (method !== 'tge' && method !== 'reversible') throw new GrewtsError('method must be tge or reversible');
  const [census, taker, learner] = [new Census(), new CensusTaker(), new ReversibleLearner()];
  for await (const graph of graphs) {
    const { tree, words } = treeIn(graph, by);
    (method === 'tge' ? taker : learner).add(tree, words);
    census.merge(taker.take());
  }
  if (method === 'tge') return grammarOf(cdgOf(by, learntEntries(census, { k, j, iteration })));
  return grammarOf({ kind: 'dsg', by, rules: rulesOf(learner.productions()) });
}
