// Counts, for each value of a key, the clauses that hold of its matches.
import { isNumericName, shortNumber } from '../graph/features.js';
import { RAW_MISC } from '../graph/items.js';
import type { Label } from '../graph/label.js';
import { NONE } from '../graph/marks.js';
import type { Scheme } from '../graph/scheme.js';
import type { SentenceView } from '../graph/view.js';
import type { Key, Request } from '../language/ast.js';
import { quoted, spelledFeature, spelledLabel, spelledValue } from '../language/spelling.js';
import { blocksOf } from '../language/walk.js';
import { Matcher } from '../match/matcher.js';
import { isInjective } from '../match/plan.js';
import { LabelFilter } from '../match/value-filters.js';
import { type PairCounts, pairName } from './association.js';
import { propertyName, restatedBy } from './restating.js';

/** The spellings of a word would only repeat its lemma, the spaces around it its place, and a malformed MISC is no feature. */
const NEVER_TESTED = ['form', 'textform', 'wordform', 'SpaceAfter', 'SpacesAfter', 'SpacesBefore', RAW_MISC];

/** Something that can be true of a node. */
interface Trait {
  kind: 'feature' | 'label' | 'dependent';
  /** The name of the feature, or `deprel` for either kind of label. */
  name: string;
  /** The value or the label, as text. */
  text: string;
  label?: Label;
}

/** A named node of the request. */
interface Subject {
  name: string;
  slot: number;
  /** The named edge that leads to it, if any. */
  edge?: { name: string; slot: number };
}

export class CandidateCounter {
  private readonly matcher: Matcher;
  private readonly subjects: Subject[];
  /** The slots of the nodes that a new name in a `with` block cannot stand for. */
  private readonly taken: number[];
  private readonly dependentName: string;
  private readonly restatedProperties: ReadonlySet<string>;
  private readonly restatedDependents: { governor: string; filter: LabelFilter }[];
  private readonly ignored: ReadonlySet<string>;
  /** The traits met since the last `take`. Counting goes by their numbers, and clauses are spelt only at the end. */
  private traits: Trait[] = [];
  private readonly featureTraits = new Map<string, Map<string, number>>();
  private readonly labelTraits = { label: new Map<Label, number>(), dependent: new Map<Label, number>() };
  /** By node of the present sentence: the traits of its features. */
  private readonly nodeTraits: (number[] | undefined)[] = [];
  /** By value of the key: its matches, and their number for each subject and trait. */
  private readonly byValue = new Map<string, { matches: number; counts: Map<number, number> }>();

  /** `ignored` names features that are not to be tested; `deprel` stands for all labels. */
  constructor(request: Request, key: Key, ignored: readonly string[], scheme: Scheme) {
    this.matcher = new Matcher(request, [key], { scheme });
    const { bindings } = this.matcher;
    const blocks = [request.pattern, ...request.optionals];
    const edges = blocks.flatMap((block) => block.edges);
    const names = new Set(blocks.flatMap(({ nodes }) => nodes.map(({ text }) => text)));
    this.subjects = Array.from(names, (name) => {
      const edge = edges.find((own) => own.name !== undefined && own.target.text === name)?.name?.text;
      const named = edge === undefined ? undefined : { name: edge, slot: bindings.slot(edge) };
      return { name, slot: bindings.slot(name), edge: named };
    });
    this.taken = request.pattern.nodes.filter(({ text }) => isInjective(text)).map(({ text }) => bindings.slot(text));
    const used = blocksOf(request).flatMap((block) => [...block.nodes, ...block.edges.map(({ name }) => name)]);
    this.dependentName = 'D';
    for (let number = 2; used.some((name) => name?.text === this.dependentName); number++)
      this.dependentName = `D${number}`;
    const { properties, dependents } = restatedBy(request, key);
    this.restatedProperties = properties;
    this.restatedDependents = dependents.map(({ governor, label }) => ({
      governor,
      filter: new LabelFilter(label, scheme),
    }));
    this.ignored = new Set([...NEVER_TESTED, ...ignored]);
  }

  add(view: SentenceView): void {
    this.nodeTraits.length = 0;
    this.matcher.each(view, this.countMatch);
  }

