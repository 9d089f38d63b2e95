// The page that `search --format html` writes, in parts, so that it can be streamed.
import { counted } from '../text.js';
import { markedHtml, type Piece } from './concordance.js';
import { forHtml } from './escape.js';
import { PAGE_CLOSING, pageOpening } from './page.js';

export const REPORT_STYLE = `
h1 { font-size: 1.3rem; }
pre { padding: .75rem 1rem; background: #f6f8fa; border-radius: 6px; white-space: pre-wrap; }
article { padding: .75rem 0; border-top: 1px solid #d8dee4; content-visibility: auto; contain-intrinsic-size: auto 240px; }
h2 { margin: 0; font-size: .85rem; font-weight: 600; color: #59636e; }
h2 span { margin-left: 1rem; font-weight: 400; }
h1, h2, p { overflow-wrap: anywhere; }
p { width: fit-content; margin: .25rem 0; font-size: 1.05rem; line-height: 1.6; }
mark { padding: 0 .15em; color: inherit; background: #ffe9d1; border-radius: 3px; }
sub { margin-left: .2em; font-size: .65em; font-weight: 600; line-height: 0; color: #b93a06; }
figure { margin: 0; overflow-x: auto; }
footer { padding-top: .75rem; border-top: 1px solid #d8dee4; font-weight: 600; }
@media print { article { break-inside: avoid; content-visibility: visible; } svg { max-width: 100%; height: auto; } }`;

export function reportOpening(request: string, corpora: readonly string[]): string {
  const title = `Matches in ${corpora.join(', ')}`;
  return `${pageOpening(title, REPORT_STYLE)}<h1>${forHtml(title)}</h1>\n<pre>${forHtml(request.replaceAll('\r', '').trim())}</pre>\n`;
}

export function reportEntry(id: string, keys: readonly string[], pieces: readonly Piece[], svg: string): string {
  const heading = forHtml(id) + keys.map((key) => `<span>${forHtml(key)}</span>`).join('');
  return `<article>\n<h2>${heading}</h2>\n<p dir="auto">${markedHtml(pieces)}</p>\n<figure>${svg}</figure>\n</article>\n`;
}

export function reportClosing(matches: number, complete: boolean): string {
  return `<footer>${complete ? '' : 'The first '}${counted(matches, 'match', 'matches')}</footer>\n${PAGE_CLOSING}`;
}
