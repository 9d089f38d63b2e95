import type { Grammar, Semantics } from 'ohm-js';
import { GrewtsError, placeIn, type Source } from '../error.js';
import { LIMITS, limitText } from '../limits.js';
import type { Key, Request } from './ast.js';
import { building } from './building.js';
import recipe from './grew.ohm';
import { keyActions } from './key-actions.js';
import { requestActions } from './request-actions.js';
import { ruleActions } from './rule-actions.js';
import type { Declaration, Strategy } from './rule-ast.js';
import { loadGrammar, parseWith } from './syntax.js';
import { checkKey, checkRequest } from './validate.js';

let language: { grammar: Grammar; semantics: Semantics } | undefined;

function parse<T>(source: Source, rule: string, limit: 'requestCharacters' | 'ruleFileCharacters'): T {
  if (source.text.length > LIMITS[limit]) {
    throw new GrewtsError(`this text is longer than the limit of ${limitText(limit)} characters`, {
      ...placeIn(source, 0),
      excerpt: undefined,
    });
  }
  if (language === undefined) {
    const grammar = loadGrammar(recipe);
    const semantics = grammar
      .createSemantics()
      .addOperation('ast', { ...requestActions, ...keyActions, ...ruleActions });
    language = { grammar, semantics };
  }
  const { grammar, semantics } = language;
  Object.assign(building, { source, depth: 0 });
  return parseWith(grammar, source, rule, (match) => semantics(match).ast() as T);
}

/** A request whose names have been checked. */
export function parseRequest(source: Source): Request {
  const request = parse<Request>(source, 'Request', 'requestCharacters');
  checkRequest(request);
  return request;
}

/** A clustering key, checked against the request whose matchings it is for. */
export function parseKey(source: Source, request: Request): Key {
  const key: Key = { source, expression: parse(source, 'Key', 'requestCharacters') };
  checkKey(key, request);
  return key;
}

/** The declarations of one file. Their names can be checked only once lexicons and other files have been read. */
export function parseDeclarations(source: Source): Declaration[] {
  return parse(source, 'Rules', 'ruleFileCharacters');
}

export function parseStrategy(source: Source): Strategy {
  return parse(source, 'Strategy', 'requestCharacters');
}
