// The MISC column, which is free but for a few attributes: https://universaldependencies.org/misc.html
import { MISC } from '../../../graph/column-layout.js';
import { splitItems } from '../../../graph/items.js';
import type { CellRule } from '../rule.js';
import { nameOf, repeatedIn } from './features.js';

/** The attributes that mean the same in every treebank, and that tools rely on. */
const ATTRIBUTES = ['SpaceAfter', 'Lang', 'Translit', 'LTranslit', 'Gloss', 'LId', 'LDeriv', 'Ref'];

const namesIn = (text: string): string[] => splitItems(text).map(nameOf);

const repeatedMisc: CellRule = {
  id: 'repeated-misc',
  severity: 'error',
  about: 'MISC gives SpaceAfter, Lang, Gloss and the like once at most.',
  columns: [MISC],
  cell(text) {
    const name = repeatedIn(namesIn(text).filter((own) => ATTRIBUTES.includes(own)));
    return name === undefined ? undefined : `${name} is repeated in MISC`;
  },
};

const spaceafterValue: CellRule = {
  id: 'spaceafter-value',
  severity: 'error',
  about: 'The lack of a space is written SpaceAfter=No, and a space is not written.',
  columns: [MISC],
  cell(text) {
    const item = splitItems(text).find((own) => /^SpaceAfter=(?!No$)|NoSpaceAfter=Yes/.test(own));
    return item === undefined ? undefined : `MISC has ${item}, but only SpaceAfter=No is allowed`;
  },
};

const miscAttrTypo: CellRule = {
  id: 'misc-attr-typo',
  severity: 'warning',
  about: 'SpaceAfter, Lang, Gloss and the like have their usual capitals.',
  columns: [MISC],
  cell(text) {
    for (const name of namesIn(text)) {
      const meant = ATTRIBUTES.find((own) => own !== name && own.toLowerCase() === name.toLowerCase());
      if (meant !== undefined) return `MISC has ${name}; did you mean ${meant}?`;
    }
    return undefined;
  },
};

const emptyMisc: CellRule = {
  id: 'empty-misc',
  severity: 'warning',
  about: 'Each item of MISC has a name.',
  columns: [MISC],
  cell: (text) => (text !== '' && namesIn(text).includes('') ? `an item of MISC "${text}" has no name` : undefined),
};

const miscExtraSpace: CellRule = {
  id: 'misc-extra-space',
  severity: 'warning',
  about: 'The names and values in MISC have no spaces around them.',
  columns: [MISC],
  cell(text) {
    const item = splitItems(text).find((own) => /^\s|\s$|^[^=]*(\s=|=\s)/.test(own));
    return item === undefined ? undefined : `the item "${item}" of MISC has a space around its name or its value`;
  },
};

export const MISC_RULES = [repeatedMisc, spaceafterValue, miscAttrTypo, emptyMisc, miscExtraSpace];
