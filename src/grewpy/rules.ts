import { editItems } from '../formats/conllu/edit-items.js';
import { type Feature, feature } from '../graph/features.js';
import { GraphView } from '../graph/graph-view.js';
import { RAW_MISC } from '../graph/items.js';
import type { Scheme } from '../graph/scheme.js';
import { toGraph } from '../graph/to-graph.js';
import type { SentenceView } from '../graph/view.js';
import { type LoadedRules, withStrategy } from '../rewrite/load.js';
import { Rewriter } from '../rewrite/rewriter.js';
import { editedNodes } from '../rewrite/state.js';

const RAW_MISC_FEATURE = feature(RAW_MISC);

/** Shows a result in a view that holds until the next is shown. If no rule has applied, that is the sentence itself. */
export type Result = () => SentenceView;

/** A rule system that has been loaded once, and is run with whatever strategy each call names. */
export class Rules {
  readonly loaded: LoadedRules;
  /** The scheme at the time of loading, which reads the labels of the rules from then on. */
  readonly scheme: Scheme;
  readonly file: string | undefined;
  private readonly rewriters = new Map<string, Rewriter>();

  constructor(loaded: LoadedRules, scheme: Scheme, file?: string) {
    this.loaded = loaded;
    this.scheme = scheme;
    this.file = file;
  }

  /** Gives the function from a sentence to its results. */
  runner(strategy: string): (sentence: SentenceView) => Result[] {
    const { scheme } = this;
    const rewriter =
      this.rewriters.get(strategy) ??
      new Rewriter(withStrategy(this.loaded, { name: 'strategy', text: strategy }), scheme, {});
    this.rewriters.set(strategy, rewriter);
    return (sentence) => {
      const { workspace, results } = rewriter.rewrite(sentence, () => new GraphView(toGraph(sentence), scheme));
      return results.map((state) => () => {
        if (state === workspace.start) return sentence;
        workspace.goTo(state);
        return withoutDeletedItems(workspace.view, editedNodes(state));
      });
    };
  }
}

/** An item that a rule has deleted has to leave a raw MISC too, since that text is all that will be written of it. */
function withoutDeletedItems(view: SentenceView, edited: ReadonlyMap<number, Feature[]>): SentenceView {
  let copy: GraphView | undefined;
  for (const [node, features] of edited) {
    const raw = view.value(node, RAW_MISC_FEATURE);
    if (raw === undefined) continue;
    const deleted = features.filter((one) => view.value(node, one) === undefined);
    const changes = deleted.map(({ name }) => [name, name, undefined] as const);
    copy ??= new GraphView(toGraph(view), view.scheme);
    copy.graph.setNodeAttribute(view.nodeName(node), RAW_MISC, editItems(raw, changes, view.scheme));
  }
  return copy ?? view;
}
