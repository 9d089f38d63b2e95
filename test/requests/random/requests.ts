// Random requests and keys, each as its text and as the plain data that the brute-force matcher reads.
import { LABELS, METADATA, VALUES } from './sentences.js';

const NODE_VALUES = { ...VALUES, textform: ['a', 'ab', '_'], wordform: ['a', '__EMPTY__'], deprel: ['obj', 'conj'] };
const LABEL_VALUES = { 1: ['obj', 'obl', 'conj'], 2: ['x'], deep: ['x', 'y'], type: ['m'], enhanced: ['yes'] };
const EDGE_VALUES = {
  ...LABEL_VALUES,
  label: ['obj', 'E:obj', 'obl:x', 'conj'],
  length: ['1', '2'],
  delta: ['1', '-1'],
};
const SIZES = ['proj_size', 'cont_proj_size', 'constituent_size', 'height'];
const STRUCTURES = ['cyclic', 'forest', 'tree', 'projective'];
const INEQUALITIES = ['<', '>', '<=', '>=', '≤', '≥'];
const COMPARISONS = ['=', '<>', ...INEQUALITIES];
/** Each with the same expression in JavaScript. */
const REGEXES = {
  're"a.*"': /^a.*$/u,
  're"."': /^.$/u,
  're"a\\|ab\\|N"': /^(a|ab|N)$/u,
  're"[^a]+"': /^[^a]+$/u,
  're"\\(E:\\)?ob.*"': /^(E:)?ob.*$/u,
  're"a|é"': /^a\|é$/u,
  '/a|ab|obj|V/': /^(a|ab|obj|V)$/u,
  '/[aéno].*?/i': /^[aéno].*$/iu,
  '/.{1,3}/': /^.{1,3}$/u,
  '/\\d+|.*[:@,].*/': /^(\d+|.*[:@,].*)$/u,
};

const spelt = (d, value) => (/^(\w+|-?[\d.]+)$/.test(value) && !d.chance(20) ? value : `"${value}"`);

/** What follows a feature's name, or with `absent`, the `!` before it. */
function test(d, subject, values) {
  const negated = d.chance(35);
  const sign = negated ? '<>' : '=';
  const roll = d.below(10);
  if (roll < 6) {
    const among = d.some(values, 3);
    return { among, negated, text: `${subject} ${sign} ${among.map((value) => spelt(d, value)).join('|')}` };
  }
  if (roll < 8) {
    const [text, regex] = d.pick(Object.entries(REGEXES));
    return { regex, negated, text: `${subject} ${sign} ${text}` };
  }
  return negated ? { absent: true, text: `!${subject}` } : { text: `${subject} = *`, bare: subject };
}

function featureTest(d, values, mayBeBare) {
  const [name, own] = d.pick(Object.entries(values));
  if (mayBeBare && name === 'Case' && d.chance(50)) {
    const items = d.some(['Nom', 'Acc', 'Dat'], 2);
    return { names: [name], items, text: `Case ~= ${items.join('|')}` };
  }
  const made = { names: [name], ...test(d, name, own) };
  return mayBeBare && made.bare && d.chance(50) ? { ...made, text: name } : made;
}

function bracket(d) {
  const tests = d.times(0, 2, () => {
    if (!d.chance(10)) return featureTest(d, NODE_VALUES, true);
    const [first, second] = [d.pick(VALUES.lemma), d.pick(VALUES.form)];
    return { fallback: { lemma: first, form: second }, text: `lemma="${first}"/form="${second}"` };
  });
  return { tests, text: `[${tests.map(({ text }) => text).join(', ')}]` };
}

function arrow(d, config) {
  const roll = d.below(10);
  if (roll < 4) return { text: '->' };
  if (d.chance(15)) {
    // A plain label after a feature would be read as one more of its values, so it comes first.
    const [label, [text, regex]] = [d.pick(Object.keys(LABELS[config])), d.pick(Object.entries(REGEXES))];
    const test = featureTest(d, LABEL_VALUES, false);
    const negated = d.chance(30);
    return {
      choices: [{ among: [label], negated: false }, { regex }, { tests: [test] }],
      negated,
      text: `-[${negated ? '^' : ''}${[label, ...d.shuffled([text, test.text])].join(' | ')}]->`,
    };
  }
  if (roll < 7) {
    const among = d.some([...Object.keys(LABELS[config]), 'E:obj', 'E:conj'], 4);
    const negated = d.chance(40);
    return { among, negated, text: `-[${negated ? '^' : ''}${among.join('|')}]->` };
  }
  if (roll < 8) {
    const [text, regex] = d.pick(Object.entries(REGEXES));
    return { regex, text: `-[${text}]->` };
  }
  const tests = d.times(1, 2, () => featureTest(d, LABEL_VALUES, false));
  return { tests, text: `-[${tests.map(({ text }) => text).join(', ')}]->` };
}

