// Grew's two dialects of regular expression, translated for JavaScript so that they work on characters.
import type { Regex } from './ast.js';

const WORD = '\\p{L}\\p{M}\\p{N}_';
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const POSIX_CLASSES = new Map([
  ['alpha', '\\p{L}\\p{M}'],
  ['alnum', '\\p{L}\\p{M}\\p{N}'],
  ['upper', '\\p{Lu}'],
  ['lower', '\\p{Ll}'],
  ['digit', '0-9'],
  ['xdigit', '0-9A-Fa-f'],
  ['punct', '\\p{P}$+<=>\\^`|~'],
  ['space', '\\s'],
  ['blank', ' \\t'],
  ['cntrl', '\\p{Cc}'],
  ['graph', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}'],
  ['print', '\\P{C}'],
  ['ascii', '\\0-\\x7f'],
  ['word', WORD],
]);

/** Thrown with the reason why a regular expression is wrong. */
export class RegexFault extends Error {}

function literal(character: string): string {
  return /[\p{L}_]/u.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function anchored(body: string, flags: string, written: string): Regex {
  try {
    // Alone first: inside the wrapping group, `a)(b` would pass. Running it makes the engine compile it.
    new RegExp(body, flags);
    new RegExp(`^(?:${body})$`, flags).test('');
  } catch (error) {
    throw new RegexFault((error as Error).message.replace(/^.*: /s, '').toLowerCase());
  }
  return { source: `^(?:${body})$`, flags, written };
}

/** OCaml's Str: groups and alternatives take a backslash, and there are no counts or named classes. */
export function fromStr(text: string, written: string): Regex {
  const opened: number[] = [];
  let body = '';
  /** Where the last thing that can be repeated starts in `body`. */
  let atom = -1;
  let repeated = false;
  for (const [token] of text.matchAll(/\\.|\[\^?\]?[^\]]*\]?|./gsu)) {
    if ('*+?'.includes(token) && atom >= 0) {
      body =
        repeated || '^$'.includes(body[atom]) ? `${body.slice(0, atom)}(?:${body.slice(atom)})${token}` : body + token;
      repeated = true;
      continue;
    }
    [atom, repeated] = [body.length, false];
    if (token === '\\(' || token === '\\|') {
      if (token === '\\(') opened.push(atom);
      atom = -1;
      body += token[1];
    } else if (token === '\\)') {
      atom = opened.pop() ?? -1;
      body += ')';
    } else if (token === '\\b') body += BOUNDARY;
    else if (/^\\[1-9]$/.test(token)) body += `(?:${token})`;
    else if (token[0] === '[') body += strClass(token);
    else if ('.^$'.includes(token)) body += token;
    else body += literal(token.length > 1 && token[0] === '\\' ? token.slice(1) : token);
  }
  return anchored(body, 'su', written);
}

function strClass(token: string): string {
  const [, negation, members] = /^\[(\^|(?!\^))(.+)\]$/su.exec(token) ?? [];
  if (members === undefined) throw new RegexFault('a [ is never closed');
  const items = Array.from(members.matchAll(/(.)(?:-(.))?/gsu), ([, first, last]) =>
    last === undefined ? literal(first) : `${literal(first)}-${literal(last)}`,
  );
  return `[${negation}${items.join('')}]`;
}

const ESCAPE = String.raw`\\(?:[pPxu]\{[^}]*\}|[pP][A-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|k<\w+>|.)`;
const PERL_TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\{\d+(?:,\d*)?\}|\{,\d+\}|\(\?P?<\w+>|.`,
  'gsu',
);
const CLASS_MEMBER = String.raw`\[:\^?\w+:\]|${ESCAPE}|.`;

/** The Perl-like dialect. */
export function fromPerl(text: string, ignoreCase: boolean, written: string): Regex {
  const inline = text.startsWith('(?i)');
  const body = text.slice(inline ? 4 : 0).replace(PERL_TOKEN, (token) => {
    if (token === '[') throw new RegexFault('a [ is never closed');
    if (token[0] === '[') return perlClass(token);
    if (token[0] === '\\') return perlEscape(token);
    if (token.startsWith('{,')) return `{0${token.slice(1)}`;
    return '{}]'.includes(token) ? literal(token) : token.replace('(?P<', '(?<');
  });
  return anchored(body, ignoreCase || inline ? 'isu' : 'su', written);
}

const ESCAPES = new Map([
  ['\\w', `[${WORD}]`],
  ['\\W', `[^${WORD}]`],
  ['\\b', BOUNDARY],
  ['\\B', `(?!${BOUNDARY})`],
  ['\\A', '^'],
  ['\\z', '$'],
  ['\\Z', '$'],
]);

function perlEscape(token: string): string {
  if (/^\\[pP]./.test(token)) {
    const name = token.slice(2).replace(/[{}]/g, '');
    try {
      return new RegExp(`\\${token[1]}{${name}}`, 'u').source;
    } catch {
      return `\\${token[1]}{Script=${name}}`;
    }
  }
  if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
  return ESCAPES.get(token) ?? (/^\\[a-zA-Z\d]/.test(token) ? token : literal(token.slice(1)));
}

/** JavaScript cannot put a negated class inside another, so those stand beside it as alternatives. */
function perlClass(token: string): string {
  const negated = token[1] === '^';
  const complements: string[] = [];
  const member = (text: string): string => {
    const posix = /^\[:(\^?)(\w+):\]$/.exec(text) ?? /^\\(?:(W)|w)$/.exec(text);
    if (posix === null) return text[0] === '\\' && text.length > 1 ? perlEscape(text) : literal(text);
    const members = POSIX_CLASSES.get(posix[2] ?? 'word');
    if (members === undefined) throw new RegexFault(`there is no class ${text}`);
    if (posix[1]) complements.push(`[^${members}]`);
    return posix[1] ? '' : members;
  };
  const isSet = (text: string): boolean => /^(\[:|\\[dDsSwWpP])/.test(text);
  const items = Array.from(
    token.slice(negated ? 2 : 1, -1).matchAll(new RegExp(`(${CLASS_MEMBER})(?:-(${CLASS_MEMBER}))?`, 'gsu')),
    ([, first, last]) =>
      last === undefined ? member(first) : member(first) + (isSet(first) || isSet(last) ? '\\-' : '-') + member(last),
  );
  const positive = `(?:${[`[${items.join('')}]`, ...complements].join('|')})`;
  if (complements.length === 0) return `[${negated ? '^' : ''}${items.join('')}]`;
  return negated ? `(?:(?!${positive}).)` : positive;
}
