import type { CommandLine } from '../command-lines.js';
import { button, element } from './dom.js';

const COPIED_MS = 1500;

function commandRow({ label, text, note }: CommandLine): HTMLElement {
  // It is one line high until it has the focus, and one click selects all of it.
  const code = element('code', { tabindex: 0, dir: 'ltr' }, text);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      copier.textContent = 'Copied';
      setTimeout(() => copier.replaceChildren('Copy'), COPIED_MS);
    } catch {
      code.focus();
      getSelection()?.selectAllChildren(code);
    }
  };
  const copier = button('Copy', copy, { class: 'quiet', 'aria-label': `Copy the command: ${label}` });
  return element(
    'div',
    { class: 'command', 'data-label': label },
    element('span', { class: 'where' }, label),
    code,
    copier,
    note !== undefined && element('p', { class: 'aside' }, note),
  );
}

/** The commands that give in a terminal what a view shows. */
export function commandBox(...lines: (CommandLine | false | undefined)[]): HTMLElement {
  const rows = lines.flatMap((line) => (line ? commandRow(line) : []));
  return element('div', { class: 'commands', role: 'group', 'aria-label': 'The same from a terminal' }, ...rows);
}
