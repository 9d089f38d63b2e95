import { GrewtsError, type Source } from '../error.js';
import { type Json, JsonObject, parseJson } from '../formats/json/parser.js';

/** The fields of a call, or of an object inside one. Each is checked when it is read. */
export class Fields {
  readonly json: JsonObject;
  /** The text that they were parsed from. */
  readonly source: Source;

  constructor(json: Json | undefined, source: Source, what: string) {
    if (!(json instanceof JsonObject)) throw new GrewtsError(`${what} must be a JSON object`);
    this.json = json;
    this.source = source;
  }

  static parse(text: string, what: string): Fields {
    const source = { name: what, text };
    return new Fields(parseJson(source), source, what);
  }

  /** A field that is null counts as absent. */
  has(name: string): boolean {
    return (this.json.get(name) ?? null) !== null;
  }

  names(): string[] {
    return [...this.json.keys()];
  }

  text(name: string): string {
    const value = this.json.get(name);
    if (typeof value !== 'string') throw this.fault(name, 'a string');
    return value;
  }

  number(name: string): number {
    const value = this.json.get(name);
    if (typeof value !== 'string' || !Number.isFinite(Number.parseFloat(value))) throw this.fault(name, 'a number');
    return Number(value);
  }

  flag(name: string): boolean {
    return this.json.get(name) === 'true';
  }

  texts(name: string): string[] {
    const list = this.json.get(name);
    if (!Array.isArray(list) || !list.every((item) => typeof item === 'string'))
      throw this.fault(name, 'a list of strings');
    return list;
  }

  object(name: string): Fields {
    return new Fields(this.json.get(name), this.source, `"${name}"`);
  }

  objects(name: string): Fields[] {
    const list = this.json.get(name);
    if (!Array.isArray(list)) throw this.fault(name, 'a list');
    return list.map((item) => new Fields(item, this.source, `each item of "${name}"`));
  }

  private fault(name: string, kind: string): GrewtsError {
    return new GrewtsError(this.has(name) ? `"${name}" must be ${kind}` : `the field "${name}" is missing`);
  }
}
