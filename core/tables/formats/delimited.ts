import Papa from 'papaparse';
import { CODE_FENCE } from '../../common/documents.ts';
import type { TextFile } from '../bytes/text.ts';
import { checkRow, INTAKE_LIMITS } from '../limits.ts';
import { type HeaderScore, isFilled, type RawRecord, type Table, textOf } from '../records.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const QUOTE = 0x22;
const SNIFFED_ROWS = 60;
/** A first line that tells Excel the separator. */
const SEPARATOR_LINE = /^"?sep=(\P{L})"?[^\S\n]*\n/iu;

interface RowText {
  row: number;
  text: string;
  /** None where Papa Parse is to cut them. */
  cells: string[] | undefined;
}

/** The place of the mark that closes a quoted cell, or -1. */
function closingQuote(text: string, opening: number, lineEnd: number): number {
  for (let at = opening + 1; at < lineEnd; at++) {
    if (text.charCodeAt(at) === QUOTE && text.charCodeAt(++at) !== QUOTE) return at - 1;
  }
  return -1;
}

/**
 * The cells of the line from `first` to `lineEnd` if its quotation marks, where `heedsQuotes`, each open or close a
 * cell; otherwise nothing. `blanks` is a row of the usual width, to copy.
 */
function splitAt(
  text: string,
  first: number,
  lineEnd: number,
  separator: number,
  blanks: string[],
  heedsQuotes: boolean,
): string[] | undefined {
  const cells = blanks.slice();
  let place = 0;
  for (let start = first, at = first; at <= lineEnd; at++) {
    const code = text.charCodeAt(at);
    if (code === separator || at === lineEnd) {
      if (at > start || place >= blanks.length) cells[place] = text.slice(start, at);
    } else if (code === QUOTE && heedsQuotes) {
      const end = at === start ? closingQuote(text, at, lineEnd) : -1;
      at = end + 1;
      if (end < 0 || (at < lineEnd && text.charCodeAt(at) !== separator)) return undefined;
      const cell = text.slice(start + 1, end);
      cells[place] = cell.includes('"') ? cell.replaceAll('""', '"') : cell;
    } else continue;
    place++;
    start = at + 1;
  }
  if (place < cells.length) cells.length = place;
  return cells;
}

/**
 * Cuts text into rows, and has Papa Parse cut those with line breaks or spaces around their quotes. Left to itself, it
 * would let one stray quotation mark swallow every row up to the next, and would not see a quoted cell after a space.
 */
class RowCutter {
  private pending = '';
  private row = 0;
  private readonly delimiter: string;
  private readonly blanks: string[];
  private readonly wellFormed: RegExp;
  private readonly paddedCell: RegExp;

  constructor(delimiter: string, width: number) {
    this.delimiter = delimiter;
    this.blanks = Array.from({ length: Math.min(width, INTAKE_LIMITS.columns) }, () => '');
    const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const quoted = '"[^"]*(?:""[^"]*)*"';
    const cell = `(?: *${quoted} *|(?! *")[^${separator}\\n]*)`;
    this.wellFormed = new RegExp(`${cell}(?:${separator}${cell}){0,${INTAKE_LIMITS.columns}}(?=\\n)`, 'y');
    this.paddedCell = new RegExp(`(?<=^|${separator}) *(${quoted}) *`, 'g');
  }

