// Compiles what commands compute: the values of features, and new labels.
import { isNumericName, shortNumber, toNumber } from '../graph/features.js';
import type { Label } from '../graph/label.js';
import type { Reference, Sort } from '../language/ast.js';
import type { Item, LabelPart, NewLabel } from '../language/rule-ast.js';
import { LIMITS, limitText } from '../limits.js';
import type { MatchSettings } from '../match/bindings.js';
import { nodeProperty } from '../match/terms.js';
import { composed } from '../text.js';
import { type Application, CommandFault } from './application.js';

export type Value<T> = (application: Application) => T;

/** What is known while a rule's commands are compiled, one after another. */
export interface CommandContext {
  settings: MatchSettings;
  sorts: Map<string, Sort>;
  /** By lexicon: the fields that the commands read. */
  fieldsRead: Map<string, Set<number>>;
}

function compileFeature(owner: string, name: string, context: CommandContext): Value<string | undefined> {
  const sort = context.sorts.get(owner);
  if (sort === 'lexicon') {
    const field = context.settings.lexicons?.get(owner)?.fields.indexOf(name) as number;
    context.fieldsRead.set(owner, (context.fieldsRead.get(owner) ?? new Set()).add(field));
    return ({ rows }) => rows.get(owner)?.[field];
  }
  if (sort === 'node') {
    const property = nodeProperty(name, context.settings);
    return (application) => property(application.graph, application.node(owner));
  }
  return (application) => {
    const { label, source, target } = application.edge(owner);
    if (name !== 'length' && name !== 'delta') return name === 'label' ? label.text : label.get(name);
    const [from, to] = [application.graph.position[source], application.graph.position[target]];
    return from < 0 || to < 0 ? undefined : String(name === 'delta' ? to - from : Math.abs(to - from));
  };
}

function compileReference({ owner, features }: Reference, context: CommandContext): Value<string> {
  const reads = features.map((name) => compileFeature(owner.text, name, context));
  return (application) => {
    for (const read of reads) {
      const value = read(application);
      if (value !== undefined) return value;
    }
    throw new CommandFault(`${owner.text} has no feature ${features.join(' or ')} to read`);
  };
}

/** What a feature will hold when it is given a text: a numeric one takes only numbers. */
function checkedValue(name: string, text: string): string {
  if (!isNumericName(name)) return text;
  if (Number.isNaN(toNumber(text))) throw new CommandFault(`${name} holds numbers, and "${text}" is not one`);
  return shortNumber(text);
}

/** A value that was put together from several. A rule that loops could double it until memory runs out. */
export function joinedValue(text: string): string {
  if (text.length <= LIMITS.lineBytes) return composed(text);
  throw new CommandFault(`this value is longer than the limit of ${limitText('lineBytes')} for a line`);
}

/** The items joined, for the feature `target`. */
export function compileExpression(items: readonly Item[], target: string, context: CommandContext): Value<string> {
  const numeric = items
    .flatMap(({ value }) =>
      value.kind === 'reference' && context.sorts.get(value.owner.text) !== 'lexicon' ? value.features : [],
    )
    .concat(target)
    .find(isNumericName);
  if (numeric !== undefined && (items.length > 1 || (items[0].slice !== undefined && numeric !== target))) {
    return () => {
      throw new CommandFault(`${numeric} holds numbers, which cannot be joined or sliced`);
    };
  }
  const parts = items.map(({ value, slice }): Value<string> => {
    const read: Value<string> = value.kind === 'literal' ? () => value.text : compileReference(value, context);
    return slice === undefined ? read : (application) => [...read(application)].slice(...slice).join('');
  });
  return (application) => {
    let text = '';
    for (const part of parts) text += part(application);
    return checkedValue(target, parts.length > 1 ? joinedValue(text) : text);
  };
}

/** A whole label from an expression. `f.label` alone is copied, since not every label has a text that reads back. */
export function compileWholeLabel(items: readonly Item[], context: CommandContext): Value<Label> {
  const [{ value, slice }] = items;
  const alone = items.length === 1 && slice === undefined && value.kind === 'reference';
  if (alone && context.sorts.get(value.owner.text) === 'edge' && value.features.join() === 'label') {
    return (application) => application.edge(value.owner.text).label;
  }
  const text = compileExpression(items, 'label', context);
  return (application) => context.settings.scheme.parseTyped(text(application));
}

export function compileNewLabel(label: NewLabel, context: CommandContext): Value<Label> {
  const { scheme } = context.settings;
  const itemOf = ({ text, reference }: LabelPart): Item => ({
    value: reference !== undefined && context.sorts.has(reference.owner.text) ? reference : { kind: 'literal', text },
  });
  if ('whole' in label) return compileWholeLabel([itemOf(label.whole)], context);
  const features = label.features.map(([name, part]) => ({
    name,
    value: compileExpression([itemOf(part)], name, context),
  }));
  const none = scheme.label([]);
  return (application) =>
    features.reduce((built, { name, value }) => scheme.update(built, name, value(application)), none);
}
