import type { Example } from '../answers.js';
import { element } from './dom.js';

export const RULE_EXAMPLES: Example[] = [
  {
    name: 'relabel',
    text: `% Give the label iobj to oblique pronouns.
rule dative {
  pattern { e: V -[obl]-> P; P [upos=PRON] }
  commands { e.label = iobj }
}`,
  },
  {
    name: 'set-feature',
    text: `% Mark the verbs that have an object. The without keeps the rule from applying twice.
rule transitive {
  pattern { V [upos=VERB]; V -[obj]-> O }
  without { V [Subcat=Tran] }
  commands { V.Subcat = Tran }
}`,
  },
  {
    name: 'lexicon',
    text: `% Look a value up in a table. Its columns are separated by tabs.
rule punctuation {
  pattern { P [form=marks.form, !PunctType] }
  commands { P.PunctType = marks.type }
}
#BEGIN marks
form\ttype
,\tComm
?\tQest
#END`,
  },
];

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
