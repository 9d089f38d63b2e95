// Takes the checked sentences in the order of the input, and completes their findings with all that depends on more
// than one sentence. So findings do not depend on how the input was cut into chunks, nor on the number of threads.
import type { Rule } from '../../analysis/check/rule.js';
import { type Inspector, type Placed, TREEBANK_RULES } from '../../analysis/check/ud/treebank.js';
import { type Input, shownPath } from '../../input/input.js';
import { plainPiece } from '../../render/concordance.js';
import type { ShownFinding } from '../../render/findings.js';
import type { CheckedSentence } from './sentence-findings.js';

class TreebankCollector {
  private readonly rules: ReadonlyMap<string, Rule>;
  private readonly inspectors: [Rule, Inspector][];
  /** Each rule that reports once in a file, with a file where it has. */
  private readonly reported = new Set<string>();
  private hasFeatures = false;
  /** The findings that stand only if the treebank turns out to have features. */
  private held: ShownFinding[] = [];
  private last: { sentence: CheckedSentence; placed: Placed } | undefined;

  constructor(chosen: readonly Rule[]) {
    this.rules = new Map(chosen.map((rule) => [rule.id, rule]));
    this.inspectors = TREEBANK_RULES.filter((rule) => chosen.includes(rule)).map((rule) => [rule, rule.start()]);
  }

  add(file: string, sentences: readonly CheckedSentence[]): ShownFinding[] {
    const findings: ShownFinding[] = [];
    for (const sentence of sentences) {
      const { outline, start } = sentence;
      if (outline !== undefined) {
        const placed = { ...outline, file, start };
        this.last = { sentence, placed };
        for (const [rule, inspector] of this.inspectors)
          inspector.sentence(placed, this.reporter(rule, sentence.findings));
        this.hasFeatures ||= outline.rows?.hasFeatures === true;
      }
      if (this.hasFeatures) for (const finding of this.held.splice(0)) findings.push(finding);
      for (const finding of sentence.findings.sort((a, b) => a.line - b.line)) {
        const { oncePerFile, needsFeatures } = this.rules.get(finding.rule) as Rule;
        if (oncePerFile && this.reported.size === this.reported.add(`${finding.rule} ${file}`).size) continue;
        (needsFeatures && !this.hasFeatures ? this.held : findings).push(finding);
      }
    }
    return findings;
  }

  end(): ShownFinding[] {
    const findings: ShownFinding[] = [];
    if (this.last === undefined) return findings;
    for (const [rule, inspector] of this.inspectors) inspector.end?.(this.last.placed, this.reporter(rule, findings));
    return findings;
  }

  /** Adds to a list the findings of a rule about the last sentence. */
  private reporter({ id, severity }: Rule, findings: ShownFinding[]): (line: number, message: string) => void {
    return (line, message) => {
      if (this.last === undefined) return;
      const { sentId, text, start } = this.last.sentence;
      const pieces = text === undefined ? [] : [plainPiece(text)];
      const { file } = this.last.placed;
      findings.push({ file, line: start + line, sentId, rule: id, severity, message, word: undefined, text, pieces });
    };
  }
}

export class Collector {
  private readonly treebanks: TreebankCollector[] = [];
  private readonly byPath = new Map<string, TreebankCollector>();

  /** `treebanks` holds the inputs of each. Sentences are compared within a treebank, and never across two. */
  constructor(chosen: readonly Rule[], treebanks: readonly (readonly Input[])[]) {
    for (const inputs of treebanks) {
      const treebank = new TreebankCollector(chosen);
      this.treebanks.push(treebank);
      for (const input of inputs) this.byPath.set(input.path, treebank);
    }
  }

  /** The findings of the next sentences. */
  add(input: Input, sentences: readonly CheckedSentence[]): ShownFinding[] {
    return (this.byPath.get(input.path) as TreebankCollector).add(shownPath(input.path), sentences);
  }

  /** The findings that could not be known until all had been read. */
  end(): ShownFinding[] {
    return this.treebanks.flatMap((treebank) => treebank.end());
  }
}
