// A spreadsheet puts a cell in quotation marks if it holds a comma, a semicolon or a quotation mark, which it doubles.
// Some put all text in quotation marks. But a word may have quotation marks of its own, so they take evidence to remove.

export const QUOTED = 'cells are in quotation marks, as a spreadsheet saves them; reading them without';

export function isQuoted(cell: string): boolean {
  const closed = cell.length > 2 && cell[0] === '"' && cell.endsWith('"');
  return closed && !cell.slice(1, -1).replaceAll('""', '').includes('"');
}

export function unquoted(cell: string): string {
  return isQuoted(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

/** Whether a cell is quoted and holds something that would make any spreadsheet quote it. */
export function needsItsQuotes(cell: string): boolean {
  return isQuoted(cell) && /[",;]/.test(cell.slice(1, -1));
}

/** A quotation mark that no spreadsheet would have left as it is shows that the text has not been through one. */
export function hasBareQuote(cell: string): boolean {
  return cell.includes('"') && !isQuoted(cell);
}
