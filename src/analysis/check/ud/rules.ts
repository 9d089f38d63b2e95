// The rules of UD that are about how a file is written, in the order in which they run. The rest are requests, in
// `patterns/checks`.
import type { Line, RawSentence } from '../../../formats/conllu/raw-sentence.js';
import { STANDARD_COLUMNS } from '../../../graph/column-layout.js';
import { detached } from '../../../text.js';
import { NOT_CONLLU, type Rule, type SentenceRule } from '../rule.js';
import { COMMENT_RULES } from './comments.js';
import { DEPS_RULES, GRAPH_RULES } from './enhanced.js';
import { FEATURE_RULES } from './features.js';
import { ID_RULES, UNSAID_RULES } from './ids.js';
import { LABEL_RULES } from './labels.js';
import { LINE_RULES } from './lines.js';
import { MISC_RULES } from './misc.js';
import { MORPHOLOGY_RULES } from './morphology.js';
import { TEXT_RULES } from './text.js';
import { TREE_RULES } from './tree.js';
import { TREEBANK_RULES } from './treebank.js';
import { WHITESPACE_RULES } from './whitespace.js';

const CELL_RULES = [
  ...WHITESPACE_RULES,
  ...UNSAID_RULES,
  ...LABEL_RULES,
  ...FEATURE_RULES,
  ...DEPS_RULES,
  ...MISC_RULES,
];
const STRUCTURE_RULES = [
  ...COMMENT_RULES,
  ...ID_RULES,
  ...TEXT_RULES,
  ...GRAPH_RULES,
  ...TREE_RULES,
  ...MORPHOLOGY_RULES,
];

export const FORMAT_RULES: Rule[] = [NOT_CONLLU, ...LINE_RULES, ...CELL_RULES, ...STRUCTURE_RULES, ...TREEBANK_RULES];

export type Report = (rule: Rule, line: Line, message: string) => void;

/** How many texts of one column are remembered, so that memory stays flat on any corpus. */
const REMEMBERED = 50_000;
/** For each column: the texts that no rule for words has found fault with. */
const passed = STANDARD_COLUMNS.map(() => new Set<string>());
const rulesByColumn = STANDARD_COLUMNS.map((_, column) => CELL_RULES.filter(({ columns }) => columns.includes(column)));

function checkCells({ rows }: RawSentence, report: Report): void {
  for (const row of rows) {
    const { cells, sort } = row;
    for (let column = 0; column < cells.length; column++) {
      const text = cells[column];
      if (sort === 'word' && passed[column].has(text)) continue;
      let passes = true;
      for (const rule of rulesByColumn[column]) {
        const message = rule.sorts?.includes(sort) === false ? undefined : rule.cell(text, column);
        if (message === undefined) continue;
        report(rule, row, message);
        passes = false;
      }
      if (passed[column].size === REMEMBERED) passed[column].clear();
      if (passes && sort === 'word') passed[column].add(detached(text));
    }
  }
}

/** Runs rules in order, until a fatal one finds fault. Tells whether none did. */
function checkAll(rules: readonly SentenceRule[], sentence: RawSentence, report: Report): boolean {
  let rule = rules[0];
  let sound = true;
  const own = (line: Line, message: string): void => {
    report(rule, line, message);
    if (rule.fatal) sound = false;
  };
  for (let at = 0; at < rules.length && sound; at++) {
    rule = rules[at];
    rule.check(sentence, own);
  }
  return sound;
}

/** Runs the rules about one sentence. Tells whether it is sound: it has ten columns, IDs in order, and no cycle. */
export function checkFormat(sentence: RawSentence, report: Report): boolean {
  if (!checkAll(LINE_RULES, sentence, report) || sentence.rows.length === 0) return false;
  checkCells(sentence, report);
  return checkAll(STRUCTURE_RULES, sentence, report);
}
