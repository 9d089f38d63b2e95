import { GrewtsError, placeIn, type Source } from '../../error.js';
import { RAW_META } from '../../graph/metadata.js';
import { LIMITS, limitText } from '../../limits.js';

/** Numbers and booleans keep their spelling, as text. */
export type Json = string | null | Json[] | JsonObject;

export class JsonObject extends Map<string, Json> {
  /** Where it starts in the text. */
  at = 0;
}

const SPACES = /[ \t\r\n\ufeff]*/y;
const ATOM = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const QUOTE_OR_ESCAPE = /["\\\n]/g;

/**
 * `JSON.parse` will not do: it reorders keys that look like numbers, which changes the ranks of nodes, drops a
 * repeated key in silence, and does not locate its errors.
 */
export function parseJson(source: Source): Json {
  const { text } = source;
  let at = 0;
  const fault = (reason: string, offset = at): GrewtsError => new GrewtsError(reason, placeIn(source, offset));
  const peek = (): string | undefined => {
    if (text[at] > ' ' && text[at] !== '\ufeff') return text[at];
    SPACES.lastIndex = at;
    SPACES.test(text);
    at = SPACES.lastIndex;
    return text[at];
  };
  const take = (...expected: string[]): string => {
    const found = peek();
    if (found === undefined || !expected.includes(found)) {
      throw fault(`${found === undefined ? 'the JSON ends too early: ' : ''}expected ${expected.join(' or ')}`);
    }
    at++;
    return found;
  };

  function string(): string {
    take('"');
    const start = at;
    let escaped = false;
    for (QUOTE_OR_ESCAPE.lastIndex = at; ; QUOTE_OR_ESCAPE.lastIndex++) {
      const found = QUOTE_OR_ESCAPE.exec(text)?.[0];
      if (found === '"') break;
      if (found !== '\\') throw fault('this string is never closed', start - 1);
      escaped = true;
    }
    at = QUOTE_OR_ESCAPE.lastIndex;
    try {
      return escaped ? JSON.parse(text.slice(start - 1, at)) : text.slice(start, at - 1);
    } catch {
      throw fault('this string has an escape or a character that JSON does not allow', start - 1);
    }
  }

  function items(close: string, item: () => void): void {
    at++;
    if (peek() === close) at++;
    else for (let mark = ','; mark === ','; mark = take(',', close)) item();
  }

  function object(depth: number): JsonObject {
    const entries = new JsonObject();
    entries.at = at;
    items('}', () => {
      peek();
      const keyAt = at;
      const key = string();
      take(':');
      const own = value(depth + 1);
      if (!entries.has(key)) entries.set(key, own);
      // Grew repeats this one key for each plain comment.
      else if (key === RAW_META) entries.set(key, `${entries.get(key)}\n${own}`);
      else throw fault(`the key "${key}" is given twice`, keyAt);
    });
    return entries;
  }

  function value(depth: number): Json {
    const first = peek();
    if (depth > LIMITS.nesting) throw fault(`this JSON nests deeper than the limit of ${limitText('nesting')}`);
    if (first === '"') return string();
    if (first === '{') return object(depth);
    if (first === '[') {
      const list: Json[] = [];
      items(']', () => list.push(value(depth + 1)));
      return list;
    }
    ATOM.lastIndex = at;
    const atom = ATOM.exec(text)?.[0];
    if (atom === undefined) throw fault(first === undefined ? 'the JSON ends too early' : 'expected a JSON value');
    at += atom.length;
    return atom === 'null' ? null : atom;
  }

  const whole = value(0);
  if (peek() !== undefined) throw fault('expected nothing after the JSON value');
  return whole;
}