  /** Gives what has been counted, and starts again from nothing. */
  take(): { matches: number; counts: PairCounts } {
    const pairs = new Map<string, number>();
    const clauses = new Map<number, string | undefined>();
    const { subjects, traits } = this;
    let matches = 0;
    for (const [value, own] of this.byValue) {
      matches += own.matches;
      pairs.set(pairName('', value), own.matches);
      for (const [code, count] of own.counts) {
        if (!clauses.has(code))
          clauses.set(code, this.clause(subjects[code % subjects.length], traits[Math.floor(code / subjects.length)]));
        const clause = clauses.get(code);
        if (clause === undefined) continue;
        pairs.set(pairName(clause, value), count);
        pairs.set(pairName(clause), (pairs.get(pairName(clause)) ?? 0) + count);
      }
    }
    this.traits = [];
    for (const map of [this.byValue, this.featureTraits, ...Object.values(this.labelTraits)]) map.clear();
    return { matches, counts: pairs };
  }

  private readonly countMatch = (view: SentenceView): boolean => {
    const { subjects } = this;
    const value = this.matcher.keys[0](view);
    let own = this.byValue.get(value);
    if (own === undefined) {
      own = { matches: 0, counts: new Map() };
      this.byValue.set(value, own);
    }
    own.matches++;
    const { counts } = own;
    for (let at = 0; at < subjects.length; at++) {
      const node = this.matcher.bindings.values[subjects[at].slot];
      if (node === NONE) continue;
      this.nodeTraits[node] ??= this.traitsOfFeatures(view, node);
      for (const traits of [this.nodeTraits[node] as number[], this.traitsOfEdges(view, subjects[at], node)]) {
        for (const trait of traits) {
          const code = trait * subjects.length + at;
          counts.set(code, (counts.get(code) ?? 0) + 1);
        }
      }
    }
    return false;
  };

  private traitsOfFeatures(view: SentenceView, node: number): number[] {
    const features = view.features(node);
    const traits: number[] = [];
    for (const name in features) {
      if (this.ignored.has(name)) continue;
      const text = isNumericName(name) ? shortNumber(features[name]) : features[name];
      let byText = this.featureTraits.get(name);
      if (byText === undefined) {
        byText = new Map();
        this.featureTraits.set(name, byText);
      }
      traits.push(this.numberOf(byText, text, () => ({ kind: 'feature', name, text })));
    }
    return traits;
  }

  /** The labels of the edges into a node and out of it, each once. */
  private traitsOfEdges(view: SentenceView, subject: Subject, node: number): number[] {
    const { values } = this.matcher.bindings;
    const traits: number[] = [];
    const note = (kind: 'label' | 'dependent', edge: number): void => {
      const label = view.labels[edge];
      const trait = this.numberOf(this.labelTraits[kind], label, () => ({
        kind,
        name: 'deprel',
        text: label.text,
        label,
      }));
      if (!traits.includes(trait)) traits.push(trait);
    };
    if (subject.edge === undefined)
      for (let edge = view.firstIn[node]; edge !== NONE; edge = view.nextIn[edge]) note('label', edge);
    else if (values[subject.edge.slot] !== NONE) note('label', values[subject.edge.slot]);
    for (let edge = view.firstOut[node]; edge !== NONE; edge = view.nextOut[edge]) {
      const target = view.target[edge];
      const isSubject = target === node && isInjective(subject.name);
      if (!isSubject && !this.taken.some((slot) => values[slot] === target)) note('dependent', edge);
    }
    return traits;
  }

  private numberOf<Name>(numbers: Map<Name, number>, name: Name, create: () => Trait): number {
    let number = numbers.get(name);
    if (number === undefined) {
      number = this.traits.push(create()) - 1;
      numbers.set(name, number);
    }
    return number;
  }

  /** The clause that says a trait of a subject, unless it is not to be tested or no request could spell it. */
  private clause({ name: node, edge }: Subject, { kind, name, text, label }: Trait): string | undefined {
    if (this.ignored.has(name) || /[\r\n]/.test(name + text)) return undefined;
    if (kind === 'dependent') {
      const isRestated = this.restatedDependents.some(
        ({ governor, filter }) => governor === node && filter.passes(label as Label),
      );
      return isRestated ? undefined : `${node} -[${spelledLabel(text)}]-> ${this.dependentName}`;
    }
    if (this.restatedProperties.has(propertyName(node, name))) return undefined;
    if (kind === 'feature') return `${node} [${spelledFeature(name)}=${spelledValue(text)}]`;
    return edge === undefined ? `* -[${spelledLabel(text)}]-> ${node}` : `${edge.name}.label = ${quoted(text)}`;
  }
}
