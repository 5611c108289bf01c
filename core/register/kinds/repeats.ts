// Whether a building has several rows: one for each year, or copies that were pasted twice.

import { hashText } from '../../common/text-hash.ts';
import { whole } from '../../common/wording.ts';
import { plainWords, quote } from '../../tables/cells/values.ts';
import { type Cell, detached, isFilled, textOf } from '../../tables/records.ts';
import type { Mapping } from '../columns/mapping.ts';
import type { FieldColumn } from '../columns/styles.ts';
import { IdIndex } from '../rows/id-index.ts';
import type { Scan } from '../scan.ts';

const MOST_CELLS_KEPT = 2_000_000;
const SMALL_FILE_ROWS = 100_000;
const PERIOD = /\b(year|yr|fy|date|period|quarter|month|annee|ano|anno|jaar|vuosi|rok)\b|jahr|datum|год|年|년|연도/;

interface Repeats {
  rows: number;
  keys: number;
  /** Repeats that were held against the first row with their key. */
  compared: number;
  copies: number;
  /** By place: the compared rows that differ there, and the greatest value. */
  differing: number[];
  latest: string[];
  /** Whether every key has as many rows as any other. */
  isEven: boolean;
}

async function countRepeats({ table, filter, profile }: Scan, places: number[], periods: number[]): Promise<Repeats> {
  const { header } = table;
  const found = {
    rows: 0,
    keys: 0,
    compared: 0,
    copies: 0,
    differing: header.map(() => 0),
    latest: header.map(() => ''),
  };
  const index = new IdIndex(profile.keptRows);
  const firsts = new Map<number, { hashes: number[]; rows: number }>();
  const hashesOf = (cells: Cell[]): number[] => header.map((_, place) => hashText(textOf(cells[place])) >>> 2);
  for await (const batch of table.records()) {
    for (const { row, cells } of batch) {
      if (filter.causeFor(cells) !== undefined || !places.some((place) => isFilled(cells[place]))) continue;
      found.rows++;
      for (const place of periods) {
        if (textOf(cells[place]) > found.latest[place]) found.latest[place] = detached(textOf(cells[place]));
      }
      const earlier = index.claim(places.map((place) => textOf(cells[place])).join('\n'), row);
      if (earlier === undefined) found.keys++;
      if (earlier === undefined && firsts.size * header.length < MOST_CELLS_KEPT) {
        firsts.set(row, { hashes: hashesOf(cells), rows: 1 });
      }
      const first = firsts.get(earlier ?? 0);
      if (!first) continue;
      const differences = hashesOf(cells).flatMap((hash, place) => (hash === first.hashes[place] ? [] : place));
      for (const place of differences) found.differing[place]++;
      first.rows++;
      found.compared++;
      if (differences.length === 0) found.copies++;
    }
  }
  return { ...found, isEven: new Set([...firsts.values()].map(({ rows }) => rows)).size === 1 };
}

function placesOf(mapping: Mapping, ...fields: string[]): number[] {
  return fields.flatMap((field) => mapping.get(field) ?? []).map(({ place }) => place);
}

/** The unread columns that may say which year or date a row is for. */
function periodsIn(header: string[], mapping: Mapping): number[] {
  const read = placesOf(mapping, ...mapping.keys());
  return header.flatMap((name, place) => (PERIOD.test(plainWords(name)) && !read.includes(place) ? place : []));
}

/** What the repeats of a key show, and the `--where` that would keep one period. */
async function examine(scan: Scan, mapping: Mapping, places: number[]): Promise<Repeats & { where?: string }> {
  const { header } = scan.table;
  const periods = periodsIn(header, mapping);
  const repeats = await countRepeats(scan, places, periods);
  const share = (place: number): number => repeats.differing[place] / repeats.compared;
  const isSameBuilding = placesOf(mapping, 'name', 'address', 'storeys', 'dwellings').every(
    (place) => share(place) < 0.5,
  );
  const period = isSameBuilding ? periods.find((place) => share(place) > 0.8) : undefined;
  if (period === undefined) return repeats;
  const latest = /^\D{0,3}\d{4}/.test(repeats.latest[period]) ? repeats.latest[period] : 'VALUE';
  return { ...repeats, where: `--where ${quote(`${header[period]}=${latest}`)}` };
}

