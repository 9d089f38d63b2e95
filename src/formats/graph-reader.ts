import type { SentenceGraph } from '../graph/graph.js';
import { GraphView } from '../graph/graph-view.js';
import type { Scheme } from '../graph/scheme.js';
import { emptyGraph } from '../graph/to-graph.js';
import { type Chunk, Reader, type ReaderContext, type ReadOptions } from './reader.js';

/** A reader that builds a graph for each sentence. Its `advance` sets `present`. */
export abstract class GraphReader extends Reader {
  protected readonly scheme: Scheme;
  protected present: GraphView;

  constructor(chunk: Chunk, scheme: Scheme, options: ReadOptions, context: ReaderContext) {
    super(chunk, options, context);
    this.scheme = scheme;
    this.present = new GraphView(emptyGraph(), scheme);
  }

  get view(): GraphView {
    return this.present;
  }

  graph(): SentenceGraph {
    return this.present.graph;
  }
}