/** A feature of a node, of an edge or of the sentence, with the values that it may have. */
function reference(d, { nodes, edges }, wanted) {
  const owners = [...nodes.map((name) => [name, NODE_VALUES]), ...edges.map((name) => [name, EDGE_VALUES])];
  const [owner, values] = owners.length === 0 || d.chance(8) ? ['meta', METADATA] : d.pick(owners);
  const fitting = Object.keys(values).filter((name) => wanted?.includes(name));
  const name = d.pick(fitting.length > 0 ? fitting : Object.keys(values));
  return { kind: 'feature', owner, names: [name], uses: [owner], values: values[name], text: `${owner}.${name}` };
}

const numeric = (d, scope) => reference(d, scope, ['Duration', 'Person', 'length', 'delta', 'year']);

function fallback(d, { nodes }) {
  const [owner, names] = [d.pick(nodes), d.shuffled(['lemma', 'Gloss', 'Case', 'deprel']).slice(0, 2)];
  return { kind: 'feature', owner, names, uses: [owner], values: ['a', 'Nom'], text: `${owner}.${names.join('/')}` };
}

function measure(d, { nodes }) {
  const name = d.pick(['delta', 'length', 'delta', 'length', ...SIZES, '__out__']);
  const uses = d.times(1, 1, () => d.pick(nodes));
  if (name === 'delta' || name === 'length') uses.push(d.pick(nodes));
  return { kind: name, uses, text: name === '__out__' ? `${uses[0]}.__out__` : `${name}(${uses.join(',')})` };
}

const number = (value) => ({ kind: 'number', value, uses: [], text: value });

const comparison = (kind, left, sign, right) => ({
  kind,
  left,
  sign,
  right,
  uses: [...left.uses, ...right.uses],
  text: `${left.text} ${sign} ${right.text}`,
});

function valueTest(d, term) {
  const made = test(d, term.text, term.values);
  return { ...made, kind: 'test', term, uses: term.uses, text: made.bare && d.chance(50) ? made.bare : made.text };
}

/** Two names, different if there are two. */
const pair = (d, names) => (names.length < 2 ? [names[0], names[0]] : d.shuffled(names).slice(0, 2));

/** A relation that may also be written from right to left. */
const relation = (d, kind, [a, b], sign, mirrored) => ({
  kind,
  uses: [a, b],
  text: d.chance(50) ? `${b} ${mirrored} ${a}` : `${a} ${sign} ${b}`,
});

function structure(d, prefix) {
  const [name, negated] = [d.pick(STRUCTURES), d.chance(50)];
  return { kind: 'structure', name, negated, uses: [], text: `${prefix}is_${negated ? 'not_' : ''}${name}` };
}

