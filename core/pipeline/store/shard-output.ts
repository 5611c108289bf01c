// What a shard leaves for the finish: its rows already formatted, so that the finish mostly copies bytes.

import { Buffer } from 'node:buffer';
import type { ResultColumns } from '../../building/result.ts';
import { bytesOfDoubles, doublesIn } from '../../common/bytes.ts';
import { rounded } from '../../common/rounding.ts';
import { ACTIONS, VERDICTS } from '../../parameters/vocabulary.ts';
import { writeBuildingLine } from '../../portfolio/buildings-csv.ts';
import { SHARD_ROWS } from '../../portfolio/plan.ts';
import { encodeOffers, type Offer } from '../../portfolio/programme/offers.ts';
import type { AcceptedRow } from '../../portfolio/records.ts';
import type { ShortRecord } from '../../portfolio/short-record.ts';
import type { StoredKeyedSums } from '../../portfolio/totals/keyed-sums.ts';
import type { RegisterRow } from '../../register/register.ts';
import { ByteWriter, keepingFrozen } from '../../tables/writing/byte-writer.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';
import type { ObjectStore } from './object-store.ts';
import { type ShardPart, shardKey, writeStored } from './stored.ts';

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

/** Gathers a shard's rows in the forms that the bundle's files take. */
export class ShardFormatter {
  readonly #lines = new ByteWriter(SHARD_ROWS * BYTES_A_ROW);
  readonly #features = new ByteWriter(SHARD_ROWS * BYTES_A_ROW);
  readonly #ids: string[] = [];
  readonly #index: number[] = [];
  readonly #offers: Offer[] = [];
  readonly #rejected: string[] = [];
  readonly #filtered: string[] = [];

  /** Gives the ERL as written. Throws ModelError, and adds nothing, where a result is not a finite number. */
  addAssessed(row: AcceptedRow, result: ResultColumns, elapsedYears: number, offer: Offer | undefined): number {
    const { id, name, latitude = Number.NaN, longitude = Number.NaN } = row.building;
    const [lines, features] = [this.#lines, this.#features];
    const lineStart = lines.length;
    try {
      writeBuildingLine(lines, row, result, elapsedYears);
    } catch (error) {
      lines.length = lineStart;
      throw error;
    }
    if (!Number.isNaN(latitude + longitude)) {
      features.copy(FEATURE_START);
      features.degrees(longitude).text(',').degrees(latitude).text(']},"properties":{"id":').quoted(id);
      if (name !== undefined) features.text(',"name":').quoted(name);
      writeProperties(features, result);
      features.text('}}');
    }
    const erl = rounded(result.erl);
    this.#ids.push(id);
    this.#index.push(
      row.row,
      lines.length - lineStart,
      erl,
      rounded(result.deaths_per_year),
      VERDICTS.indexOf(result.verdict),
    );
    this.#index.push(
      latitude,
      longitude,
      ACTIONS.indexOf(result.action),
      rounded(result.questions_deaths_averted_per_year),
    );
    if (offer) this.#offers.push(offer);
    return erl;
  }

  addUnassessed(row: Exclude<RegisterRow, AcceptedRow>): void {
    if (row.status === 'filtered') this.#filtered.push(csvLine([row.row, row.id, row.cause]));
    else this.#rejected.push(csvLine([row.row, row.id, row.column, row.value, row.cause]));
  }

  counts(): Record<'assessed' | 'rejected' | 'filtered', number> {
    return { assessed: this.#ids.length, rejected: this.#rejected.length, filtered: this.#filtered.length };
  }

  /** Stores the parts that have rows, and names them. */
  async store(store: ObjectStore, index: number): Promise<ShardPart[]> {
    const written: ShardPart[] = [];
    const write = (part: ShardPart, header: object, ...body: (string | Uint8Array)[]): Promise<void> => {
      written.push(part);
      return writeStored(store, shardKey(index, part), header, ...body);
    };
    const numbers = bytesOfDoubles(this.#index);
    if (this.#ids.length > 0) await write('buildings', { ids: this.#ids }, numbers, this.#lines.bytes);
    if (this.#rejected.length > 0) await write('rejected', {}, this.#rejected.join(''));
    if (this.#filtered.length > 0) await write('filtered', {}, this.#filtered.join(''));
    if (this.#features.length > 0) await write('features', {}, this.#features.bytes);
    if (this.#offers.length > 0) await write('offers', ...encodeOffers(this.#offers));
    return written;
  }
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
