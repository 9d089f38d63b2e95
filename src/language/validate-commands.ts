// Checks that commands use only names that exist when their turn comes.
import type { Name, Sort } from './ast.js';
import type { Command, NewLabel, RuleDeclaration } from './rule-ast.js';
import { article, type LexiconFields, type Scope } from './scope.js';
import { checkNames, checkRequest } from './validate.js';

const COMPUTED: Record<Sort, string[]> = { node: ['__id__', '__out__'], edge: ['length', 'delta'], lexicon: [] };

export function checkRule({ request, commands }: RuleDeclaration, lexicons: LexiconFields): void {
  const scope = checkRequest(request, lexicons).pattern;
  for (const command of commands) checkCommand(command, scope);
}

function checkCommand(command: Command, scope: Scope): void {
  const nodes = (...names: (Name | undefined)[]): void => {
    for (const name of names) if (name !== undefined) scope.use(name, 'node');
  };
  const create = (name: Name, sort: Sort): void => {
    const earlier = scope.sorts.get(name.text);
    if (earlier !== undefined)
      throw scope.fault(name.at, `${name.text} already names ${article(earlier)}`, 'Choose a new name.');
    scope.declare(name, sort);
  };
  const remove = (name: Name, sort: Sort): void => {
    scope.use(name, sort);
    scope.sorts.delete(name.text);
    scope.hidden.set(name.text, `An earlier command has deleted ${name.text}.`);
  };
  switch (command.kind) {
    case 'set':
    case 'del_feat': {
      const { owner, feature } = command;
      const sort = scope.use(owner, 'node', 'edge');
      if (COMPUTED[sort].includes(feature))
        throw scope.fault(owner.at, `${owner.text}.${feature} is worked out, so it cannot be changed`);
      if (command.kind === 'set') for (const { value } of command.items) checkNames(value, scope);
      return;
    }
    case 'add_edge':
    case 'del_labelled':
      nodes(command.source, command.target);
      checkLabel(command.label, scope);
      return;
    case 'add_named':
      nodes(command.source, command.target);
      create(command.edge, 'edge');
      return;
    case 'del_edge':
      remove(command.edge, 'edge');
      return;
    case 'add_node':
      nodes(command.site?.node);
      create(command.node, 'node');
      return;
    case 'del_node':
      remove(command.node, 'node');
      return;
    case 'insert':
      nodes(command.node, command.site.node);
      return;
    case 'unorder':
      nodes(command.node);
      return;
    case 'shift':
    case 'copy':
      nodes(command.source, command.target);
      return;
    default:
      command satisfies never;
  }
}

/** A whole label such as `a.b` is text unless `a` is a name; in `f=a.b`, it has to be one. */
function checkLabel(label: NewLabel, scope: Scope): void {
  for (const { reference } of 'whole' in label ? [label.whole] : label.features.map(([, part]) => part)) {
    if (reference === undefined) continue;
    const owner = reference.owner.text;
    if ('features' in label || scope.sorts.has(owner) || scope.hidden.has(owner)) checkNames(reference, scope);
  }
}