const labelOf = (columns: FieldColumn[]): string => quote(columns.map(({ name }) => name).join('+'));
const repeatsIn = (columns: FieldColumn[]): number => Math.min(...columns.map(({ profile }) => profile.repeatedShare));

/** An id that was passed over for its repeats is taken back if they are one building's rows. */
async function reviewIds(scan: Scan, mapping: Mapping, columns: FieldColumn[]): Promise<string[]> {
  const { rows, keys, copies, compared, where } = await examine(
    scan,
    mapping,
    columns.map(({ place }) => place),
  );
  if (rows === keys) return [];
  const label = labelOf(columns);
  const held = `${whole(rows)} rows hold ${whole(keys)} ${keys === 1 ? 'id' : 'ids'} in ${label}`;
  const areCopies = copies > compared * 0.8;
  if (where || areCopies) mapping.set('id', columns);
  if (where)
    return [`${held}, a row for each period. Only the first of each was read: choose the period with ${where}.`];
  if (areCopies) return [`${held}. The repeats are copies, and were rejected.`];
  const outcome = mapping.has('id')
    ? 'Only the first of each was read'
    : 'As its values repeat, it was not read as id, and every row counts as a building';
  return [`${held}. ${outcome}. If they are parts of one building, give --merge-by ${label}; if not, --map id=A+B.`];
}

async function reviewNames(scan: Scan, mapping: Mapping, columns: FieldColumn[]): Promise<string[]> {
  const { rows, keys, copies, where } = await examine(
    scan,
    mapping,
    columns.map(({ place }) => place),
  );
  const label = labelOf(columns);
  if (where && keys < rows * 0.7) {
    return [
      `${whole(rows)} rows hold ${whole(keys)} different ${label}, a row for each period. Each was counted as a building: choose the period with ${where}.`,
    ];
  }
  if (copies === 0) return [];
  const counted =
    copies === 1 ? '1 row is a copy of an earlier row' : `${whole(copies)} rows are copies of earlier rows`;
  return [`${counted}, and counted again. If that is a slip, --map id=${label} rejects the repeats.`];
}

/** Where nothing names a building, like rows are natural. Only a whole list that comes again is a sign. */
async function reviewCopies(scan: Scan): Promise<string[]> {
  const { rows, keys, isEven } = await countRepeats(scan, [...scan.table.header.keys()], []);
  if (!isEven || keys < 3 || rows === keys) return [];
  return [
    `${whole(rows)} rows are the same ${whole(keys)}, ${rows / keys} times over. Each was counted; if they were pasted again, delete the copies.`,
  ];
}

/** Warnings, from one more pass where the columns show repeats. `repeatedId` is an id column that was passed over. */
export async function reviewRepeats(scan: Scan, mapping: Mapping, repeatedId?: FieldColumn): Promise<string[]> {
  const ids = mapping.get('id') ?? (repeatedId && [repeatedId]);
  if (ids && repeatsIn(ids) > 0) return reviewIds(scan, mapping, ids);
  // Rows with different ids are no copies, so all that their names could show is a row for each period.
  if (ids && periodsIn(scan.table.header, mapping).length === 0) return [];
  const isSmall = scan.profile.keptRows <= SMALL_FILE_ROWS;
  const named = [...(mapping.get('name') ?? []), ...(mapping.get('address') ?? [])];
  const names = [...new Map(named.map((column) => [column.place, column])).values()];
  if (names.length === 0) return isSmall && !ids ? reviewCopies(scan) : [];
  return repeatsIn(names) > (isSmall && !ids ? 0 : 0.3) ? reviewNames(scan, mapping, names) : [];
}
