// The meaning of requests and keys, by trying every assignment. It shares no code with src, not even the parser.
// A matching maps each name to a node, an edge, or null where an optional block left it unbound.

const UNDEFINED = '__undefined__';
const OUTSIDE_CONSTITUENT = 'discourse vocative parataxis conj appos orphan list reparandum'.split(' ');
const COMPARE = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '≤': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '≥': (a, b) => a >= b,
};

/** NaN for an unordered node, so that every comparison is false. */
const position = (graph, node) => (graph.order.includes(node) ? graph.order.indexOf(node) : Number.NaN);
const delta = (graph, from, to) => position(graph, to) - position(graph, from);
const basicEdges = (graph) => graph.edges.filter((edge) => !edge.features.enhanced);
const isPunct = (edge) => edge.features[1] === 'punct';
const asText = (number) => (Number.isFinite(number) ? String(number) : undefined);

function span(graph, { source, target }) {
  const ends = [position(graph, source), position(graph, target)];
  return [Math.min(...ends), Math.max(...ends)];
}

function cross(graph, e, f) {
  const [[a, b], [c, d]] = [span(graph, e), span(graph, f)];
  return (a < c && c < b && b < d) || (c < a && a < d && d < b);
}

/** The nodes at the end of one or more of these edges. */
function below(node, edges) {
  const found = new Set(edges.filter(({ source }) => source === node).map(({ target }) => target));
  for (const reached of found) for (const { source, target } of edges) if (source === reached) found.add(target);
  return found;
}

const subtree = (graph, node, leftOut) =>
  below(
    node,
    basicEdges(graph).filter((edge) => !leftOut(edge)),
  ).add(node);

function height(graph, node, above = []) {
  if (above.includes(node)) return Number.NaN;
  const edges = basicEdges(graph).filter((edge) => edge.source === node && !isPunct(edge));
  return 1 + Math.max(0, ...edges.map(({ target }) => height(graph, target, [...above, node])));
}

function unbrokenRun(graph, node) {
  if (!graph.order.includes(node)) return Number.NaN;
  const bridged = subtree(graph, node, (edge) => edge.source === node && isPunct(edge));
  const joined = (other) => {
    const [from, to] = span(graph, { source: node, target: other });
    return graph.order.includes(other) && graph.order.slice(from, to + 1).every((one) => bridged.has(one));
  };
  return [...subtree(graph, node, isPunct)].filter(joined).length;
}

const MEASURES = {
  delta,
  length: (graph, a, b) => Math.abs(delta(graph, a, b)),
  __out__: (graph, node) => graph.edges.filter(({ source }) => source === node).length,
  proj_size: (graph, node) => subtree(graph, node, isPunct).size,
  constituent_size: (graph, node) =>
    subtree(
      graph,
      node,
      (edge) => isPunct(edge) || (edge.source === node && OUTSIDE_CONSTITUENT.includes(edge.features[1])),
    ).size,
  cont_proj_size: unbrokenRun,
  height,
};

const heads = (graph, node) => basicEdges(graph).filter(({ target }) => target === node);
const STRUCTURES = {
  cyclic: (graph) => graph.nodes.some((node) => below(node, basicEdges(graph)).has(node)),
  forest: (graph) => !STRUCTURES.cyclic(graph) && graph.nodes.every((node) => heads(graph, node).length < 2),
  tree: (graph) =>
    STRUCTURES.forest(graph) && graph.nodes.filter((node) => heads(graph, node).length === 0).length === 1,
  projective: (graph) => !basicEdges(graph).some((e) => basicEdges(graph).some((f) => cross(graph, e, f))),
};

const isNumeric = (name) => ['Duration', 'length', 'delta', 'weight'].includes(name);
const short = (name, value) => (isNumeric(name) && value !== undefined ? (asText(Number(value)) ?? value) : value);

function feature(graph, owner, name) {
  if (owner.source !== undefined) {
    if (name === 'label') return owner.written;
    if (name === 'length' || name === 'delta') return asText(MEASURES[name](graph, owner.source, owner.target));
  } else if (name === 'deprel' && !('deprel' in owner.features)) {
    const rank = ({ source }) => graph.nodes.indexOf(source);
    const incoming = heads(graph, owner).sort((a, b) => rank(a) - rank(b) || (a.written < b.written ? -1 : 1));
    return incoming.map(({ written }) => written).join('|') || undefined;
  }
  return short(name, owner.features[name]);
}

