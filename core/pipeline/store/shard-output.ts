// What a shard leaves for the finish: its rows already formatted, so that the finish mostly copies bytes.

import { Buffer } from 'node:buffer';
import type { ResultColumns } from '../../building/result.ts';
import { doublesIn } from '../../common/bytes.ts';
import { rounded } from '../../common/rounding.ts';
import { placesInOrder } from '../../common/sorting.ts';
import { ACTIONS, VERDICTS } from '../../parameters/vocabulary.ts';
import { writeBuildingLine } from '../../portfolio/buildings-csv.ts';
import { type Offer, OfferList } from '../../portfolio/programme/offers.ts';
import type { AcceptedRow } from '../../portfolio/records.ts';
import type { ShortRecord } from '../../portfolio/short-record.ts';
import type { StoredKeyedSums } from '../../portfolio/totals/keyed-sums.ts';
import type { RegisterRow } from '../../register/register.ts';
import { type ByteWriter, keepingFrozen } from '../../tables/writing/byte-writer.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';
import type { ObjectStore } from './object-store.ts';
import { RowBytes } from './row-bytes.ts';
import { type Body, type ShardPart, shardKey, writeStored } from './stored.ts';

export const REJECTED_HEADER = csvHeader(['row', 'id', 'column', 'value', 'cause']);
export const FILTERED_HEADER = csvHeader(['row', 'id', 'cause']);

/** Each feature starts with this, and the finish takes it off the first. */
export const FEATURE_SEPARATOR = ',\n';

const FEATURE_START = Buffer.from(`${FEATURE_SEPARATOR}{"type":"Feature","geometry":{"type":"Point","coordinates":[`);

/** Room for the usual line or feature, so that a shard's bytes are seldom moved. */
const BYTES_A_ROW = 600;

/** The header of the `buildings` part. */
export interface BuildingIndex {
  ids: string[];
}

/** What the finish needs of each row without parsing its line. The part's body has these, then the lines. */
export const INDEX_SLOT = {
  row: 0,
  lineBytes: 1,
  erl: 2,
  deaths: 3,
  verdict: 4,
  latitude: 5,
  longitude: 6,
  action: 7,
  questionsDeaths: 8,
};
export const INDEX_WIDTH = Object.keys(INDEX_SLOT).length;

/** The header of the `totals` part. */
export interface ShardTotals {
  /** The other parts that the shard wrote: one with no rows is left out. */
  parts: ShardPart[];
  totals: StoredKeyedSums[];
  highest_risks: ShortRecord[];
}

/** Gathers a shard's rows, in any order, in the forms that the bundle's files take. */
export class ShardFormatter {
  readonly #lines: RowBytes;
  readonly #features: RowBytes;
  readonly #ids: string[] = [];
  readonly #rows: number[] = [];
  readonly #index: Float64Array;
  readonly #offers = new OfferList();
  readonly #rejected: Extract<RegisterRow, { status: 'rejected' }>[] = [];
  readonly #filtered: Extract<RegisterRow, { status: 'filtered' }>[] = [];

  constructor(rows: number) {
    this.#lines = new RowBytes(rows * BYTES_A_ROW);
    this.#features = new RowBytes(rows * BYTES_A_ROW);
    this.#index = new Float64Array(rows * INDEX_WIDTH);
  }

