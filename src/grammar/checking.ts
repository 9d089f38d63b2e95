import type { Tree } from '../graph/tree.js';
import { automataOf, type WordAutomata } from './automaton.js';
import { obtain } from './collections.js';
import type { Cdg, Dsg, Grammar } from './grammar.js';
import { underivedWords } from './parser/guided.js';
import { printType, starFree, type Vicinity } from './types.js';
import { perVicinity } from './vicinity.js';
import { licenser } from './weighted/lexicon.js';
import type { Model } from './weighted/model.js';

/** A word of a tree, by its number, and the vicinity that the grammar lacks for it. */
export interface Lack {
  position: number;
  word: string;
  vicinity: string;
}

/** Gives what a grammar lacks to derive a tree: nothing, if it derives it. Words are indexed like the tree. */
export type Checker = (tree: Tree, words: readonly string[]) => Lack[];

/** A CDG derives a tree when the vicinity of each word is an expansion of one of its types. */
function cdgChecker({ lexicon }: Cdg): Checker {
  const automata = new Map<string, WordAutomata>();

  function expands(word: string, { left, head, right, potential }: Vicinity): boolean {
    const entries = lexicon.get(word) ?? [];
    const own = obtain(automata, word, () => automataOf(entries.map(({ type }) => type)));
    const [before, after] = [own.left.statesAfter(left.args), own.right.statesAfter(right.args)];
    return own.ends.some((end, at) => {
      const { type } = entries[at];
      return (
        before.has(end.left) && after.has(end.right) && type.head === head && `${type.potential}` === `${potential}`
      );
    });
  }

  const remembered = (vicinity: Vicinity): { vicinity: Vicinity; verdicts: Map<string, boolean> } => ({
    vicinity,
    verdicts: new Map(),
  });
  const vicinitiesOf = perVicinity(remembered, remembered(starFree([], '', [], [])));
  return (tree, words) => {
    const lacks: Lack[] = [];
    vicinitiesOf(tree).forEach(({ vicinity, verdicts }, position) => {
      const word = words[position];
      if (position === 0 || (lexicon.has(word) && obtain(verdicts, word, () => expands(word, vicinity)))) return;
      lacks.push({ position, word, vicinity: printType(vicinity) });
    });
    return lacks;
  };
}

/** A model derives a tree when it gives the vicinity of each word to the word's tag. */
function modelChecker(model: Model): Checker {
  const licenses = licenser(model);
  const vicinitiesOf = perVicinity((vicinity) => vicinity, starFree([], '', [], []));
  return (tree, words) =>
    vicinitiesOf(tree).flatMap((vicinity, position) =>
      position === 0 || licenses(words[position], vicinity)
        ? []
        : [{ position, word: words[position], vicinity: printType(vicinity) }],
    );
}

function dsgChecker(dsg: Dsg): Checker {
  const underived = underivedWords(dsg);
  const vicinitiesOf = perVicinity(printType, '');
  return (tree, words) => {
    const positions = underived(tree, words);
    const vicinities = positions.length > 0 ? vicinitiesOf(tree) : [];
    return positions.map((position) => ({ position, word: words[position], vicinity: vicinities[position] }));
  };
}

export function checker(grammar: Grammar | Model): Checker {
  if (grammar.kind === 'weighted') return modelChecker(grammar);
  return grammar.kind === 'cdg' ? cdgChecker(grammar) : dsgChecker(grammar);
}
