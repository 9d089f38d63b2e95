// Compiles each command of a rule into a function that carries it out.
import { feature, isNumericName, WORD_FEATURES } from '../graph/features.js';
import { RAW_MISC } from '../graph/items.js';
import type { Label } from '../graph/label.js';
import { NONE } from '../graph/marks.js';
import type { Action, Site } from '../language/rule-ast.js';
import { LabelFilter, toRegExp } from '../match/value-filters.js';
import { type Application, CommandFault } from './application.js';
import {
  type CommandContext,
  compileExpression,
  compileNewLabel,
  compileWholeLabel,
  joinedValue,
  type Value,
} from './values.js';

export type Run = Value<void>;
type Of<Kind extends Action['kind']> = Action & { kind: Kind };

export function compileCommand(command: Action, context: CommandContext): Run {
  switch (command.kind) {
    case 'set':
    case 'del_feat':
      return context.sorts.get(command.owner.text) === 'edge'
        ? changeLabel(command, context)
        : changeFeature(command, context);
    case 'add_edge':
    case 'del_labelled': {
      const label = compileNewLabel(command.label, context);
      return (application) => {
        const [source, target] = [application.node(command.source.text), application.node(command.target.text)];
        const edge = { source, label: label(application), target };
        const adds = command.kind === 'add_edge';
        // `_` is also how a label with no feature is written.
        if (!adds && !application.has(edge) && edge.label.text === '_') edge.label = context.settings.scheme.label([]);
        if (application.has(edge) === adds)
          application.ineffective(adds ? 'that edge is already there' : 'there is no such edge');
        else if (adds) application.addEdge(edge);
        else application.removeEdge(edge);
      };
    }
    case 'add_named': {
      const label = context.settings.scheme.label([]);
      context.sorts.set(command.edge.text, 'edge');
      return (application) => {
        const edge = {
          source: application.node(command.source.text),
          label,
          target: application.node(command.target.text),
          alive: true,
        };
        application.edges.set(command.edge.text, edge);
        application.attach(edge);
      };
    }
    case 'del_edge':
      return (application) => {
        const edge = application.edges.get(command.edge.text);
        if (edge?.alive) application.detach(edge);
        else application.ineffective(`the edge ${command.edge.text} is already gone`);
      };
    case 'add_node':
      context.sorts.set(command.node.text, 'node');
      return (application) => {
        const at = command.site && placeAt(command.site, application);
        const node = application.addNode(command.node.text);
        if (at !== undefined) application.place(node, at);
      };
    case 'del_node':
      return (application) => application.removeNode(application.node(command.node.text));
    case 'unorder':
      return (application) => {
        const node = application.node(command.node.text);
        if (application.graph.position[node] === NONE) application.ineffective(`${command.node.text} has no position`);
        else application.unplace(node);
      };
    case 'insert':
      return (application) => {
        const node = application.node(command.node.text);
        if (application.graph.position[node] !== NONE)
          throw new CommandFault(`${command.node.text} already has a position; unorder it first`);
        application.place(node, placeAt(command.site, application));
      };
    case 'shift':
      return shift(command, context);
    case 'copy':
      return copyFeatures(command);
  }
}

function placeAt({ node, after }: Site, application: Application): number {
  const at = application.graph.position[application.node(node.text)];
  if (at === NONE) throw new CommandFault(`${node.text} has no position, so nothing can be put beside it`);
  return after ? at + 1 : at;
}

function changeFeature(command: Of<'set' | 'del_feat'>, context: CommandContext): Run {
  const target = feature(command.feature);
  const value = command.kind === 'set' ? compileExpression(command.items, target.name, context) : undefined;
  return (application) => {
    const node = application.node(command.owner.text);
    if (value === undefined && application.graph.value(node, target) === undefined) {
      application.ineffective(`${command.owner.text} has no feature ${target.name}`);
    }
    application.setFeature(node, target, value?.(application));
  };
}

function changeLabel(command: Of<'set' | 'del_feat'>, context: CommandContext): Run {
  const { scheme } = context.settings;
  let change: (label: Label, application: Application) => Label = (label) =>
    scheme.update(label, command.feature, undefined);
  if (command.kind === 'set' && command.feature === 'label') {
    const whole = compileWholeLabel(command.items, context);
    change = (_, application) => whole(application);
  } else if (command.kind === 'set') {
    const value = compileExpression(command.items, command.feature, context);
    change = (label, application) => scheme.update(label, command.feature, value(application));
  }
  return (application) => {
    const edge = application.edgeToChange(command.owner.text);
    const label = change(edge.label, application);
    if (label === edge.label) application.ineffective(`this leaves the label ${label.text} as it is`);
    else application.relabel(edge, label);
  };
}

/** An edge whose other end is a node of the pattern, or one that this application created, stays where it is. */
function shift(command: Of<'shift'>, { settings }: CommandContext): Run {
  const filter = new LabelFilter(command.label, settings.scheme);
  const sides = [true, false].filter((outgoing) => (outgoing ? command.outgoing : command.incoming));
  return (application) => {
    const [from, to] = [application.node(command.source.text), application.node(command.target.text)];
    if (from === to) return;
    const named = [...application.nodes.values()];
    for (const outgoing of sides) {
      for (const edge of application.edgesAt(from, outgoing)) {
        if (!filter.passes(edge.label) || named.includes(outgoing ? edge.target : edge.source)) continue;
        const moved = { source: outgoing ? to : edge.source, label: edge.label, target: outgoing ? edge.target : to };
        const key = application.removeEdge(edge);
        if (application.has(moved)) application.ineffective(`an edge ${edge.label.text} would land on an equal one`);
        else application.addEdge(moved, key);
      }
    }
  };
}

function copyFeatures({ source, target, append, separator, filter }: Of<'copy'>): Run {
  const wanted = filter && toRegExp(filter);
  return (application) => {
    const { graph } = application;
    const [from, to] = [application.node(source.text), application.node(target.text)];
    const names = Object.keys(graph.features(from)).filter(
      (name) => !WORD_FEATURES.includes(name) && wanted?.test(name) !== false,
    );
    if (names.length === 0) application.ineffective(`${source.text} has no feature to copy`);
    for (const name of names) {
      const [copied, own] = [graph.value(from, feature(name)) ?? '', graph.value(to, feature(name))];
      if (own !== undefined && isNumericName(name))
        throw new CommandFault(`${name} holds numbers, which cannot be joined`);
      // Raw MISC is a list of items, and stays one.
      const between = name === RAW_MISC ? '|' : separator;
      application.setFeature(
        to,
        feature(name),
        own === undefined ? copied : joinedValue(append ? own + between + copied : copied + between + own),
      );
    }
  };
}
