// The figures of analyses: dependency structures or proofs, for a page or for LaTeX.
import type { Inference } from '../grammar/parser/proof-tree.js';
import { needMemory } from '../memory.js';
import { forTerminal } from './escape.js';
import { drawBussproofs } from './proof/latex.js';
import { proofDrawing } from './proof/svg.js';
import { COLOURS, element, MARGIN, SMALL_SIZE, svgImage, text } from './svg.js';
import { ems } from './tree/ems.js';
import type { Picture } from './tree/picture.js';
import { treeDrawing } from './tree/svg.js';
import { drawTikz } from './tree/tikz.js';

export type Figure = Picture | { id: string; inferences: readonly Inference[] };

/** Takes figures as they come, and gives the text that can be written so far. */
export interface FigureWriter {
  add(figure: Figure): string;
  end(): string;
}

const CAPTION_HEIGHT = 28;

function latexWriter(): FigureWriter {
  return {
    add: (figure) => `${'inferences' in figure ? drawBussproofs(figure.inferences, figure.id) : drawTikz(figure)}\n`,
    end: () => '',
  };
}

/** A file holds one image, so several figures stand one under another, each with its name over it. */
function svgWriter(): FigureWriter {
  const figures: Figure[] = [];
  return {
    add(figure) {
      needMemory(1000 * ('inferences' in figure ? figure.inferences : figure.words).length);
      figures.push(figure);
      return '';
    },
    end() {
      const shapes: string[] = [];
      let [width, height] = [0, 0];
      for (const figure of figures) {
        if (figures.length > 1) {
          const caption = forTerminal(figure.id);
          const own = Math.ceil(SMALL_SIZE * ems(caption));
          height += CAPTION_HEIGHT;
          width = Math.max(width, own);
          shapes.push(
            text(caption, { class: 'caption', x: 0, y: height - 6, fill: COLOURS.quiet, 'text-anchor': 'start' }),
          );
        }
        const drawing = 'inferences' in figure ? proofDrawing(figure.inferences) : treeDrawing(figure);
        const content = `\n${drawing.shapes.join('\n')}\n`;
        needMemory(4 * content.length);
        shapes.push(element('g', { class: 'figure', transform: `translate(0 ${height - drawing.top})` }, content));
        width = Math.max(width, drawing.width);
        height += drawing.height;
      }
      const name = figures.length === 1 ? `Analysis of sentence ${forTerminal(figures[0].id)}` : 'Analyses';
      return svgImage({ top: 0, width, height: height || MARGIN, shapes }, { kind: 'analyses', name });
    },
  };
}

export const figureWriter = (format: 'svg' | 'latex'): FigureWriter => (format === 'svg' ? svgWriter() : latexWriter());
