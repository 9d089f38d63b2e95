// The file of a model. It is JSON, with a line for each tag so that its types can be read.
import { GrewtsError, type Source } from '../../error.js';
import type { Lexicon, Model } from './model.js';
import { hashOf, type RoundedWeights } from './weights.js';

const FORMAT = 'grewts weighted grammar';

/** Weights are found by the hashes of features, so a change to any feature makes a new version. */
const VERSION = 1;

interface StoredWeights {
  unit: number;
  /** In Base64. */
  values: string;
}

interface StoredModel extends Lexicon {
  vocabulary: [string, number][];
  weights: Record<keyof Model['weights'], StoredWeights>;
}

function stored({ unit, values }: RoundedWeights): StoredWeights {
  const bytes = new Uint8Array(values);
  let text = '';
  for (let at = 0; at < bytes.length; at += 1 << 12) text += String.fromCharCode(...bytes.subarray(at, at + (1 << 12)));
  return { unit, values: btoa(text) };
}

function restored({ unit, values }: StoredWeights): RoundedWeights {
  const text = atob(values);
  const bytes = new Int8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return { unit, values: bytes };
}

function eachTable<From, To>(
  { tags, governors, derivations }: Record<keyof Model['weights'], From>,
  convert: (table: From) => To,
): Record<keyof Model['weights'], To> {
  return { tags: convert(tags), governors: convert(governors), derivations: convert(derivations) };
}

/** The weights fit only the lexicon that they were learnt with: an edited file would give wrong trees with no error. */
function checksumOf({ tags, valencies, vocabulary, weights }: StoredModel): number {
  return hashOf(JSON.stringify([tags, valencies, vocabulary, weights])) >>> 0;
}

export function writeModel({ tags, valencies, vocabulary, weights }: Model): string {
  const model: StoredModel = { tags, valencies, vocabulary: [...vocabulary], weights: eachTable(weights, stored) };
  return `{"format": "${FORMAT}", "version": ${VERSION}, "checksum": ${checksumOf(model)},
"tags": [
${tags.map((parts) => JSON.stringify(parts)).join(',\n')}],
"valencies": ${JSON.stringify(valencies)},
"vocabulary": ${JSON.stringify(model.vocabulary)},
"weights": ${JSON.stringify(model.weights)}}
`;
}

/** Tells the text of a model from that of a grammar, in which no line starts so. */
export const isModelText = (text: string): boolean => new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"`).test(text);

export function readModel({ name, text }: Source): Model {
  const damaged = new GrewtsError(
    'this model is cut short or has been changed',
    { file: name },
    'Copy it or train it again.',
  );
  let model: StoredModel & { version: unknown; checksum: unknown };
  try {
    model = JSON.parse(text.trim());
  } catch {
    throw damaged;
  }
  if (typeof model.version === 'number' && model.version > VERSION) {
    throw new GrewtsError(
      `this model is in version ${model.version} of the format`,
      { file: name },
      'It needs a newer grewts.',
    );
  }
  if (model.version !== VERSION || model.checksum !== checksumOf(model)) throw damaged;
  const { tags, valencies, vocabulary, weights } = model;
  return {
    kind: 'weighted',
    by: 'upos',
    tags,
    valencies,
    vocabulary: new Map(vocabulary),
    weights: eachTable(weights, restored),
  };
}
