import { GrewtsError } from '../../error.js';
import { GONE, NONE } from '../../graph/marks.js';
import { FILE_NAME, RAW_META } from '../../graph/metadata.js';
import type { SentenceView } from '../../graph/view.js';
import { LIMITS, limitText } from '../../limits.js';
import { CODE, isConstant, KEYS, type Layout, type Link, NO_VALUE } from './build.js';
import type { Token } from './parser.js';

const SYMBOL = /^[^\s()":/~#][^\s()":/~]*$/;
const INDENT = '      ';

const unwritable = (reason: string): GrewtsError =>
  new GrewtsError(`PENMAN cannot hold the result: ${reason}`, {}, 'JSON can: use -json.');

function quoted(text: string): string {
  if (/[\r\n]/.test(text)) throw unwritable(`the value ${JSON.stringify(text)} holds a line break`);
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** A value as it was written if it has not changed, and else bare if it may be. */
const spelled = (value: string, bare: boolean, read?: Token): string =>
  read?.value === value ? read.text : bare && SYMBOL.test(value) ? value : quoted(value);

/** One line for each key. `_filename`, `code` and what a folder's metadata.json has added are not the graph's own. */
export function commentsOf(metadata: ReadonlyMap<string, string>): string[] {
  return [...metadata].flatMap(([key, value]) => {
    if (key === CODE || key === FILE_NAME || key.includes('>')) return [];
    if (key === RAW_META) return value.split('\n').map((line) => line.replace(/^#?/, '#'));
    if (/[\r\n]|(^|\s)::\S/.test(value)) throw unwritable(`the metadata ${key} will not fit on a comment line`);
    const name = [...KEYS].find(([, own]) => own === key)?.[0] ?? key.replace(/\s/g, '_');
    return value === NO_VALUE && !KEYS.has(name) ? `# ::${name}` : `# ::${name} ${value}`;
  });
}

/** A role of a node: an edge, which has `node` at its other end, or a feature. */
interface Item {
  role: string;
  node?: number;
  value?: string;
  read?: Link;
}

/** Prints a graph as brackets. Whatever `layout` knows keeps its place and its spelling. */
export class Printer {
  /** What will be read back otherwise than it is now. */
  warning: string | undefined;
  private readonly view: SentenceView;
  private readonly layout: Layout;
  private readonly nodes: number[] = [];
  private readonly variables = new Map<number, string>();
  private readonly items = new Map<number, Item[]>();
  /** By node: the item under which its brackets stand. */
  private readonly homes = new Map<number, Item | undefined>();

  constructor(view: SentenceView, layout: Layout = new Map()) {
    this.view = view;
    this.layout = layout;
    for (let node = 0; node < view.size; node++) if (view.position[node] !== GONE) this.nodes.push(node);
    const taken = new Set(this.nodes.map((node) => view.nodeName(node)));
    for (const node of this.nodes.filter((one) => !this.isValue(one))) {
      let name = view.nodeName(node);
      if (!layout.has(name) && !(/^\p{L}/u.test(name) && SYMBOL.test(name))) {
        const { concept, form = 'x' } = view.features(node);
        const letter = /[a-z]/.exec((concept ?? form).toLowerCase())?.[0] ?? 'x';
        name = letter;
        for (let number = 2; taken.has(name); number++) name = letter + number;
        taken.add(name);
      }
      this.variables.set(node, name);
      this.items.set(node, this.itemsOf(node));
    }
  }

  print(): string {
    const { view, homes } = this;
    const named = [...this.variables.keys()];
    const [oldTop] = this.layout.keys();
    const sources = named.filter((node) => view.firstIn[node] === NONE);
    const tops = [...named.filter((node) => view.nodeName(node) === oldTop), ...sources, ...named];
    if (tops.length === 0) throw unwritable('it has no node');
    // The best top leads to every node, so that no edge has to be turned round.
    const top = tops.slice(0, 3).find((node) => this.settle(node)) ?? tops[0];
    for (let whole = this.settle(top); !whole; whole = homes.size === this.nodes.length) this.invertOne();
    return this.term(top, 0);
  }

  /** A node with nothing but a value, and one edge into it, is written as a constant. */
  private isValue(node: number): boolean {
    const { firstIn, nextIn, firstOut } = this.view;
    const isLeaf = firstIn[node] !== NONE && nextIn[firstIn[node]] === NONE && firstOut[node] === NONE;
    return isLeaf && Object.keys(this.view.features(node)).join() === 'value';
  }

  private itemsOf(node: number): Item[] {
    const { view } = this;
    const links = this.layout.get(view.nodeName(node))?.links ?? [];
    const { concept: _concept, ...features } = view.features(node);
    const items: Item[] = Object.entries(features)
      .map(([role, value]) => ({ role, value, read: links.find((link) => !link.node && link.role.value === role) }))
      // Rules keep their own notes in features whose names start with an underscore.
      .filter(({ role, read }) => read !== undefined || role[0] !== '_');
    for (let edge = view.firstOut[node]; edge !== NONE; edge = view.nextOut[edge]) {
      const [{ text: role }, target] = [view.labels[edge], view.target[edge]];
      const same = links.filter((link) => link.node === view.nodeName(target));
      items.unshift({ role, node: target, read: same.find((link) => link.role.value === role) ?? same[0] });
    }
    const place = ({ read }: Item): number => (read === undefined ? links.length : links.indexOf(read));
    return items.sort((a, b) => place(a) - place(b));
  }

  /** Finds a home for each node that `top` leads to: where it was defined, if it can. Tells whether that is all of them. */
  private settle(top: number): boolean {
    this.homes.clear();
    this.house(top, undefined);
    return this.homes.size === this.nodes.length;
  }

  private house(first: number, home: Item | undefined): void {
    const [defining, referring]: [number, Item | undefined][][] = [[[first, home]], []];
    for (let next = defining.pop(); next !== undefined; next = defining.pop() ?? referring.shift()) {
      if (this.homes.has(next[0])) continue;
      this.homes.set(...next);
      for (const item of this.items.get(next[0]) ?? [])
        if (item.node !== undefined)
          (item.read && 'branches' in item.read.target ? defining : referring).push([item.node, item]);
    }
  }

  /** Reaches more nodes by writing one edge from its other end, as `:ARG0-of` does for `:ARG0`. */
  private invertOne(): void {
    const { view, homes } = this;
    const outside = this.nodes.filter((node) => !homes.has(node));
    for (const source of outside) {
      const items = this.items.get(source) ?? [];
      const at = items.findIndex(({ node }) => node !== undefined && homes.has(node));
      if (at < 0) continue;
      const [{ role, node }] = items.splice(at, 1);
      const inverse = { role: /(?<!consist)-of$/.test(role) ? role.slice(0, -3) : `${role}-of`, node: source };
      this.items.get(node as number)?.push(inverse);
      this.warning ??= `no edge leads from the top to ${view.nodeName(source)}, so ${role} is written as ${inverse.role}`;
      this.house(source, inverse);
      return;
    }
    throw unwritable(`the node ${view.nodeName(outside[0])} is not connected to the others`);
  }

  private term(node: number, depth: number): string {
    if (depth > LIMITS.nesting) throw unwritable(`it nests deeper than the limit of ${limitText('nesting')}`);
    const { view } = this;
    const { concept } = view.features(node);
    const read = this.layout.get(view.nodeName(node))?.concept;
    const head = this.variables.get(node) + (concept === undefined ? '' : ` / ${spelled(concept, true, read)}`);
    const lines = (this.items.get(node) ?? []).map((item) => {
      if (!/^[^\s()"/~]+$/.test(item.role)) throw unwritable(`"${item.role}" cannot be a role`);
      const role = item.read?.role.value === item.role ? item.read.role.text : `:${item.role}`;
      return `\n${INDENT.repeat(depth + 1)}${role} ${this.filler(item, depth)}`;
    });
    return `(${head}${lines.join('')})`;
  }

  private filler(item: Item, depth: number): string {
    const { role, node, value = '', read } = item;
    const token = read === undefined || 'branches' in read.target ? undefined : read.target;
    if (node === undefined) {
      const bare = SYMBOL.test(value) && !isConstant(value) && ![...this.variables.values()].includes(value);
      if (!bare) this.warning ??= `the feature ${role}=${value} is written as a constant, which is read as a node`;
      return spelled(value, bare || isConstant(value), bare ? token : undefined);
    }
    const variable = this.variables.get(node);
    if (variable === undefined) {
      const constant = this.view.features(node).value;
      return spelled(constant, isConstant(constant) && !token?.quoted, token);
    }
    return this.homes.get(node) === item ? this.term(node, depth + 1) : spelled(variable, true, token);
  }
}
