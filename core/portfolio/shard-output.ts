// What a shard leaves for the finish: its rows already formatted, so that the finish mostly copies bytes.
import { Buffer } from 'node:buffer';
import type { BuildingResult } from '../building/result.ts';
import { VERDICTS } from '../building/vocabulary.ts';
import type { RegisterRow } from '../intake/register.ts';
import { buildingLine } from './buildings-csv.ts';
import { csvHeader, csvLine } from './csv-cells.ts';
import type { StoredKeyedSums } from './keyed-sums.ts';
import { encodeOffers, type Offer } from './offers.ts';
import { type AcceptedRow, rounded } from './records.ts';
import type { ObjectStore } from './store.ts';
import { type ShardPart, shardKey, writeStored } from './stored.ts';
import type { BuildingRecord } from './summary.ts';

export const REJECTED_HEADER = csvHeader(['row', 'id', 'column', 'value', 'cause']);
export const FILTERED_HEADER = csvHeader(['row', 'id', 'cause']);

export interface AssessedRow {
  status: 'assessed';
  row: number;
  id: string;
  line: string;
  feature?: string;
  offer?: Offer;
  erl: number;
  deaths: number;
  verdict: number;
  latitude?: number;
  longitude?: number;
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

export function formatAssessed(row: AcceptedRow, result: BuildingResult, elapsedYears: number): AssessedRow {
  const { id, latitude, longitude } = row.building;
  const erl = rounded(result.erl);
  const deaths = rounded(result.deaths_per_year);
  return {
    status: 'assessed',
    row: row.row,
    id,
    line: buildingLine(row, result, elapsedYears),
    feature: latitude === undefined || longitude === undefined ? undefined : geoFeature(row, result, erl, deaths),
    offer: undefined,
    erl,
    deaths,
    verdict: VERDICTS.indexOf(result.verdict),
    latitude,
    longitude,
  };
}

function geoFeature({ building }: AcceptedRow, result: BuildingResult, erl: number, deaths: number): string {
  return JSON.stringify({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [building.longitude, building.latitude] },
    properties: {
      id: building.id,
      name: building.name,
      dwellings: rounded(result.dwellings),
      fires_per_year: rounded(result.fires_per_year),
      deaths_per_year: deaths,
      erl,
      verdict: result.verdict,
      best_measure: result.best_measure,
    },
  });
}

function encodeBuildings(rows: AssessedRow[]): Uint8Array {
  const numbers = new Float64Array(INDEX_WIDTH * rows.length);
  let textBytes = 0;
  for (const [index, row] of rows.entries()) {
    const lineBytes = Buffer.byteLength(row.line);
    const { erl, deaths, verdict, latitude = Number.NaN, longitude = Number.NaN } = row;
    numbers.set([row.row, lineBytes, erl, deaths, verdict, latitude, longitude], INDEX_WIDTH * index);
    textBytes += lineBytes;
  }
  const body = Buffer.alloc(numbers.byteLength + textBytes);
  body.set(new Uint8Array(numbers.buffer));
  let at = numbers.byteLength;
  for (const { line } of rows) at += body.write(line, at);
  return body;
}

export function decodeBuildings({ ids }: BuildingIndex, body: Buffer): { numbers: Float64Array; lines: Buffer } {
  const numberBytes = Float64Array.BYTES_PER_ELEMENT * INDEX_WIDTH * ids.length;
  return {
    numbers: new Float64Array(new Uint8Array(body.subarray(0, numberBytes)).buffer),
    lines: body.subarray(numberBytes),
  };
}

/** Stores the parts that have rows, and names them. */
export async function writeShardRows(store: ObjectStore, index: number, rows: SettledRow[]): Promise<ShardPart[]> {
  const assessed = rows.filter((row) => row.status === 'assessed');
  const rejected = rows.filter((row) => row.status === 'rejected');
  const filtered = rows.filter((row) => row.status === 'filtered');
  const features = assessed.map(({ feature }) => feature).filter((feature) => feature !== undefined);
  const offers = assessed.map(({ offer }) => offer).filter((offer) => offer !== undefined);
  const written: ShardPart[] = [];
  const write = (part: ShardPart, header: object, body: string | Uint8Array): Promise<void> => {
    written.push(part);
    return writeStored(store, shardKey(index, part), header, body);
  };

  if (assessed.length > 0) await write('buildings', { ids: assessed.map(({ id }) => id) }, encodeBuildings(assessed));
  if (rejected.length > 0) {
    const lines = rejected.map(({ row, id, column, value, cause }) => csvLine([row, id, column, value, cause]));
    await write('rejected', {}, lines.join(''));
  }
  if (filtered.length > 0) {
    await write('filtered', {}, filtered.map(({ row, id, cause }) => csvLine([row, id, cause])).join(''));
  }
  if (features.length > 0) await write('features', {}, features.join(',\n'));
  if (offers.length > 0) await write('offers', ...encodeOffers(offers));
  return written;
}
