import { hashText } from '../../common/text-hash.ts';
import { betterMark, type DecimalMark, numberReadings } from '../../tables/cells/numbers.ts';
import { shortened } from '../../tables/cells/values.ts';
import { INTAKE_LIMITS, tooManyRows } from '../../tables/limits.ts';
import { type Cell, detached, isFilled, type RawRecord, type Table, textOf, trimmed } from '../../tables/records.ts';
import type { RowFilter } from '../rows/filter.ts';

const MOST_SAMPLED = 1024;
const LONGEST_SAMPLED = 2000;
const ROWS_SHOWN = 200;
const SAMPLES_SHOWN = 5;
const LONGEST_SHOWN = 80;
const ROWS_SEARCHED_FOR_MARK = 1000;
/** So many stay a small integer, which a Map finds fastest. */
const HASH_BITS = 30;
const RECENT_SHIFT = 22;

interface Sampled {
  hash: number;
  cell: Cell;
  rows: number;
}

/**
 * What a column holds. The sample is of its different values, chosen by their hashes (Wegman's adaptive sampling), so
 * it is small, covers the whole file and does not depend on the order of the rows.
 */
export class ColumnProfile {
  filled = 0;
  /** The same for two columns that agree in every row. */
  fingerprint = 0;
  readonly sample = new Map<number, Sampled>();
  /** By a hash's first bits. Most cells are found here, which is quicker. */
  private readonly recent = new Array<Sampled | undefined>(2 ** (HASH_BITS - RECENT_SHIFT)).fill(undefined);
  /** A value is sampled if these bits of its hash are 0. */
  private mask = 0;

  add(cell: Cell, row: number): void {
    const text = typeof cell === 'string' ? trimmed(cell) : String(cell);
    if (text === '') return;
    const hash = hashText(text) >>> (32 - HASH_BITS);
    this.filled++;
    this.fingerprint = (this.fingerprint + Math.imul(hash, 2 * row + 1)) | 0;
    if ((hash & this.mask) !== 0) return;
    const recent = this.recent[hash >>> RECENT_SHIFT];
    if (recent?.hash === hash) recent.rows++;
    else this.addSampled(hash, typeof cell === 'string' ? text : cell);
  }

  private addSampled(hash: number, cell: Cell): void {
    const sampled = this.sample.get(hash) ?? {
      hash,
      cell: typeof cell === 'string' ? detached(cell.slice(0, LONGEST_SAMPLED)) : cell,
      rows: 0,
    };
    if (sampled.rows++ === 0) this.sample.set(hash, sampled);
    this.recent[hash >>> RECENT_SHIFT] = sampled;
    while (this.sample.size > MOST_SAMPLED) {
      this.mask = this.mask * 2 + 1;
      for (const key of this.sample.keys()) if ((key & this.mask) !== 0) this.sample.delete(key);
    }
  }

  /** Exact up to the size of the sample, and within a few per cent beyond it. */
  get differentValues(): number {
    return this.sample.size * (this.mask + 1);
  }

  /** The share of the sampled rows whose value an earlier row has. */
  get repeatedShare(): number {
    return this.sample.size === 0 ? 0 : 1 - this.sample.size / this.rowsWhere(() => true);
  }

  drop(isUnwanted: (cell: Cell) => boolean): void {
    for (const [hash, { cell }] of this.sample) if (isUnwanted(cell)) this.sample.delete(hash);
  }

  get cells(): Cell[] {
    return [...this.sample.values()].map(({ cell }) => cell);
  }

  /** How many of the sampled rows have a cell that passes the test. */
  rowsWhere(test: (cell: Cell) => boolean): number {
    return [...this.sample.values()].reduce((count, { cell, rows }) => count + (test(cell) ? rows : 0), 0);
  }
}

export interface Profile {
  rows: number;
  /** Those that `--where` keeps. The columns describe only these. */
  keptRows: number;
  /** Rows with more or fewer cells than the header. */
  unevenRows: number;
  /** Why the first row that cannot be read at all is so. */
  firstFault?: string;
  /** The decimal mark that the first rows' numbers show, in whatever column. */
  decimal?: DecimalMark;
  /** By place, for the columns that were wanted. */
  columns: (ColumnProfile | undefined)[];
  /** A few of any column's values, from the first rows if they have some. */
  samplesAt(place: number): string[];
}

/**
 * Only numbers with their thousands marked count, since coordinates often keep a point among decimal commas. Where
 * commas part the cells, any number does.
 */
function decimalShownBy(records: RawRecord[], separator: string | undefined): DecimalMark | undefined {
  const telling = separator === ',' ? /^-?\d+[.,][\d.,]+$/ : /^\d{1,3}[.,]\d{3}[.,]\d{1,3}$/;
  const cells = records.flatMap((record) =>
    record.cells.filter((cell) => typeof cell === 'string' && telling.test(cell)),
  );
  return betterMark(cells.map((cell) => numberReadings(String(cell))));
}

function noteValues(cells: Cell[], values: Set<string>[]): void {
  for (const [place, cell] of cells.entries()) {
    if (!isFilled(cell)) continue;
    values[place] ??= new Set();
    if (values[place].size < SAMPLES_SHOWN) values[place].add(detached(textOf(cell).slice(0, LONGEST_SAMPLED)));
  }
}

/** One pass over the whole file, so that every choice about a column is made before any row is read. */
export async function profileTable(
  table: Table,
  filter: RowFilter,
  isWanted: (place: number) => boolean,
): Promise<Profile> {
  const { header } = table;
  const columns: Profile['columns'] = [];
  const firstValues: Set<string>[] = [];
  const samplesAt = (place: number): string[] =>
    [...(firstValues[place] ?? columns[place]?.cells ?? [])]
      .slice(0, SAMPLES_SHOWN)
      .map((cell) => shortened(String(cell), LONGEST_SHOWN));
  const profile: Profile = { rows: 0, keptRows: 0, unevenRows: 0, columns, samplesAt };
  for await (const batch of table.records()) {
    if (columns.length < header.length) filter.locate(header);
    while (columns.length < header.length) columns.push(isWanted(columns.length) ? new ColumnProfile() : undefined);
    if (profile.rows < ROWS_SEARCHED_FOR_MARK) profile.decimal ??= decimalShownBy(batch, table.separator);
    profile.rows += batch.length;
    if (profile.rows > INTAKE_LIMITS.rows) throw tooManyRows();
    for (const { row, cells, fault } of batch) {
      if (cells.length !== header.length) profile.unevenRows++;
      if (fault) profile.firstFault ??= `Row ${row}: ${fault}`;
    }
    const kept = batch.filter(({ cells }) => filter.causeFor(cells) === undefined);
    for (const { cells } of kept.slice(0, Math.max(0, ROWS_SHOWN - profile.keptRows))) noteValues(cells, firstValues);
    profile.keptRows += kept.length;
    for (const { row, cells } of kept) {
      for (let place = 0; place < cells.length; place++) {
        if (cells[place] !== '') columns[place]?.add(cells[place], row);
      }
    }
  }
  return profile;
}
