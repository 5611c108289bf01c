// What a shard leaves for the finish: its rows already formatted, so that the finish mostly copies bytes.
import { Buffer } from 'node:buffer';
import type { BuildingResult } from '../../building/result.ts';
import { rounded } from '../../common/rounding.ts';
import { VERDICTS } from '../../parameters/vocabulary.ts';
import { writeBuildingLine } from '../../portfolio/buildings-csv.ts';
import { encodeOffers, type Offer } from '../../portfolio/programme/offers.ts';
import type { AcceptedRow } from '../../portfolio/records.ts';
import type { BuildingRecord } from '../../portfolio/summary.ts';
import type { StoredKeyedSums } from '../../portfolio/totals/keyed-sums.ts';
import type { RegisterRow } from '../../register/register.ts';
import { ByteWriter } from '../../tables/writing/byte-writer.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';
import type { ObjectStore } from './object-store.ts';
import { type ShardPart, shardKey, writeStored } from './stored.ts';

export const REJECTED_HEADER = csvHeader(['row', 'id', 'column', 'value', 'cause']);
export const FILTERED_HEADER = csvHeader(['row', 'id', 'cause']);

/** Each feature starts with this, and the finish takes it off the first. */
export const FEATURE_SEPARATOR = ',\n';

export interface AssessedRow {
  status: 'assessed';
  row: number;
  id: string;
  /** Its line and then its map feature, as places in the formatter's bytes. */
  lineStart: number;
  featureStart: number;
  featureEnd: number;
  erl: number;
  deaths: number;
  verdict: number;
  /** NaN where unknown. */
  latitude: number;
  longitude: number;
  offer: Offer | undefined;
}

export type SettledRow = AssessedRow | Exclude<RegisterRow, AcceptedRow>;

/** The header of the `buildings` part. */
export interface BuildingIndex {
  ids: string[];
}

/** What the finish needs of each row without parsing its line. The part's body has these, then the lines. */
export const INDEX_SLOT = { row: 0, lineBytes: 1, erl: 2, deaths: 3, verdict: 4, latitude: 5, longitude: 6 };
export const INDEX_WIDTH = Object.keys(INDEX_SLOT).length;

/** The header of the `totals` part. */
export interface ShardTotals {
  /** The other parts that the shard wrote: one with no rows is left out. */
  parts: ShardPart[];
  totals: StoredKeyedSums[];
  highest_risks: BuildingRecord[];
}

/** Formats rows in the order that the engine visits them, and stores them in the register's. */
export class ShardFormatter {
  readonly #writer = new ByteWriter();

  /** Throws ModelError where a result is not a finite number. */
  format(row: AcceptedRow, result: BuildingResult, elapsedYears: number, offer: Offer | undefined): AssessedRow {
    const { id, name, latitude = Number.NaN, longitude = Number.NaN } = row.building;
    const writer = this.#writer;
    const lineStart = writer.length;
    writeBuildingLine(writer, row, result, elapsedYears);
    const featureStart = writer.length;
    if (!Number.isNaN(latitude + longitude)) {
      writer.text(FEATURE_SEPARATOR).text('{"type":"Feature","geometry":{"type":"Point","coordinates":[');
      writer.text(`${longitude}`).text(',').text(`${latitude}`).text(']},"properties":');
      writeProperties(writer, id, name, result);
      writer.text('}');
    }
    return {
      status: 'assessed',
      row: row.row,
      id,
      lineStart,
      featureStart,
      featureEnd: writer.length,
      erl: rounded(result.erl),
      deaths: rounded(result.deaths_per_year),
      verdict: VERDICTS.indexOf(result.verdict),
      latitude,
      longitude,
      offer,
    };
  }

  /** Stores the parts that have rows, and names them. */
  async store(store: ObjectStore, index: number, rows: SettledRow[]): Promise<ShardPart[]> {
    const assessed = rows.filter((row) => row.status === 'assessed');
    const rejected = rows.filter((row) => row.status === 'rejected');
    const filtered = rows.filter((row) => row.status === 'filtered');
    const offers = assessed.map(({ offer }) => offer).filter((offer) => offer !== undefined);
    const features = this.#inOrder(assessed, 'featureStart', 'featureEnd');
    const written: ShardPart[] = [];
    const write = (part: ShardPart, header: object, ...body: (string | Uint8Array)[]): Promise<void> => {
      written.push(part);
      return writeStored(store, shardKey(index, part), header, ...body);
    };

    if (assessed.length > 0) {
      const lines = this.#inOrder(assessed, 'lineStart', 'featureStart');
      await write('buildings', { ids: assessed.map(({ id }) => id) }, indexNumbers(assessed), lines);
    }
    if (rejected.length > 0) {
      const lines = rejected.map(({ row, id, column, value, cause }) => csvLine([row, id, column, value, cause]));
      await write('rejected', {}, lines.join(''));
    }
    if (filtered.length > 0) {
      await write('filtered', {}, filtered.map(({ row, id, cause }) => csvLine([row, id, cause])).join(''));
    }
    if (features.length > 0) await write('features', {}, features);
    if (offers.length > 0) await write('offers', ...encodeOffers(offers));
    return written;
  }

  #inOrder(rows: AssessedRow[], start: 'lineStart' | 'featureStart', end: 'featureStart' | 'featureEnd'): Buffer {
    const ordered = Buffer.allocUnsafe(rows.reduce((bytes, row) => bytes + row[end] - row[start], 0));
    let at = 0;
    for (const row of rows) at += this.#writer.bytes.copy(ordered, at, row[start], row[end]);
    return ordered;
  }
}

function writeProperties(writer: ByteWriter, id: string, name: string | undefined, result: BuildingResult): void {
  writer.text('{"id":').text(JSON.stringify(id));
  if (name !== undefined) writer.text(',"name":').text(JSON.stringify(name));
  writer.text(',"dwellings":').number(result.dwellings);
  writer.text(',"fires_per_year":').number(result.fires_per_year);
  writer.text(',"deaths_per_year":').number(result.deaths_per_year);
  writer.text(',"erl":').number(result.erl);
  if (result.best_measure) writer.text(',"best_measure":"').text(result.best_measure).text('"');
  writer.text(',"verdict":"').text(result.verdict).text('"}');
}

function indexNumbers(rows: AssessedRow[]): Uint8Array {
  const numbers = new Float64Array(INDEX_WIDTH * rows.length);
  for (const [index, { row, lineStart, featureStart, erl, deaths, verdict, latitude, longitude }] of rows.entries()) {
    numbers.set([row, featureStart - lineStart, erl, deaths, verdict, latitude, longitude], INDEX_WIDTH * index);
  }
  return new Uint8Array(numbers.buffer);
}

export function decodeBuildings({ ids }: BuildingIndex, body: Buffer): { numbers: Float64Array; lines: Buffer } {
  const numberBytes = Float64Array.BYTES_PER_ELEMENT * INDEX_WIDTH * ids.length;
  return {
    numbers: new Float64Array(new Uint8Array(body.subarray(0, numberBytes)).buffer),
    lines: body.subarray(numberBytes),
  };
}
