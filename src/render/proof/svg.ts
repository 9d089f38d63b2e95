import type { Inference } from '../../grammar/parser/proof-tree.js';
import { heldInPlace } from '../direction.js';
import { forHtml, forTerminal } from '../escape.js';
import { COLOURS, type Drawing, element, MARGIN, text } from '../svg.js';
import { ems } from '../tree/ems.js';
import { greatest } from '../width.js';

const TYPE_SIZE = 15;
const RAISED_SIZE = 11;
const RULE_SIZE = 12;
const ROW_HEIGHT = 30;
/** How far the line of an inference is over the baseline of its conclusion. */
const LINE_HEIGHT = 21;
const GAP = 18;

/** An inference with all that stands over it. Distances are from the middle of its conclusion. */
interface Box {
  readonly inference: Inference;
  readonly premises: { box: Box; offset: number }[];
  /** Half the width of its conclusion, and half that of the line over it. */
  readonly half: number;
  readonly halfLine: number;
  /** How far it reaches to each side, for each row from its own upwards. */
  readonly outline: [left: number, right: number][];
}

const raisedText = ({ potential }: Inference): string => forTerminal(potential.join(' '));

/** Premises stand as close as their outlines allow, and the conclusion is centred under their own conclusions. */
function boxOf(inference: Inference, boxes: Box[]): Box {
  const { name, local } = inference;
  const half = Math.ceil((TYPE_SIZE * ems(forTerminal(local)) + RAISED_SIZE * ems(raisedText(inference))) / 2);
  if (boxes.length === 0) {
    const word = Math.ceil((TYPE_SIZE * ems(forTerminal(name), true)) / 2);
    const outline: Box['outline'] =
      name === ''
        ? [[-half, half]]
        : [
            [-half, half],
            [-word, word],
          ];
    return { inference, premises: [], half, halfLine: 0, outline };
  }
  const above: Box['outline'] = [];
  const offsets = boxes.map(({ outline }) => {
    const offset = greatest(outline.map(([left], row) => (row < above.length ? above[row][1] + GAP - left : 0)));
    for (const [row, [left, right]] of outline.entries())
      above[row] = [above[row]?.[0] ?? offset + left, offset + right];
    return offset;
  });
  const [start, end] = [-boxes[0].half, offsets[boxes.length - 1] + boxes[boxes.length - 1].half];
  const middle = Math.round((start + end) / 2);
  const halfLine = Math.max(half, end - middle);
  const labelled = halfLine + 4 + Math.ceil(RULE_SIZE * ems(name.replace('^', ''), true));
  const outline: Box['outline'] = [
    [-halfLine, labelled],
    ...above.map(([left, right]): [number, number] => [left - middle, right - middle]),
  ];
  // The name of the rule is level with the line, so it reaches into the row of the premises too.
  outline[1][1] = Math.max(outline[1][1], labelled);
  return {
    inference,
    premises: boxes.map((box, at) => ({ box, offset: offsets[at] - middle })),
    half,
    halfLine,
    outline,
  };
}

function withRaised(base: string, raised: string, size: number): string {
  const escaped = (own: string): string => forHtml(heldInPlace(own));
  return escaped(base) + (raised === '' ? '' : element('tspan', { dy: -6, 'font-size': size }, escaped(raised)));
}

function drawInference({ inference, premises, halfLine }: Box, x: number, y: number): string {
  const type = { class: 'type', x, y, fill: COLOURS.ink, 'font-size': TYPE_SIZE };
  const conclusion = element(
    'text',
    type,
    withRaised(forTerminal(inference.local), raisedText(inference), RAISED_SIZE),
  );
  if (premises.length === 0) {
    const form = { ...type, class: 'form', y: y - ROW_HEIGHT + 6, 'font-weight': 'bold' };
    return element('g', { class: 'word' }, text(forTerminal(inference.name), form) + conclusion);
  }
  const [rule, side = ''] = inference.name.split('^');
  const level = y - LINE_HEIGHT;
  const line = element('path', { class: 'line', d: `M${x - halfLine} ${level}H${x + halfLine}`, stroke: COLOURS.ink });
  const label = {
    class: 'rule',
    x: x + halfLine + 4,
    y: level + 4,
    fill: COLOURS.quiet,
    'font-size': RULE_SIZE,
    'text-anchor': 'start',
  };
  return element('g', { class: 'inference' }, line + element('text', label, withRaised(rule, side, 9)) + conclusion);
}

/** The last conclusion is at the bottom, and each word stands over its type. */
export function proofDrawing(inferences: readonly Inference[]): Drawing {
  const stack: Box[] = [];
  for (const inference of inferences) stack.push(boxOf(inference, stack.splice(stack.length - inference.premises)));
  const [root] = stack;
  const [left, right] = [greatest(root.outline.map(([own]) => -own)), greatest(root.outline.map(([, own]) => own))];
  const height = root.outline.length * ROW_HEIGHT;
  const shapes: string[] = [];
  const waiting = [{ box: root, x: left, y: height - 6 }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { box, x, y } = next;
    shapes.push(drawInference(box, x, y));
    for (const premise of box.premises) waiting.push({ box: premise.box, x: x + premise.offset, y: y - ROW_HEIGHT });
  }
  // In the reverse of that order, a screen reader meets the words from first to last, and each premise before its use.
  return { top: 0, width: left + right, height: height + MARGIN, shapes: shapes.reverse() };
}
