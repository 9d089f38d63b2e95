import { GrewtsError } from '../../error.js';
import { type ColumnLayout, FURTHER, ID, STANDARD_COLUMNS } from '../../graph/column-layout.js';
import { EXPRESSION_COLUMNS } from '../../graph/expressions.js';
import { withColumns } from './columns.js';

/** The ten standard cells, then those of the extra columns, and last all the further ones as one, each after a tab. */
export type Cells = string[];

/** Takes lines apart by the columns of the input, and puts them together by those of the output. */
export class ColumnMapping {
  /** The extra columns of both. */
  readonly extras: string[];
  /** Those that the input lacks. */
  readonly added: string[];
  private readonly from: ColumnLayout;
  private readonly asked: boolean;
  private readonly plain: boolean;
  private readonly names: string[];
  private readonly reading: number[];
  private readonly writing: number[];
  private readonly open: boolean;
  /** The further cells of a new line: as many as the last line had, with nothing in them. */
  private blanks = '';

  /** With no `to`, the columns stay, and a value that they cannot hold is an error. */
  constructor(from: ColumnLayout, to: ColumnLayout | undefined) {
    this.from = from;
    this.asked = to !== undefined;
    this.plain = from.isStandard && to?.isStandard !== false;
    this.added = [...(to?.extras.keys() ?? [])].filter((name) => !from.extras.has(name));
    this.extras = [...from.extras.keys(), ...this.added];
    this.names = [...STANDARD_COLUMNS, ...this.extras, ...(from.isOpen || to?.isOpen ? [FURTHER] : [])];
    this.reading = this.plain ? [] : this.names.map((name) => from.names.indexOf(name));
    const { names, width, isOpen } = to ?? from;
    this.writing = this.plain ? [] : names.slice(0, width).map((name) => this.names.indexOf(name));
    this.open = isOpen;
  }

  /** With no line, the cells of a new one. */
  cellsOf(line: string | undefined): Cells {
    const own = line?.split('\t');
    if (own !== undefined && this.plain) return own;
    const further = own?.splice(this.from.width).map((cell) => `\t${cell}`);
    this.blanks = further === undefined ? this.blanks : '\t_'.repeat(further.length);
    return this.names.map((name, at) => {
      if (name === FURTHER) return further?.join('') ?? this.blanks;
      return own?.[this.reading[at]] ?? (EXPRESSION_COLUMNS.includes(name) ? '*' : '_');
    });
  }

  placeOf(extra: string): number {
    return this.names.indexOf(extra);
  }

  /** Sets a cell of PARSEME or FrSemCor, where `*` says that there is nothing, and `_` that nobody has looked. */
  setStarred(cells: Cells, column: string, text: string | undefined): void {
    const at = this.placeOf(column);
    if (at >= 0) cells[at] = text ?? (cells[at] === '_' ? '_' : '*');
    else if (text !== undefined && !this.asked) throw this.lacks(column, cells);
  }

  lineOf(cells: Cells): string {
    if (this.plain) return cells.join('\t');
    const lost = this.asked ? undefined : this.names.find((_, at) => this.reading[at] < 0 && cells[at] !== '_');
    if (lost === undefined) return this.writing.map((at) => cells[at]).join('\t') + (this.open ? cells.at(-1) : '');
    throw this.lacks(lost, cells);
  }

  private lacks(column: string, cells: Cells): GrewtsError {
    const hint = `Add it with -columns "${withColumns(this.from.names, [column]).join(' ')}".`;
    return new GrewtsError(`word ${cells[ID]} needs the column ${column}, which this file lacks`, {}, hint);
  }
}
