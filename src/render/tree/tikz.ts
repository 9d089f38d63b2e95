import { forLatex, withLatexArrows } from '../escape.js';
import { ems, wordWidth } from './ems.js';
import { type Layout, layOut, type Metrics, type PlacedArc, type PlacedToken, type PlacedWord } from './layout.js';
import type { Picture } from './picture.js';
import { ANCHOR, captionOf, namesOf, sceneOf } from './scene.js';

/** Lengths are in tenths of an em, so that the picture follows the size of the document's font. */
const FORM_SIZE = 10;
const FEATURE_SIZE = 8.5;
const LEVEL_HEIGHT = 14;
/** tikz-dependency scales its labels, and any shift of them, by this much. */
const LABEL_SCALE = 0.7;

const METRICS: Metrics = {
  word: (word) => 4 + wordWidth(word, FORM_SIZE, FEATURE_SIZE),
  label: (arc) => 12 + Math.ceil(FORM_SIZE * LABEL_SCALE * ems(captionOf(arc), arc.matched)),
  token: ({ form }) => 12 + Math.ceil(FEATURE_SIZE * ems(form)),
  wordGap: 2,
  legGap: 4,
  centredRoots: true,
};

/**
 * The package slants legs, shifts their feet and rounds corners by their height, which would undo the layout. It also
 * applies an edge's options three times, so `label shift` stores its value where `xshift` would add up.
 */
const OPTIONS = String.raw`  edge slant=0pt, edge horizontal padding=0pt,
  label shift/.store in=\labelshift, label shift=0pt, label style={xshift=\labelshift},
  edge style={preaction={draw=white, -, line cap=butt, line width=2.5pt}},
  /tikz/plain/.style={rounded corners=2pt},
  /tikz/matched/.style={plain, /depgraph/.cd, edge style={very thick, red!70!black},
    label style={draw=red!70!black, text=red!70!black, font=\bfseries}},
  /tikz/matched word/.style={fill=orange!20, rounded corners=2pt, font=\bfseries},
  /tikz/changed word/.style={draw=green!50!black, densely dashed, rounded corners=2pt},
  /tikz/token/.style={anchor=mid, fill=white, inner sep=1pt, text=black, font=\footnotesize},
  /tikz/empty word/.style={text=black!60, font=\itshape}`;

function length(tenths: number): string {
  return `${Number((tenths / 10).toFixed(2))}em`;
}

/** Inside `deptext`, `\&` ends a cell. */
function escaped(text: string): string {
  return forLatex(text).replaceAll('\\&', '\\symbol{38}');
}

/** A `dependency` environment, to paste into a document that loads tikz-dependency. */
export function drawTikz(picture: Picture): string {
  const scene = sceneOf(picture);
  const layout = layOut(scene, METRICS);
  const lines = [
    `% ${forLatex(picture.id)}`,
    '% Needs \\usepackage{tikz-dependency}. To fit a page, wrap it in \\resizebox{\\linewidth}{!}{...}.',
    ...(scene.rightToLeft
      ? ['% The words are listed last first. Their script needs XeLaTeX or LuaLaTeX, and a font.']
      : []),
    `\\begin{dependency}[%\n${OPTIONS}]`,
    ...(layout.words.length === 0 ? [] : wordRows(layout)),
    ...layout.tokens.map((token) => drawToken(token, layout)),
    ...layout.arcs.map((arc) => drawArc(arc, layout)),
    '\\end{dependency}',
  ];
  return `${lines.join('\n')}\n`;
}

function formCell({ form, names, changed, empty }: PlacedWord): string {
  const styles = [empty && 'empty word', names.length > 0 && 'matched word', changed && 'changed word'].filter(Boolean);
  return (styles.length === 0 ? '' : `|[${styles.join(', ')}]| `) + escaped(form);
}

/** The first row fixes the distances between the centres of the words, whatever their widths in the document's font. */
function wordRows({ words, namesRow, lastRow }: Layout): string[] {
  const forms = words.map((word, at) => (at === 0 ? '' : `\\&[${length(word.x - words[at - 1].x)}] `) + formCell(word));
  const small = (text: string, font = ''): string => (text === '' ? '' : `\\footnotesize${font}{}${escaped(text)}`);
  const under = Array.from({ length: lastRow }, (_, row) =>
    words.map((word) => (row + 1 === namesRow ? small(namesOf(word), '\\bfseries') : small(word.below[row] ?? ''))),
  );
  return [
    '  \\begin{deptext}[column sep={0pt,between origins}, row sep=0pt]',
    `    ${forms.join(' ')} \\\\`,
    ...under.map((cells) => `    ${cells.join(' \\& ')} \\\\`),
    '  \\end{deptext}',
  ];
}

function drawToken({ first, last, left, right, row, form }: PlacedToken, { words }: Layout): string {
  const corner = (word: number, x: number): string =>
    `([xshift=${length(x - words[word].x)}]\\wordref{${row + 1}}{${word + 1}}.north)`;
  const name = `node[token, pos=0.25] {${escaped(form)}}`;
  return `  \\draw[black!60] ${corner(first, left + 1)} -- ++(0,-0.6em) -| ${name} ${corner(last, right - 1)};`;
}

function drawArc(arc: PlacedArc, { words }: Layout): string {
  const options = [arc.matched ? 'matched' : 'plain', ...(arc.enhanced ? ['edge below'] : [])];
  if (arc.hosts) options.push('edge style={densely dashed}');
  const label = arc.hosts ? withLatexArrows(escaped(arc.label)) : escaped(captionOf(arc));
  if (label === '') options.push('hide label');
  const height = arc.level * LEVEL_HEIGHT;
  if (arc.governor === ANCHOR) {
    // The package puts a root's label four units from the centre of the word, not from its edge.
    options.push(`edge unit distance=${length((height + FORM_SIZE) / 4)}`);
    return `  \\deproot[${options.join(', ')}]{${arc.dependent + 1}}{${label}}`;
  }
  const lengths = {
    'edge height': height,
    'edge start x offset': arc.governorX - words[arc.governor].x,
    'edge end x offset': arc.dependentX - words[arc.dependent].x,
    'label shift': Math.trunc(arc.labelX - (arc.governorX + arc.dependentX) / 2) / LABEL_SCALE,
  };
  for (const [key, value] of Object.entries(lengths)) if (value !== 0) options.push(`${key}=${length(value)}`);
  return `  \\depedge[${options.join(', ')}]{${arc.governor + 1}}{${arc.dependent + 1}}{${label}}`;
}
