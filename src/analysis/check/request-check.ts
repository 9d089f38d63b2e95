import { NONE } from '../../graph/marks.js';
import type { Scheme } from '../../graph/scheme.js';
import type { SentenceView } from '../../graph/view.js';
import { type Found, Matcher } from '../../match/matcher.js';
import { namesEnhanced } from '../../match/mentions.js';
import type { RequestRule } from './rule.js';

export interface Fault {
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
  private readonly matcher: Matcher;

  constructor(rule: RequestRule, scheme: Scheme) {
    this.rule = rule;
    this.enhanced = namesEnhanced(rule.request);
    this.matcher = new Matcher(rule.request, rule.keys, { scheme });
  }

  faults(view: SentenceView): readonly Fault[] {
    if (!this.matcher.each(view, atOnce)) return NO_FAULTS;
    const { at, texts } = this.rule;
    const faults = Array.from(this.matcher.list(view), (matching) => {
      const values = matching.keys.map((value) => (value === '__undefined__' ? '_' : value));
      const message = texts.map((text, index) => text + (values[index] ?? '')).join('');
      return { message, node: this.subject(view, matching), matching };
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