function constraint(d, scope, config) {
  const { nodes, edges } = scope;
  const makers = [() => structure(d, 'global.'), () => valueTest(d, reference(d, scope))];
  if (nodes.length > 0) {
    makers.push(
      () => valueTest(d, reference(d, scope)),
      () => valueTest(d, fallback(d, scope)),
      () => {
        const left = reference(d, scope);
        return comparison('same', left, d.pick(['=', '<>']), reference(d, scope, left.names));
      },
      () => {
        const sides = [numeric(d, scope), d.chance(50) ? numeric(d, scope) : number(d.pick(['2', '2.5', '100', '-1']))];
        const [left, right] = d.shuffled(sides);
        return comparison('compare', left, d.pick(INEQUALITIES), right);
      },
      () => {
        const right = d.chance(30) ? measure(d, scope) : number(d.pick(['1', '2', '3', '-1']));
        return comparison('compare', measure(d, scope), d.pick(COMPARISONS), right);
      },
      () => {
        const [label, name, kind] = [arrow(d, config), d.pick(nodes), d.pick(['outgoing', 'incoming'])];
        return {
          kind,
          label,
          uses: [name],
          text: kind === 'outgoing' ? `${name} ${label.text} *` : `* ${label.text} ${name}`,
        };
      },
      () => {
        const [label, uses] = [arrow(d, config), pair(d, nodes)];
        return { kind: 'path', label, uses, text: `${uses[0]} ${label.text}> ${uses[1]}` };
      },
    );
  }
  if (nodes.length > 1) {
    makers.push(
      () => relation(d, 'next', pair(d, nodes), '<', '>'),
      () => relation(d, 'before', pair(d, nodes), '<<', '>>'),
      () => relation(d, 'before', pair(d, nodes), '<<', '>>'),
      () => {
        const uses = pair(d, nodes);
        return { kind: 'id', uses, text: `${uses[0]}.__id__ < ${uses[1]}.__id__` };
      },
    );
  }
  if (edges.length > 0) makers.push(() => relation(d, 'between', [d.pick(nodes), d.pick(edges)], '<<', '>>'));
  if (edges.length > 1) {
    // Real requests ask this often, and the matcher has a quick way for it.
    if (d.chance(30)) {
      const [left, right] = pair(d, edges).map((edge) => reference(d, { nodes: [], edges: [edge] }, ['label']));
      return comparison('same', left, '=', right);
    }
    makers.push(
      () => relation(d, 'inside', pair(d, edges), '<<', '>>'),
      () => relation(d, 'apart', pair(d, edges), '<>', '<>'),
      () => relation(d, 'crossing', pair(d, edges), '><', '><'),
    );
  }
  return d.pick(makers)();
}

/** Clauses that see the names of `outer`, and may declare those of `fresh`. Gives them with the names then in scope. */
function block(d, outer, fresh, config, most) {
  const scope = { nodes: [...outer.nodes], edges: [...outer.edges] };
  const unused = fresh.nodes
    .filter((name) => !scope.nodes.includes(name))
    .map((name) => (d.chance(15) ? `${name}$` : name));
  const node = (percent, other) => {
    const known = scope.nodes.filter((name) => name !== other || d.chance(10));
    if (unused.length === 0 || (known.length > 0 && !d.chance(percent)))
      return d.pick(known.length > 0 ? known : scope.nodes);
    scope.nodes.push(unused.shift());
    return scope.nodes.at(-1);
  };
  const declarations = d.times(d.chance(10) ? 0 : 1, most, () => {
    if (d.chance(30)) {
      const [name, brackets] = [node(60), d.times(1, d.chance(20) ? 2 : 1, () => bracket(d))];
      return { kind: 'node', brackets, uses: [name], text: `${name} ${brackets.map(({ text }) => text).join('|')}` };
    }
    const first = node(10);
    const [label, uses] = [arrow(d, config), d.shuffled([first, node(85, first)])];
    const name = d.chance(60) ? fresh.edges.find((own) => !scope.edges.includes(own)) : undefined;
    if (name !== undefined) scope.edges.push(name);
    return { kind: 'edge', name, label, uses, text: `${name ? `${name}: ` : ''}${uses[0]} ${label.text} ${uses[1]}` };
  });
  const clauses = d.shuffled([
    ...declarations,
    ...d.times(0, d.chance(30) ? 2 : 1, () => constraint(d, scope, config)),
  ]);
  return { clauses, scope, text: braces(d, clauses) };
}

const braces = (d, clauses) =>
  `{ ${clauses.map(({ text }) => text).join(d.pick(['; ', ';\n', '; % a comment }\n']))}${clauses.length > 0 && d.chance(20) ? ';' : ''} }`;

const LOCAL = { nodes: ['X', 'Y'], edges: ['x', 'y'] };

function filter(d, scope, config) {
  const { clauses, text } = block(d, scope, LOCAL, config, 2);
  const roll = d.below(3);
  if (roll === 0) return { clauses, sign: '>', bound: 0, text: `with ${text}` };
  if (roll === 1) return { clauses, sign: '=', bound: 0, text: `without ${text}` };
  const [sign, bound] = [d.pick(COMPARISONS), d.below(4)];
  return { clauses, sign, bound, text: `with ${sign} ${bound} ${text}` };
}

