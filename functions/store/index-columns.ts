// A job's buildings as columns, from which the API filters and orders without reading their records.
// Every column lists the buildings in the order of the ranking.
import { compareText, urgency } from '../../core/portfolio/ranking.ts';
import type { RecordColumns } from '../../core/portfolio/records.ts';
import type { BuildingRecord } from '../../core/portfolio/summary.ts';
import { ORDERS, type Order } from '../../events/buildings.ts';

/** What the index keeps of one building. */
export interface IndexEntry
  extends Record<Exclude<Order, 'id' | 'name'>, number>,
    Pick<BuildingRecord, 'id' | 'name' | 'latitude' | 'longitude' | 'verdict' | 'groups'> {
  action?: string;
}

/** The bytes of each column, by name. Numbers are little-endian, and of 32 bits. */
export type Columns = Map<string, Buffer>;

export const TEXT_ORDERS: Order[] = ['id', 'name'];

const NUMBER_DIGITS = 15;

export function indexEntry(record: RecordColumns & { fn?: number[] }): IndexEntry {
  const { id, name, latitude, longitude, verdict, action, groups, erl, deaths_per_year, storeys, dwellings } = record;
  // Release 0.1.0 gave it only as a point of the curve.
  const { ten_or_more_per_year = record.fn?.[9] ?? 0 } = record;
  const risks = { priority: urgency(erl, verdict), erl, deaths_per_year, ten_or_more_per_year };
  return { id, name, latitude, longitude, verdict, action, groups, storeys, dwellings, ...risks };
}

/** Without case, accents or line breaks. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\s/g, ' ').toLowerCase();
}

/** Block 9 comes before block 10. */
function sortKey(text: string): string {
  return folded(text).replace(/\d+/g, (digits) => digits.padStart(NUMBER_DIGITS, '0'));
}

const bytesOf = ({ buffer }: Uint32Array | Float32Array): Buffer => Buffer.from(buffer);
const jsonOf = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

/** The ranks in that order's own direction. Ties keep the ranking's order, but for priority, where they go by id. */
function ranksInOrder(entries: IndexEntry[], order: Order): Uint32Array {
  const ranks = new Uint32Array(entries.length).map((_, rank) => rank);
  if (order === 'id' || order === 'name') {
    const keys = entries.map((entry) => sortKey(entry[order] ?? entry.id));
    return ranks.sort((first, second) => compareText(keys[first], keys[second]) || first - second);
  }
  const keys = Float64Array.from(entries, (entry) => entry[order]);
  const tie = (first: number, second: number): number =>
    order === 'priority' ? compareText(entries[first].id, entries[second].id) : first - second;
  return ranks.sort((first, second) => keys[second] - keys[first] || tie(first, second));
}

export function buildColumns(entries: IndexEntry[]): Columns {
  const columns: Columns = new Map();
  const addCategory = (name: string, textOf: (entry: IndexEntry) => string): void => {
    const codes = new Map<string, number>();
    const coded = Uint32Array.from(entries, (entry) => {
      const text = textOf(entry);
      if (!codes.has(text)) codes.set(text, codes.size);
      return codes.get(text) as number;
    });
    columns.set(name, bytesOf(coded)).set(`${name}.values`, jsonOf([...codes.keys()]));
  };
  addCategory('verdict', ({ verdict }) => verdict);
  addCategory('action', ({ action }) => action ?? '');
  const groupColumns = Object.keys(entries[0].groups);
  columns.set('group_by', jsonOf(groupColumns));
  for (const [place, column] of groupColumns.entries()) addCategory(`group${place}`, ({ groups }) => groups[column]);

  for (const order of ORDERS) columns.set(`by_${order}`, bytesOf(ranksInOrder(entries, order)));
  for (const name of ['latitude', 'longitude', 'erl', 'deaths_per_year'] as const) {
    columns.set(name, bytesOf(Float32Array.from(entries, (entry) => entry[name] ?? Number.NaN)));
  }

  const lines = entries.map(({ id, name = '' }) => `${folded(`${id} ${name}`)}\n`);
  let end = 0;
  const ends = Uint32Array.from(lines, (line) => {
    end += Buffer.byteLength(line);
    return end;
  });
  const text = Buffer.alloc(end);
  for (const [rank, line] of lines.entries()) text.write(line, ends[rank - 1] ?? 0);
  return columns.set('text', text).set('text.ends', bytesOf(ends));
}
