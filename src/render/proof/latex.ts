import type { Inference } from '../../grammar/parser/proof-tree.js';
import { forLatex, withLatexArrows } from '../escape.js';

const SIGNS: Record<string, string> = {
  '\\': '\\backslash ',
  '•': '\\bullet ',
  '*': '^{*}',
  '#': '\\#',
  '{': '\\{',
  '}': '\\}',
};

const INFERENCES = ['AxiomC', 'UnaryInfC', 'BinaryInfC', 'TrinaryInfC', 'QuaternaryInfC', 'QuinaryInfC'];
const MOST_PREMISES = INFERENCES.length - 1;

const italic = (text: string): string => `\\textit{${forLatex(text)}}`;

/** A name has none of the signs of the notation, since those are percent-encoded. */
function typeInMath(type: string): string {
  const parts = type.replace(/[^[\]\\/*()|{},#•↙↘]+|[\\•*#{}]/g, (part) => SIGNS[part] ?? italic(part));
  return withLatexArrows(parts);
}

function conclusionOf({ premises, name, local, potential }: Inference): string {
  const valencies = potential.map((valency) => withLatexArrows(valency[0]) + italic(valency.slice(1))).join('\\,');
  const isType = premises > 0 ? local.startsWith('[') : name !== '';
  return `$${isType ? typeInMath(local) : italic(local)}${valencies && `^{\\mbox{\\scriptsize ${valencies}}}`}$`;
}

/** `open` has the conclusions that no inference has used yet. It is brought up to date. */
function linesOf(inference: Inference, open: string[]): string[] {
  const { premises, name } = inference;
  const conclusion = conclusionOf(inference);
  const lines: string[] = [];
  // The package takes five premises at most, so the last of a longer rule are first put in a row, under a dotted line.
  let left = premises;
  for (; left > MOST_PREMISES; left -= MOST_PREMISES - 1) {
    const row = open.splice(-MOST_PREMISES).join('\\quad ');
    open.push(row);
    lines.push(`\\dottedLine\\${INFERENCES[MOST_PREMISES]}{${row}}`);
  }
  open.splice(open.length - left, left, conclusion);
  if (premises === 0 && name === '') return [`\\AxiomC{${conclusion}}`];
  if (premises === 0) return [`\\AxiomC{\\strut ${forLatex(name)}}\\noLine\\UnaryInfC{${conclusion}}`];
  const [rule, side] = name.split('^');
  const label = `\\mathbf{${rule === 'Ω' ? '\\Omega' : rule}}${side ? `^{${side}}` : ''}`;
  return [...lines, `\\RightLabel{$${label}$}\\${INFERENCES[left]}{${conclusion}}`];
}

/** A proof to paste into a document that loads bussproofs. */
export function drawBussproofs(inferences: readonly Inference[], title: string): string {
  const open: string[] = [];
  const lines = [
    `% ${forLatex(title)}`,
    '% Needs \\usepackage{bussproofs}. To fit a page, wrap it in \\resizebox{\\linewidth}{!}{...}.',
    ...inferences.flatMap((inference) => linesOf(inference, open)),
    '\\DisplayProof',
  ];
  return `${lines.join('\n')}\n`;
}
