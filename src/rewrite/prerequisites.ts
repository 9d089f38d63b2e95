import { feature } from '../graph/features.js';
import type { Label } from '../graph/label.js';
import type { SentenceView } from '../graph/view.js';
import type { MatchSettings } from '../match/bindings.js';
import type { Check } from '../match/conditions.js';
import { compileRequirement, leavesOf, type Requirement, requirementOf } from '../match/requirements.js';
import { LabelFilter } from '../match/value-filters.js';
import type { Edit } from './state.js';
import type { Rule } from './system.js';

/** A label or a value that some rules cannot match without. */
interface Prerequisite {
  check: Check;
  labels: LabelFilter[];
  features: number[];
}

const [UNKNOWN, MET, UNMET] = [0, 1, 2];

/**
 * Tells whether a sentence has the labels and values that a rule requires. Many rules require the same, so each
 * answer is shared, and kept until an edit that could change it.
 */
export class Prerequisites {
  private readonly all: Prerequisite[] = [];
  /** By rule: indexes of `all`. */
  private readonly byRule: number[][] = [];
  private readonly answers: Uint8Array;
  /** By the id of a feature, and of a label: the indexes of those that depend on it. */
  private readonly onFeature: number[][] = [];
  private readonly onLabel: number[][] = [];

  constructor(rules: readonly Rule[], reachable: readonly number[], settings: MatchSettings) {
    const known = new Map<string, number>();
    const indexOf = (requirement: Requirement): number => {
      const key = JSON.stringify(requirement);
      if (!known.has(key)) {
        const leaves = leavesOf(requirement);
        known.set(key, this.all.length);
        this.all.push({
          check: compileRequirement(requirement, settings),
          labels: leaves.flatMap((leaf) => (leaf.kind === 'label' ? new LabelFilter(leaf.test, settings.scheme) : [])),
          features: leaves.flatMap((leaf) => (leaf.kind === 'feature' ? feature(leaf.name).id : [])),
        });
      }
      return known.get(key) as number;
    };
    for (const rule of reachable) {
      const requirement = requirementOf(rules[rule].request, settings);
      this.byRule[rule] = (requirement.kind === 'all' ? requirement.parts : [requirement]).map(indexOf);
    }
    this.answers = new Uint8Array(this.all.length);
  }

  forgetAll(): void {
    this.answers.fill(UNKNOWN);
  }

  /** Takes note of an edit that is made or undone. */
  forget(edit: Edit): void {
    if (edit.kind === 'node') this.forgetAll();
    else if (edit.kind !== 'place') {
      const changed = edit.kind === 'edge' ? this.withLabel(edit.edge.label) : this.withFeature(edit.feature.id);
      for (let at = 0; at < changed.length; at++) this.answers[changed[at]] = UNKNOWN;
    }
  }

  areMet(rule: number, view: SentenceView): boolean {
    const { answers } = this;
    const own = this.byRule[rule];
    for (let at = 0; at < own.length; at++) if (answers[own[at]] === UNMET) return false;
    for (let at = 0; at < own.length; at++) {
      if (answers[own[at]] === UNKNOWN) answers[own[at]] = this.all[own[at]].check(view) ? MET : UNMET;
      if (answers[own[at]] === UNMET) return false;
    }
    return true;
  }

  private withLabel(label: Label): number[] {
    this.onLabel[label.id] ??= this.all.flatMap(({ labels }, at) =>
      labels.some((one) => one.passes(label)) ? at : [],
    );
    return this.onLabel[label.id];
  }

  private withFeature(id: number): number[] {
    this.onFeature[id] ??= this.all.flatMap(({ features }, at) => (features.includes(id) ? at : []));
    return this.onFeature[id];
  }
}
