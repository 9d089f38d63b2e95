// All that the backend keeps between calls, and the ways in which the fields of a call refer to it.
import { describe, GrewtsError } from '../error.js';
import { type Notice, Warnings } from '../formats/warnings.js';
import type { GraphView } from '../graph/graph-view.js';
import { Scheme } from '../graph/scheme.js';
import { fileInput } from '../input/corpora.js';
import { STDIN } from '../input/input.js';
import { readersOf } from '../input/readers.js';
import type { Request } from '../language/ast.js';
import { parseKey, parseRequest } from '../language/parse.js';
import { Corpus } from './corpus.js';
import { requestText } from './drafts.js';
import type { Fields } from './fields.js';
import { headingOf, receivedGraph } from './graphs.js';
import { type Deco, NO_DECO } from './pictures.js';
import type { Query } from './queries.js';
import type { Rules } from './rules.js';

/** Things that Python knows by their numbers, which count from 1 and are never used again. */
class Registry<Item> {
  private readonly items: (Item | undefined)[] = [];
  private readonly noun: string;

  constructor(noun: string) {
    this.noun = noun;
  }

  add(item: Item): number {
    return this.items.push(item);
  }

  get(index: number): Item {
    const item = this.items[index - 1];
    if (item === undefined) throw new GrewtsError(`there is no ${this.noun} with the index ${index}`);
    return item;
  }

  free(index: number): void {
    if (this.items[index - 1] !== undefined) this.items[index - 1] = undefined;
  }
}

export class Session {
  scheme = Scheme.of('ud');
  readonly corpora = new Registry<Corpus>('corpus');
  readonly systems = new Registry<Rules>('rule system');
  readonly requests = new Registry<Request>('request');
  readonly decos = new Registry<Deco>('deco');
  readonly warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  readonly notify = ({ reason, place }: Notice): void => this.warn(describe(reason, place));

  async read(paths: readonly string[]): Promise<Corpus> {
    const corpus = new Corpus();
    const warnings = new Warnings(this.notify);
    const columns = new Set<string>();
    for (const path of paths) {
      // To grewpy, `-` is a file like any other, and not the standard input that the backend shares with Python.
      const input = fileInput(path === STDIN ? `./${path}` : path, this.scheme.config);
      for await (const reader of readersOf(input, { mwe: true }, warnings.add)) {
        for (const name of reader.chunk.columns) columns.add(name);
        while (reader.next()) corpus.add(reader.view, headingOf(reader));
      }
    }
    warnings.end();
    corpus.columns = [...columns];
    return corpus;
  }

  corpus(call: Fields): Corpus {
    return this.corpora.get(call.number('corpus_index'));
  }

  rules(call: Fields): Rules {
    return this.systems.get(call.number('grs_index'));
  }

  graph(call: Fields): GraphView {
    return receivedGraph(call.object('graph'), this.scheme);
  }

  deco(call: Fields): Deco {
    return call.has('deco') ? this.decos.get(call.number('deco')) : NO_DECO;
  }

  /** A request comes as a list of blocks, as `{"request": text}`, or as the `{"index": n}` of an earlier call. */
  request(call: Fields): Request {
    const parse = (text: string): Request => parseRequest({ name: 'request', text });
    if (Array.isArray(call.json.get('request'))) return parse(requestText(call.objects('request')));
    const given = call.object('request');
    return given.has('index') ? this.requests.get(given.number('index')) : parse(given.text('request'));
  }

  query(call: Fields): Query {
    const request = this.request(call);
    const texts = call.has('clustering_keys') ? call.texts('clustering_keys') : [];
    return { request, keys: texts.map((text) => parseKey({ name: 'key', text }, request)), scheme: this.scheme };
  }
}
