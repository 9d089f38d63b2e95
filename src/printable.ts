/** Controls, line separators, bidi embeddings, overrides and isolates, and the two characters that XML also forbids. */
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\ufffd]/;
const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, 'g');
const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function spelledOut(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that cannot move the cursor, change colours or reorder what follows: such characters are spelled out. */
export function forTerminal(text: string): string {
  return UNPRINTABLE.test(text) ? text.replace(EVERY_UNPRINTABLE, spelledOut) : text;
}

/** Any format may be printed on a terminal, so those that can hold tabs and line breaks keep only these. */
export function printableLines(text: string): string {
  return UNPRINTABLE.test(text) ? text.replaceAll('\r\n', '\n').replace(/[^\t\n]+/g, forTerminal) : text;
}
