import type { Tree } from '../../graph/tree.js';
import { isNegative, labelOf, opens } from '../types.js';
import { type Carried, type Dependency, dependenciesOf } from './structure.js';

/** The dependencies that a derivation must make, all of them and no other. It may make one twice. */
export class Target {
  readonly tree: Tree;
  readonly entering: Dependency[][];
  readonly leaving: Dependency[][];

  constructor(tree: Tree, others: readonly Dependency[] = []) {
    this.tree = tree;
    this.entering = tree.heads.map(() => []);
    this.leaving = tree.heads.map(() => []);
    for (const dependency of [...dependenciesOf(tree), ...others]) {
      const { governor, dependent } = dependency;
      if (governor === 0) continue;
      this.entering[dependent].push(dependency);
      this.leaving[governor].push(dependency);
    }
  }

  /** With no label, any dependency between the two words will do. */
  find(governor: number, dependent: number, label?: string): Dependency | undefined {
    return this.entering[dependent].find((one) => one.governor === governor && one.label === (label ?? one.label));
  }

  /** The words with which a valency could pair to make one of the dependencies. */
  partnersOf({ valency, word }: Carried): number[] {
    const label = labelOf(valency.slice(1));
    const [own, end] = isNegative(valency)
      ? [this.entering[word], 'governor' as const]
      : [this.leaving[word], 'dependent' as const];
    return own.filter((one) => one.label === label && one[end] > word === opens(valency)).map((one) => one[end]);
  }
}
