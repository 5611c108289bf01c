import { hashText } from '../common/text-hash.ts';

const BATCH_ROWS = 500;

/** Text, or a number where the format tells them apart. */
export type Cell = string | number;

/** One row of any format, before its cells have a meaning. */
export interface RawRecord {
  row: number;
  cells: Cell[];
  /** Why the row cannot be read at all. */
  fault?: string;
  /** In a sheet with merged cells: for each that starts a range across columns, its place and the range's last. */
  spans?: Map<number, number>;
}

/** Each call starts again from the top. */
export type RecordStream = () => AsyncIterable<RawRecord[]>;

export interface Table {
  format: string;
  encoding: string;
  /** In JSON a row can bring new columns, so the header is complete only after one pass over `records`. */
  header: string[];
  /** Where a row's cells are placed by counting separators, so that one too few or too many shifts the rest. */
  separator?: string;
  /** The most characters that the format allows in a column's name. */
  namesCutAt?: number;
  /** The coordinate system that the file names: a code such as EPSG:27700, or well-known text. */
  crs?: string;
  /** The places of the columns in which a cell merged over several rows was given to each. */
  mergedDown?: Set<number>;
  /** Where a row of several files or sheets that are read as one came from. */
  originOf?(row: number): string;
  warnings: string[];
  records: RecordStream;
}

/** A sheet, a layer or a file in a zip. It is opened anew each time, so that only one need be in memory. */
export interface Part {
  name: string;
  hidden?: boolean;
  open(): Promise<Table>;
}

export interface Parts {
  kind: 'sheet' | 'layer' | 'list' | 'file';
  parts: Part[];
}

/** How much a row reads like the header that the caller is looking for: 0 for not at all. */
export type HeaderScore = (names: string[]) => number;

const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Most cells need no trimming, and seeing that is quicker. */
export function trimmed(text: string): string {
  if (text.length === 0) return text;
  return isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1)) ? text : text.trim();
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'string' ? trimmed(cell) : String(cell ?? '');
}

export function isFilled(cell: Cell | undefined): boolean {
  return textOf(cell) !== '';
}

/** For a format that does not come in blocks of its own. */
export function* inBatches(records: Iterable<RawRecord>): Iterable<RawRecord[]> {
  let batch: RawRecord[] = [];
  for (const record of records) {
    if (batch.push(record) < BATCH_ROWS) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

/** A cell from a format that stores types. Whole numbers that a double would round stay text. */
export function typedCell(value: unknown): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isNaN(value) ? '' : value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value instanceof Date ? (value.toJSON()?.slice(0, 10) ?? '') : '';
}

/** The first records of a stream, which is then closed. */
export async function firstRecords(records: RecordStream, count: number): Promise<RawRecord[]> {
  const found: RawRecord[] = [];
  for await (const batch of records()) {
    found.push(...batch.slice(0, count - found.length));
    if (found.length === count) break;
  }
  return found;
}

/** A copy that can be kept: a slice of a string holds the whole block that it was cut from in memory. */
export function detached<Value extends Cell>(cell: Value): Value {
  return typeof cell === 'string' ? JSON.parse(JSON.stringify(cell)) : cell;
}

const FIRST_SLOTS = 16;
const MOST_REMEMBERED = 4096;
const LONGEST_REMEMBERED = 200;

/**
 * Most columns hold a few values many times over. One that proves not to is no longer looked up. The table is
 * open-addressed, as a Map is slow to hash a string that it has not seen.
 */
export function remembering<Result>(read: (cell: Cell) => Result): (cell: Cell) => Result {
  let slots: ({ cell: Cell; result: Result } | undefined)[] = new Array(FIRST_SLOTS).fill(undefined);
  let size = 0;
  const slotOf = (cell: Cell): number => {
    const last = slots.length - 1;
    let slot = hashText(typeof cell === 'string' ? cell : String(cell)) & last;
    for (let known = slots[slot]; known !== undefined && known.cell !== cell; known = slots[slot])
      slot = (slot + 1) & last;
    return slot;
  };
  const remember = (cell: Cell): Result => {
    const result = read(cell);
    if (2 * ++size > slots.length) {
      const known = slots.filter((entry) => entry !== undefined);
      slots = new Array(2 * slots.length).fill(undefined);
      for (const entry of known) slots[slotOf(entry.cell)] = entry;
    }
    slots[slotOf(cell)] = { cell, result };
    return result;
  };
  return (cell) => {
    if (size === MOST_REMEMBERED) return read(cell);
    if (typeof cell === 'string' && cell.length > LONGEST_REMEMBERED) return read(detached(cell));
    const known = slots[slotOf(cell)];
    return known === undefined ? remember(detached(cell)) : known.result;
  };
}
