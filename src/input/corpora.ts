// From what a user names (files, folders, standard input, lists of corpora) to the files that are read.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { GrewtsError, placeIn } from '../error.js';
import { onFile } from '../file-fault.js';
import type { Format } from '../formats/format.js';
import { FORMATS, formatOfPath } from '../formats/formats.js';
import { type Json, JsonObject, parseJson } from '../formats/json/parser.js';
import type { SharedMetadata } from '../graph/metadata.js';
import { CONFIGS, type Config } from '../graph/scheme.js';
import { didYouMean } from '../suggest.js';
import { compareText, composed } from '../text.js';
import { readSource } from './files.js';
import { type Input, STDIN, shownPath } from './input.js';
import { readRange } from './ranges.js';

export interface Corpus {
  name: string;
  inputs: Input[];
  /** Whether it comes from a JSON list of corpora, which puts `count` and `grep` in Grew's multi-corpus mode. */
  listed: boolean;
}

const METADATA = 'metadata.json';

/** A file's name without its folder and its extension. */
export function stem(path: string): string {
  return basename(shownPath(path)).replace(/(?<=.)\.[^.]*?(\.gz)?$/i, '');
}

/** One corpus for each path, or several for a JSON list of them. No two have one name. */
export function findCorpora(paths: readonly string[], config: Config): Corpus[] {
  if (paths.filter((path) => path === STDIN).length > 1) throw new GrewtsError('standard input can be read only once');
  const found = paths.flatMap((path) => corporaAt(path, config).map((corpus) => ({ path, corpus })));
  const taken = new Set<string>();
  return found.map(({ path, corpus }) => {
    const shared = found.some((other) => other.corpus !== corpus && other.corpus.name === corpus.name);
    const wanted = shared && !corpus.listed ? path : corpus.name;
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
    taken.add(name);
    return { ...corpus, name };
  });
}

function corporaAt(path: string, config: Config): Corpus[] {
  if (path === STDIN) return [{ name: 'stdin', inputs: [{ path, config }], listed: false }];
  if (!existsSync(path)) throw missing(path);
  if (statSync(path).isDirectory())
    return [{ name: basename(resolve(path)), inputs: folderInputs(path, config), listed: false }];
  const input = fileInput(path, config);
  return (
    (input.size !== undefined && listedCorpora(path, config)) || [{ name: stem(path), inputs: [input], listed: false }]
  );
}

function missing(path: string): GrewtsError {
  const folder = dirname(path);
  const beside = existsSync(folder) && statSync(folder).isDirectory() ? onFile(folder, () => readdirSync(folder)) : [];
  return new GrewtsError('there is no such file or folder', { file: path }, didYouMean(basename(path), beside));
}

function fileInput(path: string, config: Config, shared?: SharedMetadata): Input {
  const stats = onFile(path, () => statSync(path));
  return { path, config, shared, size: stats.isFile() ? stats.size : undefined };
}

/** A folder stands for its treebank files or, if it has none, its JSON files; not for those of its subfolders. */
function folderInputs(folder: string, config: Config, wanted?: Json): Input[] {
  const all = onFile(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.') && name !== METADATA)
    .sort(compareText);
  const among = (test: (name: string) => boolean): string[] =>
    all.filter((name) => test(name) && !onFile(join(folder, name), () => statSync(join(folder, name))).isDirectory());
  const inFormat = (format: Format): string[] => among((name) => formatOfPath(name) === format);
  let names = Array.isArray(wanted)
    ? wanted.map(String)
    : among((name) => typeof wanted === 'string' && name.endsWith(wanted));
  for (const format of FORMATS)
    if (wanted === undefined && names.length === 0 && format.input) names = inFormat(format);
  if (names.length === 0) {
    throw new GrewtsError(
      'this folder holds no corpus',
      { file: folder },
      'Files ending in .conllu, .conll, .cupt or .json are read, but not subfolders.',
    );
  }
  const shared = existsSync(join(folder, METADATA)) ? sharedMetadata(join(folder, METADATA)) : undefined;
  return names.map((name) => fileInput(join(folder, name), config, shared));
}

function sharedMetadata(path: string): SharedMetadata {
  const level = <T>(json: Json, inner: (value: Json) => T): Map<string, T> => {
    if (!(json instanceof JsonObject))
      throw new GrewtsError('expected metadata as in {"speaker": {"ann": {"age": "34"}}}', { file: path });
    return new Map(Array.from(json, ([key, value]) => [composed(key), inner(value)]));
  };
  return level(parseJson(readSource(path)), (values) =>
    level(values, (keys) => level(keys, (value) => composed(String(value)))),
  );
}

/** The corpora of a list such as `[{"id": "br", "directory": "UD_Breton-KEB"}]`, or false if the file is not one. */
function listedCorpora(path: string, config: Config): Corpus[] | false {
  if (!/\.json$/i.test(path)) return false;
  const head = readRange(path, 0, 1 << 16).toString();
  const [directory, graph] = [head.search(/"directory"\s*:/), head.search(/"(nodes|edges|meta)"\s*:/)];
  if (directory < 0 || (graph >= 0 && graph < directory)) return false;
  const source = readSource(path);
  const json = parseJson(source);
  return [json instanceof JsonObject ? (json.get('corpora') ?? json) : json].flat().map((entry) => {
    const fields = entry instanceof JsonObject ? entry : new JsonObject();
    const [name, folder, own = config] = ['id', 'directory', 'config'].map((field) => fields.get(field));
    const fault = (reason: string): GrewtsError => new GrewtsError(reason, placeIn(source, fields.at));
    if (typeof name !== 'string' || typeof folder !== 'string')
      throw fault('each corpus of a list needs an "id" and a "directory"');
    if (!CONFIGS.includes(own as Config)) throw fault(`"config" must be one of ${CONFIGS.join(', ')}`);
    const place = existsSync(folder) ? folder : resolve(dirname(path), folder);
    return { name, inputs: folderInputs(place, own as Config, fields.get('files') ?? undefined), listed: true };
  });
}
