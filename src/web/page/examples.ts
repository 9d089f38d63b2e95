import type { Example } from '../answers.js';
import { element } from './dom.js';

/** Fills a menu with examples, each described by its first comment. Gives the function that selects the one with a text. */
export function exampleMenu(
  menu: HTMLSelectElement,
  examples: readonly Example[],
  choose: (text: string) => void,
): (text: string) => void {
  const described = ({ name, text }: Example): string =>
    [name, ...(/^%\s*([^.\r\n]*)/.exec(text)?.slice(1) ?? [])].join(': ');
  menu.append(
    element('option', {}, 'choose…'),
    ...examples.map((example) => element('option', {}, described(example))),
  );
  menu.addEventListener('change', () => {
    if (menu.selectedIndex > 0) choose(examples[menu.selectedIndex - 1].text.trim());
  });
  return (text) => {
    menu.selectedIndex = 1 + examples.findIndex((example) => example.text.trim() === text);
  };
}
