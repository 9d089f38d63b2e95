// Random sentences, each as the text of a file and as the plain graph that this text stands for.

/** Few values, so that random requests meet them. */
export const VALUES = {
  form: ['a', 'ab', 'é', 'A', '1', 'a::b'],
  lemma: ['a', 'ab', 'é'],
  upos: ['N', 'V', 'with'],
  Person: ['1', '2', '3'],
  Case: ['Nom', 'Acc', 'Acc,Dat'],
  Number__psor: ['Sing', 'Plur'],
  __MISC__Case: ['Nom', 'Acc'],
  Gloss: ['a', 'a::b::é', 'Nom'],
  Duration: ['90', '100', '100.0', '2.5', '-40'],
};
export const METADATA = { genre: ['a', 'ab'], year: ['2', '100'] };

export const LABELS = {
  ud: { obj: { 1: 'obj' }, obl: { 1: 'obl' }, 'obl:x': { 1: 'obl', 2: 'x' }, 'obj/m': { 1: 'obj', type: 'm' } },
  sud: { obj: { 1: 'obj' }, 'obl@x': { 1: 'obl', deep: 'x' }, 'obl:x@y': { 1: 'obl', 2: 'x', deep: 'y' } },
};
for (const labels of Object.values(LABELS)) Object.assign(labels, { conj: { 1: 'conj' }, punct: { 1: 'punct' } });

function label(d, config, enhanced) {
  const [written, features] = d.pick(Object.entries(LABELS[config]));
  if (!enhanced) return { written, features };
  return { written: `E:${written}`, features: { ...features, enhanced: 'yes' } };
}

function someOf(d, values, percent) {
  const kept = Object.entries(values).filter(() => d.chance(percent));
  return Object.fromEntries(kept.map(([name, choices]) => [name, d.pick(choices)]));
}

function features(d) {
  const all = { ...someOf(d, VALUES, 65), form: d.pick(VALUES.form) };
  if (d.chance(5)) all.deprel = 'obj';
  return all;
}

const withoutRepeats = (edges) => [
  ...new Map(edges.map((edge) => [`${edge.source.id} ${edge.written} ${edge.target.id}`, edge])).values(),
];

function wordLine(node, edges, spelling) {
  const { form, lemma = '_', upos = '_' } = node.features;
  const column = (names) =>
    Object.entries(names)
      .filter(([name]) => name in node.features)
      .map(([name, written]) => `${written}=${node.features[name]}`)
      .join('|') || '_';
  const incoming = edges.filter(({ target }) => target === node);
  const basic = incoming.filter((edge) => !edge.features.enhanced);
  const deps = incoming
    .filter((edge) => edge.features.enhanced)
    .map((edge) => `${edge.source.id}:${edge.written.slice(2)}`);
  return [
    node.id,
    form,
    lemma,
    upos,
    '_',
    column({ Case: 'Case', Number__psor: 'Number[psor]', Person: 'Person' }),
    basic.map(({ source }) => source.id).join('|') || '_',
    basic.map(({ written }) => written).join('|') || '_',
    deps.join('|') || '_',
    column({ __MISC__Case: 'Case', Duration: 'Duration', Gloss: 'Gloss', deprel: 'deprel' }),
  ]
    .join('\t')
    .normalize(spelling);
}

/** Mostly a tree; else with cycles, or words with no head or several. Some have DEPS, empty nodes and multiword tokens. */
export function conlluSentence(d, config, id) {
  const anchor = { id: '0', features: { form: '__0__' } };
  const words = d.times(1, 6, (at) => ({ id: String(at + 1), features: features(d) }));
  const enhanced = d.chance(40);
  const nodes = [anchor, ...words].flatMap((node) =>
    enhanced && d.chance(12) ? [node, { id: `${node.id}.1`, features: features(d), empty: true }] : [node],
  );
  const isTree = !d.chance(25);
  const attached = [];
  const drafted = [];
  for (const target of d.shuffled([...words, ...(isTree ? [] : d.times(0, 2, () => d.pick(words)))])) {
    // The root is listed twice, so that it has siblings under it more often.
    const source = d.pick(isTree ? [attached[0] ?? anchor, ...attached] : [anchor, ...words]);
    attached.push(target);
    if (source === target) continue;
    const edge = { source, target, ...label(d, config, false) };
    drafted.push(edge);
    if (enhanced && d.chance(50))
      drafted.push({ ...edge, written: `E:${edge.written}`, features: { ...edge.features, enhanced: 'yes' } });
  }
  const more = d.times(0, enhanced ? 3 : 0, () => ({
    source: d.pick(nodes),
    target: d.pick(nodes.slice(1)),
    ...label(d, config, true),
  }));
  const edges = withoutRepeats([...drafted, ...more.filter(({ source, target }) => source !== target)]);

  const meta = { sent_id: id, ...someOf(d, METADATA, 70) };
  const spelling = d.chance(15) ? 'NFD' : 'NFC';
  const lines = Object.entries(meta).map(([key, value]) => `# ${key} = ${value}`);
  const token = d.chance(30) ? d.below(words.length) : words.length;
  for (const node of nodes.slice(1)) {
    const { form } = node.features;
    Object.assign(
      node.features,
      node.empty ? { textform: '_', wordform: '__EMPTY__' } : { textform: form, wordform: form },
    );
    if (node === words[token] && token + 1 < words.length) {
      lines.push(`${token + 1}-${token + 2}\tab${'\t_'.repeat(7)}\tGloss=a`);
      node.features.textform = 'ab';
    }
    if (node === words[token + 1]) node.features.textform = '_';
    lines.push(wordLine(node, edges, spelling));
  }
  return { text: `${lines.join('\n')}\n\n`, graph: { meta, nodes, order: nodes, edges } };
}

/** The graph that `--basic` leaves. */
export function basicTree({ meta, nodes, edges }) {
  const kept = nodes.filter((node) => !node.empty);
  return { meta, nodes: kept, order: kept, edges: edges.filter((edge) => !edge.features.enhanced) };
}

/** Any graph: unordered nodes, loops, cycles, parallel edges, labels that have no written form. */
export function jsonSentence(d, config, id) {
  const nodes = d.times(0, 6, (at) => ({ id: `n${at}`, features: features(d) }));
  const order = d.shuffled(nodes).filter(() => !d.chance(20));
  const weighted = { written: 'weight=2,1=obj', features: { 1: 'obj', weight: '2' }, unwritten: true };
  const edges = withoutRepeats(
    d.times(nodes.length >> 1, 2 * nodes.length, () => ({
      source: d.pick(nodes),
      target: d.pick(nodes),
      ...(d.chance(10) ? weighted : label(d, config, d.chance(15))),
    })),
  );
  const meta = { sent_id: id, ...someOf(d, METADATA, 70) };
  const text = JSON.stringify({
    meta,
    nodes: Object.fromEntries(nodes.map((node) => [node.id, node.features])),
    edges: edges.map((edge) => ({ src: edge.source.id, label: edge.features, tar: edge.target.id })),
    order: order.map((node) => node.id),
  });
  return { text, graph: { meta, nodes, order, edges } };
}
