import { GrewtsError, placeIn, type Source } from '../error.js';
import { LIMITS, limitText } from '../limits.js';
import type { Key, Request } from './ast.js';
import recipe from './grew.ohm';
import { keyActions } from './key-actions.js';
import { requestActions } from './request-actions.js';
import { ruleActions } from './rule-actions.js';
import type { Declaration, Strategy } from './rule-ast.js';
import { parserOf } from './syntax.js';
import { checkKey, checkRequest } from './validate.js';

const parseGrew = parserOf(recipe, { ...requestActions, ...keyActions, ...ruleActions });

function parse<T>(source: Source, rule: string, limit: 'requestCharacters' | 'ruleFileCharacters'): T {
  if (source.text.length > LIMITS[limit]) {
    throw new GrewtsError(`this text is longer than the limit of ${limitText(limit)} characters`, {
      ...placeIn(source, 0),
      excerpt: undefined,
    });
  }
  return parseGrew(source, rule);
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
