import { NONE } from '../../graph/marks.js';
import type { Scheme } from '../../graph/scheme.js';
import type { SentenceView } from '../../graph/view.js';
import { type Found, Matcher } from '../../match/matcher.js';
import { namesEnhanced } from '../../match/mentions.js';
import { LabelFilter } from '../../match/value-filters.js';
import type { RequestRule } from './rule.js';

export interface Fault {
  rule: RequestRule;
  message: string;
  /** The word that it is about, or NONE if it is about the whole sentence. */
  node: number;
  matching: Found;
}

const NO_FAULTS: readonly Fault[] = [];
const atOnce = (): boolean => true;

/** A rule that is a request, compiled for one scheme. */
export class RequestCheck {
  readonly rule: RequestRule;
  /** Whether it asks for an enhanced edge or an empty node by name. */
  readonly enhanced: boolean;
  /** A sentence can only match if it has a label that passes this. */
  readonly wanted: LabelFilter;
  private readonly matcher: Matcher;

  constructor(rule: RequestRule, scheme: Scheme) {
    this.rule = rule;
    this.enhanced = namesEnhanced(rule.request);
    this.wanted = new LabelFilter(rule.request.pattern.edges[0]?.label, scheme);
    this.matcher = new Matcher(rule.request, rule.keys, { scheme });
  }

  faults(view: SentenceView): readonly Fault[] {
    if (!this.matcher.each(view, atOnce)) return NO_FAULTS;
    const { at, texts } = this.rule;
    const faults = Array.from(this.matcher.list(view), (matching) => {
      const values = matching.keys.map((value) => (value === '__undefined__' ? '_' : value));
      const message = texts.map((text, index) => text + (values[index] ?? '')).join('');
      return { rule: this.rule, message, node: this.subject(view, matching), matching };
    });
    const seen = new Set<number>();
    return at === undefined ? faults : faults.filter(({ node }) => seen.size < seen.add(node).size);
  }

  /** Unless the rule names it, this is the dependent of the first edge, whose line holds that edge, or the first word. */
  private subject(view: SentenceView, { nodes, edges }: Found): number {
    const { at } = this.rule;
    const named = nodes.filter(([name]) => at === undefined || name === at).map(([, node]) => node);
    const candidates = at === undefined ? [...edges.map(([, edge]) => view.target[edge]), ...named] : named;
    return candidates.find((node) => node !== view.anchor()) ?? NONE;
  }
}

/** Several requests. Most of them ask for a label that most sentences lack, which one look at the edges tells for all. */
export class RequestChecks {
  private readonly checks: readonly RequestCheck[];
  /** By the id of a label: the places of the checks that want it. */
  private readonly wanting: number[][] = [];
  /** By check: whether the present sentence has a label that it wants. */
  private readonly awake: Uint8Array;

  constructor(checks: readonly RequestCheck[]) {
    this.checks = checks;
    this.awake = new Uint8Array(checks.length);
  }

  get isEmpty(): boolean {
    return this.checks.length === 0;
  }

  faults(view: SentenceView): Fault[] {
    const { checks, wanting, awake } = this;
    const faults: Fault[] = [];
    if (this.isEmpty) return faults;
    awake.fill(0);
    for (let edge = 0; edge < view.edgeCount; edge++) {
      const label = view.labels[edge];
      wanting[label.id] ??= [...checks.keys()].filter((at) => checks[at].wanted.passes(label));
      for (const at of wanting[label.id]) awake[at] = 1;
    }
    for (let at = 0; at < checks.length; at++)
      if (awake[at] === 1 || checks[at].wanted.any) for (const fault of checks[at].faults(view)) faults.push(fault);
    return faults;
  }
}
