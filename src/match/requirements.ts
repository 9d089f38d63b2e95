import { feature, shortNumber } from '../graph/features.js';
import type { Literal } from '../language/ast.js';
import type { MatchSettings } from './bindings.js';
import type { Check } from './conditions.js';
import type { BlockPlan } from './plan.js';
import { isComputed, isDeprel } from './terms.js';
import { LabelFilter } from './value-filters.js';

/** Looking for more values than this, one by one, costs more than it saves. */
const FEW = 3;

/** Quick tests of a whole sentence that any matching implies: it has the labels and values that the pattern asks for. */
export function compileRequirements({ block, sorts }: BlockPlan, settings: MatchSettings): Check[] {
  const labels = block.edges.map((edge) => edge.label);
  const values: Check[] = [];
  for (const { condition } of block.constraints) {
    if (condition.kind === 'incident') labels.push(condition.label);
    if (condition.kind !== 'test') continue;
    const { subject, test } = condition;
    if (subject.kind !== 'reference' || sorts.get(subject.owner.text) !== 'node' || subject.features.length > 1)
      continue;
    if (test.kind !== 'values' || test.operator !== '=' || test.values.length > FEW) continue;
    const wanted = feature(subject.features[0]);
    if (isComputed('node', wanted.name) || isDeprel(wanted.name, settings)) continue;
    if (!test.values.every((value): value is Literal => value.kind === 'literal')) continue;
    const texts = test.values.map(({ text }) => (wanted.numeric ? shortNumber(text) : text));
    values.push((view) => texts.some((text) => view.holds(wanted, text)));
  }
  const hasEdge = (filter: LabelFilter): Check => {
    return (view) => {
      for (let edge = 0; edge < view.edgeCount; edge++) if (filter.passes(view.labels[edge])) return true;
      return false;
    };
  };
  return [
    ...labels.flatMap((test) => (test === undefined ? [] : hasEdge(new LabelFilter(test, settings.scheme)))),
    ...values,
  ];
}