function passes(test, value, name) {
  if (test.absent) return value === undefined;
  if (value === undefined) return false;
  if (test.items) return value.split(',').some((item) => test.items.includes(item));
  if (test.among) return test.among.some((own) => short(name, own) === value) !== test.negated;
  return test.regex === undefined || test.regex.test(value) !== test.negated;
}

function passesAll(graph, owner, tests) {
  return tests.every(({ fallback, ...test }) => {
    if (fallback === undefined) return passes(test, feature(graph, owner, test.names[0]), test.names[0]);
    const present = Object.keys(fallback).find((name) => name in owner.features);
    return present !== undefined && owner.features[present] === fallback[present];
  });
}

function labelled(graph, { among, choices, negated, regex, tests = [] }) {
  return graph.edges.filter((edge) => {
    if (choices) return choices.some((choice) => labelled(graph, choice).includes(edge)) !== negated;
    if (among) return among.includes(edge.written) !== negated;
    return regex ? !edge.unwritten && regex.test(edge.written) : passesAll(graph, edge, tests);
  });
}

/** The text of a term, or undefined. */
function termValue(graph, matching, term) {
  const owners = term.uses.map((name) => matching.get(name));
  if (owners.includes(null)) return undefined;
  if (term.kind === 'number') return term.value;
  if (term.kind !== 'feature') return asText(MEASURES[term.kind](graph, ...owners));
  return term.names
    .map((name) => (term.owner === 'meta' ? graph.meta[name] : feature(graph, owners[0], name)))
    .find((value) => value !== undefined);
}

function holds(graph, matching, clause) {
  const [a, b] = clause.uses.map((name) => matching.get(name));
  const sides = () => [clause.left, clause.right].map((term) => termValue(graph, matching, term));
  switch (clause.kind) {
    case 'node':
      return clause.brackets.some(({ tests }) => passesAll(graph, a, tests));
    case 'edge':
      return true;
    case 'outgoing':
      return labelled(graph, clause.label).some(({ source }) => source === a);
    case 'incoming':
      return labelled(graph, clause.label).some(({ target }) => target === a);
    case 'path':
      return (clause.label.text === '->' && a === b) || below(a, labelled(graph, clause.label)).has(b);
    case 'test':
      return passes(clause, termValue(graph, matching, clause.term), clause.term.names[0]);
    case 'same':
      return !sides().includes(undefined) && COMPARE[clause.sign](...sides());
    case 'compare':
      return sides().map(Number).every(Number.isFinite) && COMPARE[clause.sign](...sides().map(Number));
    case 'structure':
      return STRUCTURES[clause.name](graph) !== clause.negated;
    case 'id':
      return graph.nodes.indexOf(a) < graph.nodes.indexOf(b);
    case 'next':
      return delta(graph, a, b) === 1;
    case 'before':
      return delta(graph, a, b) > 0;
    case 'between':
      return span(graph, b)[0] < position(graph, a) && position(graph, a) < span(graph, b)[1];
    case 'crossing':
      return cross(graph, a, b);
  }
  const [[from, to], [otherFrom, otherTo]] = [span(graph, a), span(graph, b)];
  if (clause.kind === 'apart') return to <= otherFrom || otherTo <= from;
  return otherFrom <= from && to <= otherTo && to - from < otherTo - otherFrom;
}

const mentioned = (clauses) => clauses.flatMap(({ uses }) => uses);
const declared = (clauses) => [...new Set(mentioned(clauses.filter(({ kind }) => kind === 'node' || kind === 'edge')))];
const isUnbound = (matching, names) => names.some((name) => matching.get(name) === null);