  /** Gives the ERL as written. Throws ModelError, and adds nothing, where a result is not a finite number. */
  addAssessed(row: AcceptedRow, result: ResultColumns, elapsedYears: number, offer: Offer | undefined): number {
    const { id, latitude = Number.NaN, longitude = Number.NaN } = row.building;
    try {
      writeBuildingLine(this.#lines.writer, row, result, elapsedYears);
    } catch (error) {
      this.#lines.dropRow();
      throw error;
    }
    writeFeature(this.#features.writer, row, result);
    this.#features.endRow();

    const index = this.#index;
    const first = this.#ids.length * INDEX_WIDTH;
    index[first + INDEX_SLOT.row] = row.row;
    index[first + INDEX_SLOT.lineBytes] = this.#lines.endRow();
    index[first + INDEX_SLOT.erl] = rounded(result.erl);
    index[first + INDEX_SLOT.deaths] = rounded(result.deaths_per_year);
    index[first + INDEX_SLOT.verdict] = VERDICTS.indexOf(result.verdict);
    index[first + INDEX_SLOT.latitude] = latitude;
    index[first + INDEX_SLOT.longitude] = longitude;
    index[first + INDEX_SLOT.action] = ACTIONS.indexOf(result.action);
    index[first + INDEX_SLOT.questionsDeaths] = rounded(result.questions_deaths_averted_per_year);
    this.#ids.push(id);
    this.#rows.push(row.row);
    if (offer) this.#offers.add(offer);
    return index[first + INDEX_SLOT.erl];
  }

  addUnassessed(row: Exclude<RegisterRow, AcceptedRow>): void {
    if (row.status === 'filtered') this.#filtered.push(row);
    else this.#rejected.push(row);
  }

  counts(): Record<'assessed' | 'rejected' | 'filtered', number> {
    return { assessed: this.#ids.length, rejected: this.#rejected.length, filtered: this.#filtered.length };
  }

  /** Stores the parts that have rows, each in the register's order, and names them. */
  async store(store: ObjectStore, index: number): Promise<ShardPart[]> {
    const written: ShardPart[] = [];
    const write = (part: ShardPart, header: object, ...body: Body): Promise<void> => {
      written.push(part);
      return writeStored(store, shardKey(index, part), header, ...body);
    };
    const places = placesInOrder(this.#rows);
    const ids = Array.from(places, (place) => this.#ids[place]);
    const rejected = inRowOrder(this.#rejected).map(({ row, id, column, value, cause }) =>
      csvLine([row, id, column, value, cause]),
    );
    const filtered = inRowOrder(this.#filtered).map(({ row, id, cause }) => csvLine([row, id, cause]));
    if (ids.length > 0) await write('buildings', { ids }, this.#indexInOrder(places), this.#lines.inOrder(places));
    if (rejected.length > 0) await write('rejected', {}, rejected.join(''));
    if (filtered.length > 0) await write('filtered', {}, filtered.join(''));
    if (this.#features.writer.length > 0) await write('features', {}, this.#features.inOrder(places));
    if (this.#offers.length > 0) await write('offers', ...this.#offers.encode());
    return written;
  }

  #indexInOrder(places: Uint32Array): Uint8Array {
    const ordered = new Float64Array(places.length * INDEX_WIDTH);
    let filled = 0;
    for (const place of places) {
      for (let slot = 0; slot < INDEX_WIDTH; slot++) ordered[filled++] = this.#index[place * INDEX_WIDTH + slot];
    }
    return new Uint8Array(ordered.buffer);
  }
}

export function inRowOrder<Item extends { row: number }>(items: Item[]): Item[] {
  return Array.from(placesInOrder(items.map(({ row }) => row)), (place) => items[place]);
}

/** Nothing, for a building with no position. */
function writeFeature(writer: ByteWriter, { building }: AcceptedRow, result: ResultColumns): void {
  const { id, name, latitude, longitude } = building;
  if (latitude === undefined || longitude === undefined) return;
  writer.copy(FEATURE_START);
  writer.degrees(longitude).text(',').degrees(latitude).text(']},"properties":{"id":').quoted(id);
  if (name !== undefined) writer.text(',"name":').quoted(name);
  writeProperties(writer, result);
  writer.text('}}');
}

const writeProperties = keepingFrozen<ResultColumns>((writer, result) => {
  writer.text(',"dwellings":').number(result.dwellings);
  writer.text(',"fires_per_year":').number(result.fires_per_year);
  writer.text(',"deaths_per_year":').number(result.deaths_per_year);
  writer.text(',"erl":').number(result.erl);
  if (result.best_measure) writer.text(',"best_measure":"').text(result.best_measure).text('"');
  writer.text(',"action":"').text(result.action).text('"');
  if (result.first_step) writer.text(',"first_step":"').text(result.first_step).text('"');
  writer.text(',"verdict":"').text(result.verdict).text('"');
});

export function decodeBuildings({ ids }: BuildingIndex, body: Buffer): { numbers: Float64Array; lines: Buffer } {
  const numberBytes = Float64Array.BYTES_PER_ELEMENT * INDEX_WIDTH * ids.length;
  return {
    numbers: doublesIn(body.subarray(0, numberBytes)),
    lines: body.subarray(numberBytes),
  };
}
