import type { Example } from '../answers.js';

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
