/** Text, or a number where the format tells them apart. */
export type Cell = string | number;

/** One row of any format, before its cells have a meaning. */
export interface RawRecord {
  row: number;
  cells: Cell[];
  /** Why the row cannot be read at all. */
  fault?: string;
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
  warnings: string[];
  records: RecordStream;
}

/** How much a row reads like the header that the caller is looking for: 0 for not at all. */
export type HeaderScore = (names: string[]) => number;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'string' ? cell.trim() : String(cell ?? '');
}

export function isFilled(cell: Cell | undefined): boolean {
  return textOf(cell) !== '';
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

const MOST_REMEMBERED = 4096;
const LONGEST_REMEMBERED = 200;

/** Most columns hold a few values many times over. One that proves not to is no longer looked up. */
export function remembering<Result>(read: (cell: Cell) => Result): (cell: Cell) => Result {
  const known = new Map<Cell, Result>();
  return (cell) => {
    if (known.size === MOST_REMEMBERED) return read(cell);
    const remembered = known.get(cell);
    if (remembered !== undefined) return remembered;
    const kept = detached(cell);
    const result = read(kept);
    if (String(kept).length <= LONGEST_REMEMBERED) known.set(kept, result);
    return result;
  };
}
