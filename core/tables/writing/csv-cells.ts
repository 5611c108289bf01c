// CSV that is safe to open in a spreadsheet. Written here, not by the CSV library, for speed and so that the guard
// against formulas can be undone exactly when a bundle is read back.

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';
const PLAIN = /^\w[\w -]*$/;
const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** A user's text as a cell. A leading apostrophe keeps a formula from running. */
export function textCell(text: string): string {
  if (PLAIN.test(text)) return text;
  const guarded = LOOKS_LIKE_FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** The user's text, from a cell that a CSV reader has already unquoted. */
export function cellText(cell: string): string {
  return cell.startsWith("'") && LOOKS_LIKE_FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function csvLine(cells: (string | number | undefined)[]): string {
  return `${cells.map((cell) => (typeof cell === 'string' ? textCell(cell) : (cell ?? ''))).join(',')}\n`;
}

export function csvHeader(columns: string[]): string {
  return BYTE_ORDER_MARK + csvLine(columns);
}