  /** The rows that this piece completes. */
  cut(piece: string, isLast: boolean): RawRecord[] {
    // Joined, as a sum of strings is slower to read a character from.
    const text = [this.pending, piece, isLast ? '\n' : ''].join('');
    const rows: RowText[] = [];
    const separator = this.delimiter.charCodeAt(0);
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      const line = text.slice(start, end);
      const plain = line === '' ? [] : splitAt(text, start, end, separator, this.blanks, true);
      const whole = plain ? undefined : this.wellFormedAt(text, start);
      const mayYetClose = !isLast && text.length - start <= INTAKE_LIMITS.rowCharacters;
      if (!plain && whole === undefined && mayYetClose) break;
      this.row++;
      const cells =
        whole === undefined ? (plain ?? splitAt(text, start, end, separator, this.blanks, false)) : undefined;
      if (line !== '') rows.push({ row: this.row, text: whole ?? line, cells });
      start += (whole ?? line).length + 1;
    }
    this.pending = text.slice(start);
    const records = this.toRecords(rows);
    checkRow(this.row + 1, this.pending.length);
    return records;
  }

  private wellFormedAt(text: string, start: number): string | undefined {
    this.wellFormed.lastIndex = start;
    const found = this.wellFormed.exec(text)?.[0];
    return found?.includes('\n') && this.areWholeRows(found.split('\n')) ? undefined : found;
  }

  /** Two stray marks look like one cell of many lines. Those lines are of full width, with their numbers in step. */
  private areWholeRows(lines: string[]): boolean {
    const rows = lines.map((line) => line.split(this.delimiter));
    const isNumeric = (column: number): boolean => rows.every((cells) => /^\d+$/.test(cells[column].trim()));
    return rows.every((cells) => cells.length === this.blanks.length) && rows[0].some((_, column) => isNumeric(column));
  }

  private unpadded(row: string): string {
    return / "|" /.test(row) ? row.replace(this.paddedCell, '$1') : row;
  }

  private toRecords(rows: RowText[]): RawRecord[] {
    const quotedText = rows.filter(({ cells }) => !cells).map(({ text }) => `${this.unpadded(text)}\n`);
    const config = { delimiter: this.delimiter, newline: '\n' } as const;
    const parsed = quotedText.length === 0 ? [] : Papa.parse<string[]>(quotedText.join(''), config).data;
    const records: RawRecord[] = [];
    let next = 0;
    for (const { row, text, cells = parsed[next++] } of rows) {
      checkRow(row, text.length);
      const isFurniture = cells.length === 1 && (CODE_FENCE.test(text) || text === '\x1a');
      if (cells.some(isFilled) && !isFurniture) records.push({ row, cells });
    }
    return records;
  }
}

/** The number of cells that most rows have, and how many rows have it. */
function usualWidth(records: RawRecord[]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  let usual = { width: 1, rows: 0 };
  for (const [width, rows] of counts) if (rows > usual.rows) usual = { width, rows };
  return usual;
}

/** The separator that brings out the column names, and then the one that gives the most even rows. */
function sniff(head: string, score: HeaderScore): { delimiter: string; width: number } {
  const declared = SEPARATOR_LINE.exec(head)?.[1];
  const usable = declared !== undefined && !/["\n ]/.test(declared) && declared.length === 1;
  const lines = head.trimStart().split('\n', SNIFFED_ROWS).join('\n');
  const trials = (usable ? [declared] : DELIMITERS).map((delimiter) => {
    const records = new RowCutter(delimiter, 0).cut(lines, true);
    // Names are compared without their punctuation, so a whole line could pass for one.
    const named = records.map(({ cells }) => (cells.length > 1 ? score(cells.map(textOf)) : 0));
    return { delimiter, named: Math.max(0, ...named), first: records[0]?.cells.length, ...usualWidth(records) };
  });
  const [best] = trials.sort(
    (one, other) => other.named - one.named || other.rows - one.rows || other.width - one.width,
  );
  // In a file of one column, a comma belongs to a number.
  const oneColumn = !usable && best.named === 0 && best.first === 1 && score([lines.split('\n')[0]]) > 0;
  return oneColumn ? { delimiter: '\t', width: 1 } : best;
}

export function readDelimited(file: TextFile, score: HeaderScore): Pick<Table, 'format' | 'separator' | 'records'> {
  const { delimiter, width } = sniff(file.head, score);
  const firstRow = SEPARATOR_LINE.test(file.head) ? 2 : 1;
  return {
    format: delimiter === '\t' && width > 1 ? 'tsv' : 'csv',
    separator: delimiter,
    async *records() {
      const cutter = new RowCutter(delimiter, width);
      const wanted = ({ row }: RawRecord): boolean => row >= firstRow;
      for await (const piece of file.pieces()) yield cutter.cut(piece, false).filter(wanted);
      yield cutter.cut('', true).filter(wanted);
    },
  };
}
