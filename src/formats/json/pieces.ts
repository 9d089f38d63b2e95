// Prints JSON that may be too large to be held as one text.

/** A value that is JSON already, or the entries of an object, which may be made as they are asked for. */
export type JsonTree = string | Iterable<JsonEntry>;
export type JsonEntry = readonly [key: string, value: JsonTree];

/** The text of a JSON value in small pieces, with an entry on each line. `before` opens the first piece. */
export function* jsonPieces(tree: JsonTree, indent = '', before = ''): Generator<string, void> {
  let end = before + (typeof tree === 'string' ? tree : '{}');
  let separator = `${before}{`;
  for (const [key, value] of typeof tree === 'string' ? [] : tree) {
    yield* jsonPieces(value, `${indent}  `, `${separator}\n${indent}  ${JSON.stringify(key)}: `);
    [separator, end] = [',', `\n${indent}}`];
  }
  yield indent === '' ? `${end}\n` : end;
}