function globalTest(d) {
  if (d.chance(50)) return structure(d, '');
  const made = featureTest(d, METADATA, false);
  return { ...made, kind: 'test', term: { kind: 'feature', owner: 'meta', names: made.names, uses: [] }, uses: [] };
}

export function randomRequest(d, config) {
  const pattern = block(
    d,
    { nodes: [], edges: [] },
    { nodes: ['A', 'B', 'count', 'D'], edges: ['e', 'f', 'optional'] },
    config,
    3,
  );
  const cut = d.chance(15) ? d.below(pattern.clauses.length + 1) : 0;
  const parts = cut === 0 ? [pattern.clauses] : [pattern.clauses.slice(0, cut), pattern.clauses.slice(cut)];
  let { scope } = pattern;
  const optionals = d.times(0, d.chance(45) ? 2 : 0, (at) => {
    const made = block(d, scope, { nodes: [`O${at}`, `P${at}`], edges: [`o${at}`] }, config, d.chance(25) ? 2 : 1);
    scope = made.scope;
    return made;
  });
  const filters = d.times(0, d.chance(30) ? 2 : 1, () => filter(d, scope, config));
  const globals = d.chance(15) ? [globalTest(d)] : [];
  const blocks = d.shuffled([
    ...parts.map((clauses) => `pattern ${braces(d, clauses)}`),
    ...filters.map(({ text }) => text),
    ...globals.map((own) => `global ${braces(d, [own])}`),
  ]);
  blocks.splice(d.below(blocks.length + 1), 0, ...optionals.map(({ text }) => `optional ${text}`));
  return {
    pattern: [...pattern.clauses, ...globals],
    optionals: optionals.map(({ clauses }) => clauses),
    filters,
    scope,
    text: blocks.join('\n'),
  };
}

export function randomKey(d, scope, config) {
  const distinct = scope.nodes.filter((name) => !name.endsWith('$'));
  const makers = [
    () => reference(d, scope),
    () => {
      const [{ clauses, text }, counted] = [block(d, scope, LOCAL, config, 2), d.chance(50)];
      return { kind: counted ? 'count' : 'whether', clauses, uses: [], text: counted ? `count ${text}` : text };
    },
    () => {
      const parts = d.times(1, 2, () => randomKey(d, scope, config));
      return { kind: 'tuple', parts, uses: [], text: `(${parts.map(({ text }) => text).join(', ')})` };
    },
  ];
  if (scope.nodes.length > 0) {
    const feature = (name) => reference(d, { nodes: scope.nodes, edges: [] }, [name]);
    makers.push(
      () => reference(d, scope),
      () => fallback(d, scope),
      () => measure(d, scope),
      () => {
        const terms = d.times(2, 3, () => (d.chance(25) ? feature('Person') : measure(d, scope)));
        const signs = terms.map((_, at) => (at === 0 ? '+' : d.pick(['+', '-'])));
        const text = terms.map((term, at) => `${signs[at]} ${term.text}`).join(' ');
        return { kind: 'sum', terms, signs, uses: [], text: text.slice(2) };
      },
      () => {
        const term = feature('Duration');
        const options = { gap: d.pick([10, 25, 100]) };
        if (d.chance(40)) options.min = d.pick([0, -45, 90]);
        if (d.chance(40)) options.max = d.pick([95, 100, 280]);
        const text = Object.entries(options).map(([name, value]) => `${name}=${value}`);
        return { kind: 'gap', term, ...options, uses: [], text: `${term.text}[${text.join(', ')}]` };
      },
      () => {
        const [term, index] = [feature('Gloss'), d.below(3)];
        return { kind: 'piece', term, index, uses: [], text: `${term.text}[sep="::", index=${index}]` };
      },
    );
  }
  if (distinct.length > 1) {
    makers.push(
      () => {
        const uses = d.shuffled(distinct).slice(0, 2 + d.below(2));
        return { kind: 'order', uses, text: uses.join('#') };
      },
      () => {
        const [uses, sign] = [pair(d, distinct), d.pick(['->', '<->'])];
        return { kind: 'link', sign, uses, text: uses.join(` ${sign} `) };
      },
    );
  }
  return d.pick(makers)();
}
