// For each built-in rule: text that breaks it and no other rule, with the lines of the findings. All is model-labelled.
import { corpus, row, sentence } from './support.js';

const GO = '1 go VERB 0 root';
const TWO = `${GO}; 2 now ADV 1 advmod`;
const GOOD = sentence(TWO);
const ENHANCED = `${GO} deps:0:root; 2 home NOUN 1 obl deps:1:obl:to`;
const GAPPED = `${GO} deps:0:root; 1.1 go VERB deps:1:conj; 2 home NOUN 1 conj deps:1.1:obl`;
const TYPO = '1 wa VERB 0 root feats:Typo=Yes';
const FIXED = '1 go VERB 0 root feats:ExtPos=VERB';

const one = (short, ...lines) => [sentence(short), ...lines];
const second = (rest) => one(`${GO}; 2 ${rest}`, 4);
const edited = (from, to, ...lines) => [GOOD.replace(from, to), ...lines];
const leaf = (word, more = '') => one(`${GO}${more}; 2 x ${word}; 3 y NOUN 2 nmod`, 5);
const backwards = (relation, more = '') => one(`1 x X 2 ${relation}; 2 go VERB 0 root${more}`, 3);

export const BROKEN = {
  malformed: [[Buffer.from(sentence(`${GO} lemma:é`), 'latin1'), 3]],
  'not-conllu': [
    ['{"nodes": {}}\n{"nodes": {}}\n', 1],
    ['# global.columns = ID FORM\n1\tgo\n\n1\tgo\n\n', 1],
  ],
  'non-unix-newline': [[corpus(TWO, TWO).replaceAll('\n', '\r\n'), 1], edited('advmod\t_\t_\n', 'advmod\t_\t_\r\n', 4)],
  'byte-order-mark': [[`\ufeff${GOOD}`, 1]],
  'unicode-normalization': [second('now ADV 1 advmod lemma:e\u0301')],
  'pseudo-empty-line': [edited('\n\n', '\n \n', 5)],
  'empty-sentence': [
    [`${GOOD}\n`, 6],
    [`\n${GOOD}`, 1],
    [`# a title\n\n${GOOD}`, 2],
    [`${GOOD}# sent_id = 2\n\n`, 7],
  ],
  'missing-empty-line': [edited('\n\n', '\n', 4), edited('\n\n', '', 4), [corpus(TWO, TWO).replace('\n\n', '\n'), 4]],
  'misplaced-comment': [edited('\n2', '\n# late\n2', 4)],
  'invalid-line': [edited('\n2', '\n<<<<<<< HEAD\n2', 4), edited('\n2', '\n 2', 4)],
  'number-of-columns': [edited('root', 'root\t_', 3), edited('\tADV', '', 4), edited(/\t/g, ' ', 3, 4)],
  'empty-column': [second('now ADV 1 advmod xpos:')],
  'invalid-whitespace': ['xpos:a·b', 'lemma:·a', 'lemma:a··b', 'lemma:a\u00a0'].map((cell) =>
    second(`x X 1 dep ${cell}`),
  ),
  'invalid-whitespace-mwt': [one(`1-2 go·now; ${TWO}`, 3)],
  'mwt-nonempty-field': [one(`1-2 gonow VERB; ${TWO}`, 3), one(`1-2 gonow feats:Abbr=Yes; ${TWO}`, 3)],
  'empty-node-nonempty-field': [one(GAPPED.replace('1.1 go VERB', '1.1 go VERB _ conj'), 4)],
  'unknown-upos': [second('dog NOUNN 1 obj'), one(GAPPED.replace('1.1 go VERB', '1.1 go verb'), 4)],
  'missing-upos': [second('dog _ 1 obj')],
  'invalid-deprel': ['dobj', 'Obj', 'obj:a:b', 'obj@x', '_'].map((label) => second(`dog NOUN 1 ${label}`)),
  'invalid-feature': ['case=Nom', 'Case=nom', 'Sing', 'Case=Nom|', 'A=B=C'].map((text) =>
    second(`x X 1 dep feats:${text}`),
  ),
  'repeated-feature': ['Case=Acc|Case=Nom', 'Case=Acc,Acc'].map((text) => second(`x X 1 dep feats:${text}`)),
  'unsorted-features': ['Number=Sing|Case=Nom', 'Case=Nom,Acc', 'NumType=Card|Number=Sing'].map((text) =>
    second(`x X 1 dep feats:${text}`),
  ),
  'invalid-deps': ['|obl', '|1:obl:to'].map((more) => one(ENHANCED + more, 4)),
  'unsorted-deps': [one(`${ENHANCED}|1:nmod`, 4), one(GAPPED.replace('1.1:obl', '1.1:obl|1:obl'), 5)],
  'invalid-edeprel': ['obl:To', 'oblique', 'obl:to_'].map((label) => one(ENHANCED.replace('obl:to', label), 4)),
  'enhanced-root': [one(ENHANCED.replace('0:root', '0:dep'), 3), one(`${ENHANCED}|1:root`, 4)],
  'repeated-misc': [second('x X 1 dep misc:Lang=en|Lang=fr')],
  'spaceafter-value': [second('x X 1 dep misc:SpaceAfter=Yes'), second('x X 1 dep misc:NoSpaceAfter=Yes')],
  'misc-attr-typo': [second('x X 1 dep misc:gloss=x')],
  'empty-misc': [second('x X 1 dep misc:A=b||C=d'), second('x X 1 dep misc:=b')],
  'misc-extra-space': [second('x X 1 dep misc:A=b|·C=d')],
  'missing-sent-id': [edited('# sent_id = s1\n', '', 1)],
  'invalid-sent-id': ['a b', 'a/b/c', 'a ', ''].map((id) => edited('s1', id, 1)),
  'invalid-parallel-id': [one(`# parallel_id = Tales/1; ${TWO}`, 3)],
  'repeated-comment': [edited('\n1', '\n# sent_id = s2\n1', 3), one(`# newpar; # newpar; ${TWO}`, 4)],
  'invalid-word-id': [edited('\n2', '\n02', 4), edited('\n2', '\n2a', 4)],
  'word-id-sequence': [edited('\n2', '\n3', 4)],
  'invalid-word-interval': [
    one(`1-3 gonow; ${TWO}`, 3),
    one(`${GO}; 2-1 x; 2 now ADV 1 advmod`, 4),
    one(`1-2 gonow; ${GO}; 2-2 now; 2 now ADV 1 advmod`, 5),
    one(`${GO}; 1-2 gonow; 2 now ADV 1 advmod`, 4),
  ],
  'misplaced-empty-node': [one(GAPPED.replaceAll('1.1', '1.2'), 4), one(GAPPED.replace('1.1', '2-2 home; 1.1'), 5)],
  'missing-text': [edited('# text = go now\n', '', 1), edited(' go now', '', 1)],
  'text-trailing-whitespace': [edited('go now', 'go now ', 2)],
  'text-form-mismatch': [
    edited('go now', 'go then', 4),
    edited('go now', 'gonow', 3),
    edited('go now', 'go now !', 2),
    edited('go now', 'go', 4),
    edited('root\t_\t_', 'root\t_\tSpaceAfter=No', 3),
  ],
  'misplaced-spaceafter': [
    one(`1-2 gonow; ${TWO} misc:SpaceAfter=No`, 5),
    one(GAPPED.replace('1:conj', '1:conj misc:SpaceAfter=No'), 4),
  ],
  'invalid-ehead': ['2:dep', '3:dep', '2.1:dep'].map((item) => one(`${ENHANCED}|${item}`, 4)),
  'unconnected-egraph': [one(`${ENHANCED}; 3 now ADV 1 advmod`, 5)],
  'invalid-head': [second('x X 3 dep'), second('x X _ dep'), second('x X 01 dep')],
  'multiple-roots': [second('stay VERB 0 root')],
  cycle: [second('x X 2 dep'), one(`${GO}; 2 x X 3 dep; 3 y X 4 dep; 4 z X 3 dep`, 5)],
  'pron-det-without-prontype': [
    second('it PRON 1 obj feats:Case=Acc'),
    [corpus(`${GO}; 2 it PRON 1 obj`, `${GO} feats:Mood=Imp`), 4],
  ],
  'verbform-fin-without-mood': [one(`${GO} feats:VerbForm=Fin`, 3)],
  'goeswith-feats': [one(`${TYPO}; 2 lk X 1 goeswith feats:Mood=Imp`, 4)],
  'goeswith-missing-typo': [one('1 wa VERB 0 root feats:Mood=Imp; 2 lk X 1 goeswith', 3)],
  'goeswith-nospace': [one(`${TYPO} misc:SpaceAfter=No; 2 lk X 1 goeswith`, 4)],
  'goeswith-edeps': [one(`${TYPO} deps:0:root; 2 lk X 1 goeswith deps:1:dep`, 4)],
  'flat-foreign-upos-feats': [one('1 ad X 0 root feats:Foreign=Yes; 2 hoc X 1 flat:foreign', 4)],
  'non-unique-sent-id': [[GOOD + GOOD, 6]],
  'non-unique-parallel-id': [[corpus(`# parallel_id = tales/1; ${GO}`, `# parallel_id = tales/1; ${GO}`), 8]],
  'parallel-id-sequence': [
    one(`# parallel_id = tales/1/alt2; ${GO}`, 3),
    [corpus(`# parallel_id = tales/1/part1; ${GO}`, `# parallel_id = tales/1; ${GO}`), 8],
  ],
  'spaceafter-newdocpar': [[corpus(`${GO} misc:SpaceAfter=No`, `# newpar; ${GO}`), 7]],
  'edeps-only-sometimes': [
    [corpus(ENHANCED, TWO, TWO), 8],
    [corpus(TWO, ENHANCED), 8],
  ],
  'edeps-identical-to-basic-trees': [[corpus(`${GO} deps:0:root`, `${GO} deps:0:root`), 7]],
  'orphan-and-empty-node': [
    [corpus(GAPPED, ENHANCED.replace('obl:to', 'orphan')), 10],
    [corpus(ENHANCED.replace('obl:to', 'orphan'), GAPPED), 9],
  ],

  '0-is-not-root': [one('1 go VERB 0 dep', 3)],
  'root-is-not-0': [second('stay VERB 1 root')],
  'fixed-gap': [one(`${FIXED}; 2 x X 1 dep; 3 y X 1 dep; 4 on ADP 1 fixed`, 3)],
  'fixed-without-extpos': [one(`${GO}; 2 on ADP 1 fixed; 3 in ADP 1 fixed`, 3)],
  'goeswith-gap': [one(`${TYPO}; 2 x X 1 dep; 3 lk X 1 goeswith`, 3)],
  'goeswith-lemma': [one(`${TYPO}; 2 lk X 1 goeswith lemma:walk`, 4)],
  'goeswith-upos': [one(`${TYPO}; 2 lk VERB 1 goeswith`, 4)],
  'leaf-aux-cop': [leaf('AUX 1 aux:pass'), leaf('AUX 1 cop')],
  'leaf-cc': [leaf('CCONJ 1 cc')],
  'leaf-clf': [leaf('NOUN 1 clf')],
  'leaf-det': [leaf('DET 1 det')],
  'leaf-fixed': [leaf('ADP 1 fixed', ' feats:ExtPos=VERB')],
  'leaf-goeswith': [leaf('X 1 goeswith')],
  'leaf-mark-case': [leaf('SCONJ 1 mark'), leaf('ADP 1 case')],
  'leaf-punct': [leaf('PUNCT 1 punct')],
  'obl-should-be-nmod': [one(`${GO}; 2 dog NOUN 1 obj; 3 home NOUN 2 obl:npmod`, 5)],
  'orphan-parent': [one(`${GO}; 2 dog NOUN 1 obj; 3 cat NOUN 2 orphan`, 5)],
  'punct-causes-nonproj': [one(`${GO}; 2 x X 1 dep; 3 , PUNCT 1 punct; 4 y X 2 dep`, 5)],
  'punct-is-nonproj': [one('1 x X 2 dep; 2 go VERB 0 root; 3 y X 2 dep; 4 ! PUNCT 1 punct', 6)],
  'rel-upos-advmod': [second('home NOUN 1 advmod'), second('now ADV 1 advmod feats:ExtPos=NOUN')],
  'rel-upos-aux': [second('do VERB 1 aux')],
  'rel-upos-case': [second('near ADJ 1 case')],
  'rel-upos-cc': [second('plus NOUN 1 cc')],
  'rel-upos-cop': [second('be VERB 1 cop')],
  'rel-upos-det': [second('two NUM 1 det')],
  'rel-upos-expl': [second('there ADV 1 expl')],
  'rel-upos-fixed': [
    one(`${FIXED}; 2 York PROPN 1 fixed`, 4),
    one('1 New PROPN 0 root feats:ExtPos=PROPN; 2 x X 1 fixed', 3),
  ],
  'rel-upos-mark': [second('time NOUN 1 mark')],
  'rel-upos-nummod': [second('first ADJ 1 nummod')],
  'rel-upos-punct': [second('$ SYM 1 punct')],
  'upos-rel-punct': [second('! PUNCT 1 dep'), second('! SYM 1 dep feats:ExtPos=PUNCT')],
  'right-to-left-appos': [backwards('appos')],
  'right-to-left-conj': [backwards('conj')],
  'right-to-left-fixed': [backwards('fixed', ' feats:ExtPos=VERB')],
  'right-to-left-flat': [backwards('flat:name')],
  'right-to-left-goeswith': [backwards('goeswith')],
  'too-many-objects': [one(`${GO}; 2 x X 1 obj; 3 y X 1 obj:lvc; 4 z X 1 obj`, 3)],
  'too-many-subjects': [one(`${GO}; 2 x X 1 nsubj:pass; 3 y X 1 csubj`, 3)],
};

