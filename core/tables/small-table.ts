import { InputError } from '../common/errors.ts';
import { betterMark, type DecimalMark, isAmbiguous, markByZeros, numberReadings, plainForms } from './cells/numbers.ts';
import { cleanText, quote } from './cells/values.ts';
import { naming, openTable } from './open-table.ts';
import { type Cell, firstRecords, isFilled, textOf } from './records.ts';
import { bytesSource } from './source.ts';

const MOST_ROWS = 1_000_000;

export interface SmallTable {
  header: string[];
  /** Trimmed, and as many as the header has. */
  rows: { row: number; cells: string[] }[];
  /** Undefined for a cell that is no number. Throws InputError for one like 1,234 that the table leaves open. */
  numberAt(cell: string): number | undefined;
}

function decimalOf(cells: Cell[], separator: string | undefined): DecimalMark | undefined {
  const texts = cells.flatMap((cell) => (typeof cell === 'string' ? plainForms(cell.trim()) : []));
  // Those who part their cells with commas write a decimal point.
  return betterMark(texts.map(numberReadings)) ?? markByZeros(texts) ?? (separator === ',' ? 'point' : undefined);
}

async function readTable(bytes: Uint8Array, name: string): Promise<SmallTable> {
  const table = await openTable(bytesSource(name, bytes), {}, () => 0);
  const records = await firstRecords(table.records, MOST_ROWS + 1);
  if (records.length > MOST_ROWS) throw new InputError(`more rows than the limit of ${MOST_ROWS.toLocaleString('en')}`);
  const { header } = table;
  const cells = records.flatMap((record) => record.cells);
  const decimal = decimalOf(cells, table.separator);
  const typed = new Set(cells.filter((cell) => typeof cell === 'number').map(String));
  return {
    header,
    rows: records.map(({ row, cells, fault }) => {
      if (fault) throw new InputError(`row ${row}: ${fault}`);
      if (table.separator && cells.slice(header.length).some(isFilled)) {
        throw new InputError(`row ${row} has ${cells.length} cells where the header has ${header.length}`);
      }
      return { row, cells: header.map((_, place) => cleanText(textOf(cells[place]))) };
    }),
    numberAt(cell) {
      const readings = numberReadings(plainForms(cell.trim()));
      if (typed.has(cell) || !isAmbiguous(readings)) return readings.point ?? readings.comma;
      if (decimal) return readings[decimal];
      throw new InputError(
        `${name}: ${quote(cell)} could be ${readings.point} or ${readings.comma}; write it without a thousands separator, or with another decimal place`,
      );
    },
  };
}

/** A side table that fits in memory, such as an inspection's answers, in any of a register's formats. */
export async function readSmallTable(bytes: Uint8Array, name: string): Promise<SmallTable> {
  try {
    return await readTable(bytes, name);
  } catch (error) {
    throw naming(name, error);
  }
}
