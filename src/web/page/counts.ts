// A table of counts, each of which leads to its matches.
import { element } from './dom.js';
import { rove } from './roving.js';
import { figure } from './words.js';

export interface CountCell {
  count: number;
  href: string;
  /** Says what is counted, and tells the cell from all others. */
  name: string;
  chosen?: boolean;
}

export interface CountRow {
  heading: string;
  cells: CountCell[];
}

export interface CountTable {
  caption?: string;
  header: string[];
  rows: CountRow[];
  total: CountRow;
}

export function countTable({ caption, header, rows, total }: CountTable): HTMLTableElement {
  const links: HTMLElement[][] = [];
  let first: HTMLElement | undefined;
  const linkOf = ({ count, href, name, chosen }: CountCell): HTMLElement => {
    const attributes = { href, class: count === 0 && 'zero', 'data-key': name, 'aria-current': chosen && 'true' };
    const link = element('a', { ...attributes, 'aria-label': `${figure(count)}: ${name}` }, figure(count));
    if (chosen) first = link;
    return link;
  };
  const rowOf = ({ heading, cells }: CountRow): HTMLElement => {
    const own = cells.map(linkOf);
    links.push(own);
    const head = element('th', { scope: 'row', class: 'stub', title: heading }, element('bdi', {}, heading));
    return element('tr', {}, head, ...own.map((link) => element('td', {}, link)));
  };
  const headings = header.map((text, at) =>
    element('th', { scope: 'col', class: at === 0 && 'stub', title: text }, element('bdi', {}, text)),
  );
  const table = element(
    'table',
    { class: 'counts' },
    caption !== undefined && element('caption', {}, element('bdi', {}, caption)),
    element('thead', {}, element('tr', {}, ...headings)),
    element('tbody', {}, ...rows.map(rowOf)),
    element('tfoot', {}, rowOf(total)),
  );
  rove(table, links, first);
  return table;
}
