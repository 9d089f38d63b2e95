import fc from 'fast-check';

export const HOSTILE = [
  ...['=SUM(A1)', '<b>', '</text><script>', '"', "'", '&', '&amp;', '\\input', '\\', '\\&', '%', ']', '[1em]', '*'],
  ...['{', '}', '$', '#', '_', '^^5c', '~', '|', '`', '--', ',', ';', '__proto__', ' ', '', '字', 'e\u0301', 'שלום'],
  ...['\u001b[2J', '\u009b', '\u202e', '\u2028', '\t', '\n', '\r', '\0', '\uffff'],
];

export const hostileText = fc.array(fc.constantFrom(...HOSTILE, 'a', 'word'), { maxLength: 4 }).map((s) => s.join(''));

/** What must never reach a terminal, line breaks and tabs aside. */
export const UNSAFE = /[^\P{Cc}\n\t]|[\u2028-\u202e\u2066-\u2069\uffff]/u;

export function unescapeHtml(html: string) {
  const characters = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
  return html.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => characters[name]);
}