/** What comes close to breaking a rule, but is allowed. */
export const ALLOWED = {
  'an empty file': '',
  'empty nodes, and case markers in any script': corpus(GAPPED, ENHANCED.replace('obl:to', 'obl:arg:из_под:gen')),
  'an empty node between the pieces of a word': sentence(
    `${TYPO} deps:0:root; 1.1 x deps:1:dep; 2 lk X 1 goeswith deps:1:goeswith`,
  ),
  'spaces inside a form and in the text': sentence(`# text = go  1 000; ${GO}; 2 1·000 NUM 1 obj misc:Gloss=a·lot`),
  'a misspelt multiword token': sentence(`1-2 gonw feats:Typo=Yes; ${TWO}`),
  'layered features, in an order that ignores case': sentence(`${GO} feats:Number=Sing|Number[psor]=Plur|NumType=Card`),
  'alternatives of a parallel sentence': corpus(...[1, 2].map((alt) => `# parallel_id = tales/1/alt${alt}; ${GO}`)),
  'a treebank with no features': sentence('1 wa VERB 0 root; 2 lk X 1 goeswith; 3 it PRON 1 obj'),
  'the tag that ExtPos gives': sentence(
    `${GO}; 2 at ADP 1 advmod feats:ExtPos=ADV; 3 , PUNCT 2 punct; 4 all X 2 fixed`,
  ),
  'an outer subject': sentence(`${GO}; 2 x X 1 nsubj:outer; 3 y X 1 nsubj; 4 z X 1 nsubj misc:Subject=Outer`),
  'a negated auxiliary': sentence(`${GO}; 2 do AUX 1 aux; 3 not PART 2 advmod feats:Polarity=Neg`),
  'a modified possessive': sentence(`${GO}; 2 our DET 1 det feats:Poss=Yes|PronType=Prs; 3 y NOUN 2 nmod`),
  'an oblique of a nominal predicate': sentence(`${GO}; 2 dog NOUN 1 obj; 3 is AUX 2 cop; 4 home NOUN 2 obl`),
  'punctuation as the root': `# sent_id = 1\n# text = !\n${row('1 ! PUNCT 0 root')}\n\n`,
};
