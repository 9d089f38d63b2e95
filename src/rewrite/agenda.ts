import { feature } from '../graph/features.js';
import type { Label } from '../graph/label.js';
import type { Scheme } from '../graph/scheme.js';
import type { SentenceView } from '../graph/view.js';
import type { Block, LabelTest } from '../language/ast.js';
import { blocksOf, edgeUses, nodesIn, readsTree } from '../language/walk.js';
import { LabelFilter } from '../match/value-filters.js';
import type { Edit } from './state.js';
import type { Rule } from './system.js';

/** What a rule's request looks at. */
interface Interest {
  rule: number;
  features: Set<number>;
  /** The labels that its pattern cannot do without. */
  required: LabelFilter[];
  /** The edges whose coming, and whose going, may give it a match. */
  coming: LabelFilter[];
  going: LabelFilter[];
}

/** The reasons to sleep are bits: one for having failed, and one below it for each required label that has not come. */
const MOST_REQUIRED = 7;
const FAILED = 1 << MOST_REQUIRED;

function interestOf({ request }: Rule, rule: number, scheme: Scheme): Interest {
  const { pattern, optionals, filters } = request;
  const names = blocksOf(request)
    .flatMap(nodesIn)
    .flatMap((node) => (node.kind === 'reference' ? node.features : []));
  const seesAllEdges = blocksOf(request).some(readsTree);
  const filterOf = (test: LabelTest | undefined): LabelFilter => new LabelFilter(test, scheme);
  const edgesOf = (blocks: Block[]): LabelFilter[] =>
    (seesAllEdges ? [{ label: undefined }] : blocks.flatMap(edgeUses)).map(({ label }) => filterOf(label));
  const wantMore = filters.filter(
    ({ operator, count }) => operator[0] === '>' || operator === '<>' || (operator === '=' && count > 0),
  );
  const wantFewer = filters.filter(({ operator }) => operator[0] !== '>');
  return {
    rule,
    features: new Set(names.map((name) => feature(name).id)),
    required: pattern.edges
      .flatMap(({ label }) => (label === undefined ? [] : filterOf(label)))
      .slice(0, MOST_REQUIRED),
    coming: edgesOf([pattern, ...optionals, ...wantMore.map(({ block }) => block)]),
    going: edgesOf([...optionals, ...wantFewer.map(({ block }) => block)]),
  };
}

/** Rules, each followed by the reasons to sleep that some edit ends. */
type Alarm = number[];

/**
 * Knows which rules are not worth trying. A rule sleeps until the sentence has had the labels that it requires, and
 * after a failure until an edit that could give it a match.
 */
export class Agenda {
  private readonly asleep: Uint8Array;
  private readonly atStart: Uint8Array;
  private readonly interests: Interest[];
  /** By the id of a feature, and of a label. */
  private readonly onChange: Alarm[] = [];
  private readonly onComing: Alarm[] = [];
  private readonly onGoing: Alarm[] = [];
  private readonly onAnything: Alarm;

  constructor(rules: readonly Rule[], reachable: readonly number[], scheme: Scheme) {
    this.asleep = new Uint8Array(rules.length);
    this.atStart = new Uint8Array(rules.length);
    this.interests = reachable.map((rule) => interestOf(rules[rule], rule, scheme));
    for (const { rule, required } of this.interests) this.atStart[rule] = (1 << required.length) - 1;
    this.onAnything = this.alarm(() => FAILED);
  }

  start({ labels, edgeCount }: SentenceView): void {
    this.asleep.set(this.atStart);
    for (let edge = 0; edge < edgeCount; edge++) this.ring(this.coming(labels[edge]));
  }

  isAwake(rule: number): boolean {
    return this.asleep[rule] === 0;
  }

  failed(rule: number): void {
    this.asleep[rule] = FAILED;
  }

  /** Takes note of an edit that is made, or with `forwards` false undone. */
  wake(edit: Edit, forwards: boolean): void {
    if (edit.kind === 'feature') {
      const { id } = edit.feature;
      this.onChange[id] ??= this.alarm(({ features }) => (features.has(id) ? FAILED : 0));
      this.ring(this.onChange[id]);
    } else if (edit.kind !== 'edge') this.ring(this.onAnything);
    else this.ring(edit.added === forwards ? this.coming(edit.edge.label) : this.going(edit.edge.label));
  }

  private coming(label: Label): Alarm {
    this.onComing[label.id] ??= this.alarm(({ coming, required }) =>
      required.reduce((bits, filter, at) => bits | (Number(filter.passes(label)) << at), anyPasses(coming, label)),
    );
    return this.onComing[label.id];
  }

  private going(label: Label): Alarm {
    this.onGoing[label.id] ??= this.alarm(({ going }) => anyPasses(going, label));
    return this.onGoing[label.id];
  }

  private alarm(ends: (interest: Interest) => number): Alarm {
    return this.interests.flatMap((interest) => {
      const reasons = ends(interest);
      return reasons === 0 ? [] : [interest.rule, reasons];
    });
  }

  private ring(alarm: Alarm): void {
    for (let at = 0; at < alarm.length; at += 2) this.asleep[alarm[at]] &= ~alarm[at + 1];
  }
}

function anyPasses(filters: readonly LabelFilter[], label: Label): number {
  return filters.some((filter) => filter.passes(label)) ? FAILED : 0;
}
