import { typedQuery } from '../typed.js';

/** Some clustering keys that suit a request; none while it has an error. */
export function likelyKeys(text: string): string[] {
  try {
    const { pattern, optionals } = typedQuery(text).request;
    const blocks = [pattern, ...optionals];
    const nodes = [...new Set(blocks.flatMap((block) => block.nodes.map((node) => node.text)))];
    const edges = blocks.flatMap((block) => block.edges.flatMap((edge) => edge.name?.text ?? []));
    return [
      ...edges.flatMap((edge) => [`${edge}.label`, `${edge}.length`]),
      ...nodes.flatMap((node) => ['upos', 'lemma', 'form', 'deprel', '*'].map((name) => `${node}.${name}`)),
      ...(nodes.length > 1 ? [nodes.join('#')] : []),
      ...nodes.slice(0, 1).map((node) => `count { ${node} -> Dependent }`),
    ];
  } catch {
    return [];
  }
}
