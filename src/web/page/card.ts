import { forTerminal } from '../../render/escape.js';
import { type Child, element } from './dom.js';

/** The head of one result: its sent_id and file, some details, and buttons. */
export function cardHead(
  { id, file }: { id: string; file?: string },
  details: string[],
  buttons: Child[],
): HTMLElement {
  const facts = [...(file === undefined ? [] : [file]), ...details];
  return element(
    'header',
    {},
    element('h3', {}, element('bdi', {}, forTerminal(id))),
    ...facts.map((fact) => element('bdi', { class: 'where' }, forTerminal(fact))),
    element('div', { class: 'actions' }, ...buttons),
  );
}
