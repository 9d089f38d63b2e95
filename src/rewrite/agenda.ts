import { feature } from '../graph/features.js';
import type { Scheme } from '../graph/scheme.js';
import type { LabelTest } from '../language/ast.js';
import { blocksOf, conditionsOf, labelTestsOf, termsOf } from '../language/walk.js';
import { LabelFilter } from '../match/tests.js';
import type { Rule } from './system.js';
import type { Edit } from './workspace.js';

/** What a rule's request looks at. */
interface Interest {
  features: Set<number>;
  labels: LabelFilter[];
}

/** Features that are worked out from a node's edges. */
const FROM_EDGES = ['__out__', 'deprel'];

function interestOf({ request }: Rule, scheme: Scheme): Interest {
  const blocks = blocksOf(request);
  const conditions = blocks.flatMap(conditionsOf);
  const terms = conditions.flatMap(termsOf);
  const names = terms.flatMap((term) => (term.kind === 'reference' ? term.features : []));
  const tests: (LabelTest | undefined)[] = blocks.flatMap(labelTestsOf).map(({ label }) => label);
  const seesAllEdges =
    conditions.some(({ kind }) => kind === 'structure') ||
    terms.some((term) => term.kind === 'measure' && term.nodes.length === 1) ||
    names.some((name) => FROM_EDGES.includes(name));
  return {
    features: new Set(names.map((name) => feature(name).id)),
    labels: (seesAllEdges ? [undefined] : tests).map((test) => new LabelFilter(test, scheme)),
  };
}

/** Knows which rules are not worth trying: one that has failed sleeps until an edit touches something that it looks at. */
export class Agenda {
  readonly asleep: Uint8Array;
  private readonly interests: [rule: number, interest: Interest][];
  /** By the id of a feature, and of a label: the rules that look at it. */
  private readonly byFeature: number[][] = [];
  private readonly byLabel: number[][] = [];

  constructor(rules: readonly Rule[], reachable: readonly number[], scheme: Scheme) {
    this.asleep = new Uint8Array(rules.length);
    this.interests = reachable.map((rule) => [rule, interestOf(rules[rule], scheme)]);
  }

  wakeAll(): void {
    this.asleep.fill(0);
  }

  wake(edit: Edit): void {
    if (edit.kind === 'feature') {
      const { id } = edit.feature;
      this.byFeature[id] ??= this.interested(({ features }) => features.has(id));
      for (const rule of this.byFeature[id]) this.asleep[rule] = 0;
    } else if (edit.kind === 'edge') {
      const { label } = edit.edge;
      this.byLabel[label.id] ??= this.interested(({ labels }) => labels.some((filter) => filter.passes(label)));
      for (const rule of this.byLabel[label.id]) this.asleep[rule] = 0;
    } else this.wakeAll();
  }

  private interested(test: (interest: Interest) => boolean): number[] {
    return this.interests.filter(([, interest]) => test(interest)).map(([rule]) => rule);
  }
}
