// What XLSX, XLS and ODS have in common.
import { dateOfSerial } from '../../cells/years.ts';
import { findHeader } from '../../header.ts';
import { INTAKE_LIMITS, tooManyColumns } from '../../limits.ts';
import { type Cell, type HeaderScore, isFilled, type RawRecord, type RecordStream, type Table } from '../../records.ts';
import { type Merge, withMergesFilled } from './merges.ts';

const DAYS_1900_TO_1904 = 1462;

/** A date, the count of digits that zeros pad a whole number to, or neither. */
export type NumberFormat = 'date' | number | undefined;

export function formatOf(id: number, code: string | undefined): NumberFormat {
  // The built-in date formats, Western and East Asian.
  if (code === undefined) return /^(1[4-7]|22|2[7-9]|3[0146]|5[0-478])$/.test(String(id)) ? 'date' : undefined;
  if (/^00+$/.test(code)) return Math.min(code.length, 30);
  const marks = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\.|standard/gi, '');
  return /[dy]/i.test(marks) ? 'date' : undefined;
}

/** A stored number as the sheet shows it, but for rounding. */
export function numberCell(text: string, format: NumberFormat, datesFrom1904 = false): Cell {
  const number = Number(text);
  if (format === 'date') return dateOfSerial(number + (datesFrom1904 ? DAYS_1900_TO_1904 : 0)) ?? number;
  if (/^\d+$/.test(text) && (format !== undefined || !Number.isSafeInteger(number))) {
    return text.padStart(format ?? 0, '0');
  }
  // Excel shows 15 digits, and stores 3.3 as 3.3000000000000003.
  return text.length > 15 ? Number(number.toPrecision(15)) : number;
}

export function putCell({ cells }: RawRecord, column: number, value: Cell): void {
  if (!isFilled(value)) return;
  if (column >= INTAKE_LIMITS.columns) throw tooManyColumns();
  while (cells.length < column) cells.push('');
  cells[column] = value;
}

export async function openSheet(
  format: string,
  stored: RecordStream,
  merges: Merge[],
  score: HeaderScore,
): Promise<Table> {
  merges.sort((one, other) => one.top - other.top);
  const filled: RecordStream = merges.length > 0 ? () => withMergesFilled(stored(), merges) : stored;
  const { header, lastRow, warnings, records } = await findHeader(filled, score);
  const mergedDown = new Set(merges.filter(({ top, bottom }) => top > lastRow && bottom > top).map(({ left }) => left));
  return { format, encoding: 'utf-8', header, mergedDown, warnings, records };
}
