import { GrewtsError } from '../../error.js';
import { type ColumnLayout, ID, STANDARD_COLUMNS } from '../../graph/column-layout.js';

/** The ten standard cells, then those of the extra columns. */
export type Cells = string[];

/** In these columns of the PARSEME and FR-SemCor formats, a star says that there is nothing. */
const STARRED = ['PARSEME:MWE', 'FRSEMCOR:NOUN'];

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

  /** With no `to`, the columns stay, and a value that they cannot hold is an error. */
  constructor(from: ColumnLayout, to: ColumnLayout | undefined) {
    this.from = from;
    this.asked = to !== undefined;
    this.plain = from.isStandard && to?.isStandard !== false;
    this.added = [...(to?.extras.keys() ?? [])].filter((name) => !from.extras.has(name));
    this.extras = [...from.extras.keys(), ...this.added];
    this.names = [...STANDARD_COLUMNS, ...this.extras];
    this.reading = this.plain ? [] : this.names.map((name) => from.names.indexOf(name));
    this.writing = this.plain ? [] : (to ?? from).names.map((name) => this.names.indexOf(name));
  }

  /** With no line, the cells of a new one. */
  cellsOf(line: string | undefined): Cells {
    const own = line?.split('\t');
    if (own !== undefined && this.plain) return own;
    return this.names.map((name, at) => own?.[this.reading[at]] ?? (STARRED.includes(name) ? '*' : '_'));
  }

  placeOf(extra: string): number {
    return this.names.indexOf(extra);
  }

  lineOf(cells: Cells): string {
    if (this.plain) return cells.join('\t');
    const lost = this.asked ? undefined : this.names.find((_, at) => this.reading[at] < 0 && cells[at] !== '_');
    if (lost === undefined) return this.writing.map((at) => cells[at]).join('\t');
    const hint = `Add it with -columns "${this.from.names.join(' ')} ${lost}".`;
    throw new GrewtsError(`word ${cells[ID]} needs the column ${lost}, which this file lacks`, {}, hint);
  }
}
