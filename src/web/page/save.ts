import { button, type Child, element } from './dom.js';
import { errorBox } from './remarks.js';

const KEPT_MS = 60_000;

export const exportButtons = (...buttons: Child[]): Child[] => [
  element('span', { class: 'where' }, 'Export'),
  ...buttons,
];

/** A button that saves a file. If the file cannot be made, `trouble` shows why. */
export function saveButton(
  label: string,
  fileName: string,
  make: () => BlobPart | Promise<BlobPart>,
  trouble?: HTMLElement,
): HTMLButtonElement {
  const save = async (): Promise<void> => {
    if (own.ariaBusy === 'true') return;
    own.ariaBusy = 'true';
    trouble?.replaceChildren();
    try {
      const href = URL.createObjectURL(new Blob([await make()], { type: 'application/octet-stream' }));
      element('a', { href, download: fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
    } catch (error) {
      trouble?.replaceChildren(errorBox(error));
    }
    own.ariaBusy = 'false';
  };
  const own = button(label, save, { 'data-key': fileName, title: `Save ${fileName}` });
  return own;
}
