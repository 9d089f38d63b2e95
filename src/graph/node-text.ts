import { FORM_FEATURE } from './features.js';
import type { SentenceView } from './view.js';

/** What stands for a node: its form or, in a graph that is not made of words, its only feature or its name. */
export function nodeText(view: SentenceView, node: number): string {
  const form = view.value(node, FORM_FEATURE);
  if (form !== undefined) return form;
  const features = view.features(node);
  return features.label ?? features.concept ?? view.nodeName(node);
}
