import { GrewtsError, placeIn } from '../error.js';
import type { Scheme } from '../graph/scheme.js';
import type { SentenceView } from '../graph/view.js';
import { Matcher } from '../match/matcher.js';
import { Application, CommandFault } from './application.js';
import { compileCommand, type Run } from './commands.js';
import type { Rule } from './system.js';
import type { CommandContext } from './values.js';
import type { State, Workspace } from './workspace.js';

/** A matching, kept while the graph is in other states. */
export interface Match {
  values: number[];
  rows: (readonly number[] | undefined)[];
}

const stop = (): boolean => true;

/** A rule, compiled for one scheme. */
export class CompiledRule {
  private readonly rule: Rule;
  private readonly index: number;
  private readonly matcher: Matcher;
  private readonly nodes: [name: string, slot: number][];
  private readonly edges: [name: string, slot: number][];
  private readonly commands: Run[];
  private readonly fieldsRead: CommandContext['fieldsRead'] = new Map();

  constructor(rule: Rule, index: number, scheme: Scheme, plainDeprel: boolean) {
    const settings = { scheme, lexicons: rule.lexicons, plainDeprel };
    this.rule = rule;
    this.index = index;
    this.matcher = new Matcher(rule.request, [], settings, 'grew');
    const { bindings, plan } = this.matcher;
    const sorts = new Map(plan.pattern.sorts);
    const slots = (sort: string): [string, number][] =>
      [...sorts.keys()].filter((name) => sorts.get(name) === sort).map((name) => [name, bindings.slot(name)]);
    [this.nodes, this.edges] = [slots('node'), slots('edge')];
    this.commands = rule.commands.map((command) =>
      compileCommand(command, { settings, sorts, fieldsRead: this.fieldsRead }),
    );
  }

  applies(view: SentenceView): boolean {
    return this.matcher.each(view, stop);
  }

  /** The first matches, in Grew's order. */
  matches(view: SentenceView, most: number): Match[] {
    const { values, rows } = this.matcher.bindings;
    const matches: Match[] = [];
    this.matcher.each(view, () => matches.push({ values: values.slice(), rows: rows.slice() }) >= most);
    return matches;
  }

  /** Each way to take a row of every lexicon that the commands read. Rows that they cannot tell apart count once. */
  rowChoices(match: Match, most: number): [lexicon: string, row: readonly string[]][][] {
    let choices: [string, readonly string[]][][] = [[]];
    for (const [name, fields] of this.fieldsRead) {
      const { rows } = this.matcher.bindings.lexicon(name);
      const kept = match.rows[this.matcher.bindings.slot(name)]?.map((row) => rows[row]) ?? rows;
      const distinct = [
        ...new Map(kept.map((row) => [Array.from(fields, (field) => row[field]).join('\t'), row])).values(),
      ];
      const earlier = choices.slice(0, Math.ceil(most / distinct.length));
      choices = earlier.flatMap((choice) =>
        distinct.map((row): [string, readonly string[]][] => [...choice, [name, row]]),
      );
    }
    return choices;
  }

  /** Runs the commands on the workspace's present state, in which the match was found. */
  apply(workspace: Workspace, { values }: Match, rows: [string, readonly string[]][], safe: boolean): State {
    const application = new Application(workspace, safe);
    for (const [name, slot] of this.nodes) application.nodes.set(name, values[slot]);
    for (const [name, slot] of this.edges) application.nameMatchedEdge(name, values[slot]);
    for (const [name, row] of rows) application.rows.set(name, row);
    let at = 0;
    try {
      for (; at < this.commands.length; at++) this.commands[at](application);
      application.finish();
    } catch (error) {
      if (!(error instanceof CommandFault)) throw error;
      const { name, request, commands } = this.rule;
      throw new GrewtsError(`rule ${name}: ${error.message}`, placeIn(request.source, (commands[at] ?? this.rule).at));
    }
    return workspace.commit(this.index);
  }
}
