// The corpora as they are now. Files may come into a served folder and leave it while the explorer runs.
import { dirname } from 'node:path';
import { GrewtsError } from '../error.js';
import { type Corpus, findCorpora } from '../input/corpora.js';
import type { Guessing } from '../input/files.js';
import type { Remark } from './answers.js';
import type { Library } from './thread/protocol.js';

/** `serve` has warned of the encodings that it had to guess, so the explorer guesses them again in silence. */
export const guessingIn = ({ encoding, reading }: Library): Guessing => ({
  encoding,
  strict: reading.strict,
  warn() {},
});

function faultAt(operand: string, library: Library): GrewtsError | undefined {
  try {
    findCorpora([operand], library.config, guessingIn(library));
    return undefined;
  } catch (error) {
    if (error instanceof GrewtsError) return error;
    throw error;
  }
}

function corporaAt(operands: readonly string[], library: Library): Corpus[] {
  return findCorpora(operands, library.config, guessingIn(library)).map((corpus) => ({
    ...corpus,
    inputs: corpus.inputs.map((input) => ({ ...input, chunks: library.pipes.get(input.path) })),
  }));
}

/** An operand that has gone is left out, so that the others stay of use, and `lost` says so. If all have gone, it is an error. */
export function servedCorpora(library: Library): { corpora: Corpus[]; lost: Remark[] } {
  const { operands } = library;
  try {
    return { corpora: corporaAt(operands, library), lost: [] };
  } catch (error) {
    const faults = operands.map((operand) => faultAt(operand, library));
    const left = operands.filter((_, at) => faults[at] === undefined);
    if (left.length === 0) throw error;
    const lost = faults.flatMap((fault, at) =>
      fault === undefined ? [] : { reason: `${operands[at]} is left out: ${fault.reason}`, place: {} },
    );
    return { corpora: corporaAt(left, library), lost };
  }
}

/** The words that name one corpus to a command. One from a JSON list has no path of its own, so its files stand for it. */
export function operandsOf({ inputs, listed }: Corpus, { operands, config }: Library): string[] {
  const [{ path, subfolder, config: own }] = inputs;
  if (listed && subfolder === undefined)
    return [...inputs.map((input) => input.path), ...(own === config ? [] : [`--config=${own}`])];
  return [!listed && inputs.length === 1 && operands.includes(path) ? path : dirname(path)];
}