/** Every way to extend a matching with a block, whose new nodes differ from those of the names in `avoided`. */
function extensions(graph, matching, clauses, avoided) {
  if (isUnbound(matching, mentioned(clauses))) return [];
  const extended = (own, name, value) => new Map(own).set(name, value);
  const rivals = avoided.filter((name) => !name.endsWith('$'));
  let found = [matching];
  for (const name of declared(clauses).filter((own) => !matching.has(own))) {
    const isFree = (own, node) => name.endsWith('$') || rivals.every((rival) => own.get(rival) !== node);
    found = found.flatMap((own) =>
      graph.nodes.filter((node) => isFree(own, node)).map((node) => extended(own, name, node)),
    );
    if (!name.endsWith('$')) rivals.push(name);
  }
  for (const clause of clauses.filter(({ kind }) => kind === 'edge')) {
    const edges = labelled(graph, clause.label);
    found = found.flatMap((own) =>
      edges
        .filter(({ source, target }) => source === own.get(clause.uses[0]) && target === own.get(clause.uses[1]))
        .map((edge) => (clause.name === undefined ? own : extended(own, clause.name, edge))),
    );
  }
  return found.filter((own) => clauses.every((clause) => holds(graph, own, clause)));
}

/** How many ways there are to extend a matching with the block of a filter or of a key. */
function ways(graph, request, matching, clauses) {
  const seen = mentioned(clauses).filter((name) => matching.has(name));
  return extensions(graph, matching, clauses, [...declared(request.pattern), ...seen]).length;
}

export function matchingsOf(graph, request) {
  let found = extensions(graph, new Map(), request.pattern, []);
  for (const clauses of request.optionals) {
    found = found.flatMap((matching) => {
      const more = extensions(graph, matching, clauses, [...matching.keys()]);
      const names = [
        ...declared(clauses),
        ...clauses.flatMap(({ kind, name }) => (kind === 'edge' && name ? [name] : [])),
      ];
      return more.length > 0 ? more : [new Map([...names.map((name) => [name, null]), ...matching])];
    });
  }
  return found.filter((matching) =>
    request.filters.every(({ clauses, sign, bound }) => COMPARE[sign](ways(graph, request, matching, clauses), bound)),
  );
}

function interval(value, { gap, min, max }) {
  if (Number.isNaN(value)) return undefined;
  if (value < min) return `]-∞, ${min}[`;
  if (value >= max) return `[${max}, +∞[`;
  const origin = min ?? max ?? 0;
  const from = origin + gap * Math.floor((value - origin) / gap);
  return `[${from}, ${Math.min(from + gap, max ?? Number.POSITIVE_INFINITY)}[`;
}

/** The values of a key: several for a tuple. */
function keyValues(graph, request, matching, key) {
  if (key.kind === 'tuple') return key.parts.flatMap((part) => keyValues(graph, request, matching, part));
  if (isUnbound(matching, [...key.uses, ...mentioned(key.clauses ?? [])])) return [undefined];
  const value = (term) => termValue(graph, matching, term);
  switch (key.kind) {
    case 'whether':
      return [ways(graph, request, matching, key.clauses) > 0 ? 'Yes' : 'No'];
    case 'count':
      return [String(ways(graph, request, matching, key.clauses))];
    case 'sum':
      return [asText(key.terms.reduce((sum, term, at) => sum + Number(`${key.signs[at]}1`) * Number(value(term)), 0))];
    case 'gap':
      return [interval(Number(value(key.term)), key)];
    case 'piece':
      return [value(key.term)?.split('::')[key.index]];
    case 'order':
      return [
        graph.order.flatMap((node) => key.uses.filter((name) => matching.get(name) === node)).join(' << ') || undefined,
      ];
    case 'link': {
      const [a, b] = key.uses.map((name) => matching.get(name));
      const between = (from, to) => graph.edges.filter(({ source, target }) => source === from && target === to);
      const labels = between(a, b).map(({ written }) => written);
      if (key.sign === '<->') labels.push(...between(b, a).map(({ written }) => `-${written}`));
      return [labels.length > 1 ? '__multi__' : (labels[0] ?? '__none__')];
    }
  }
  return [value(key)];
}

export function clusterOf(graph, request, matching, key) {
  const values = keyValues(graph, request, matching, key).map((value) => value ?? UNDEFINED);
  return values.length === 1 ? values[0] : `(${values.join(',')})`;
}
