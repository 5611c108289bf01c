import { InputError } from '../../../common/errors.ts';
import { describeColumns, requireColumn } from '../../../register/columns/lookup.ts';
import { RowFilter } from '../../../register/rows/filter.ts';
import { parseDegrees, parsePair } from '../../../tables/cells/coordinates.ts';
import { cleanText, isUnknown, quote } from '../../../tables/cells/values.ts';
import { openTable } from '../../../tables/open-table.ts';
import { type Cell, firstRecords, isFilled, type RawRecord, type Table, textOf } from '../../../tables/records.ts';
import type { ByteSource } from '../../../tables/source.ts';
import type { IncidentOptions } from '../options.ts';
import { findLogColumns, type LogColumns, logHeaderScore } from './columns.ts';
import { type DateReading, readDate } from './dates.ts';

const SAMPLED_ROWS = 500;
const LONGEST_TEXT = 1000;

/** Where an incident was. Texts are empty, and degrees NaN, where the log does not say. */
export interface Whereabouts {
  id: string;
  address: string;
  /** A town or district in a column of its own. */
  place: string;
  latitude: number;
  longitude: number;
}

export type Incident = { row: number } & (
  | { status: 'malformed' }
  | { status: 'filtered'; date: DateReading }
  | { status: 'read'; date: DateReading; where: Whereabouts }
);

export interface IncidentLog {
  columns: LogColumns;
  /** Complete once `incidents` has been read. They quote no cell, as they go into the bundle. */
  warnings: string[];
  incidents: AsyncIterable<Incident[]>;
}

/** The readers name the register's options. */
export function withLogOptions(message: string): string {
  return message.replace(/--(where|sheet)\b/g, '--incident-$1');
}

function joined(cells: Cell[], places: number[]): string {
  let text = '';
  for (const place of places) {
    const part = textOf(cells[place]).slice(0, LONGEST_TEXT);
    if (part !== '' && !(places.length > 1 && part.length > 2 && isUnknown(part)))
      text += text === '' ? part : ` ${part}`;
  }
  return cleanText(text);
}

function degreesOf(cells: Cell[], places: LogColumns['places']): [number, number] {
  const pair = places.coordinates.length > 0 ? parsePair(joined(cells, places.coordinates)) : undefined;
  const degrees = (axis: number[]): number => {
    const text = joined(cells, axis);
    return text === '' ? Number.NaN : Number(text) || (parseDegrees(text) ?? Number.NaN);
  };
  const stated = pair ? [pair.first, pair.second] : [degrees(places.latitude), degrees(places.longitude)];
  const [latitude, longitude] = pair?.longitudeFirst ? stated.reverse() : stated;
  const isOnEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && latitude !== 0;
  return isOnEarth ? [latitude, longitude] : [Number.NaN, Number.NaN];
}

/** A log whose columns have been seen, and whose rows wait for the register. */
export interface OpenLog {
  hasAddresses: boolean;
  /** `registerId` is the register's id column. Without one its ids are row numbers, which no log can mean. */
  read(registerId: string | undefined): IncidentLog;
}

/** Throws InputError where the file is no table, or has no dates. */
export async function openLog(source: ByteSource, options: IncidentOptions): Promise<OpenLog> {
  const table = await openTable(source, { sheet: options.incident_sheet }, logHeaderScore(options));
  // JSON names its columns as it goes.
  if (table.format.includes('json')) for await (const _ of table.records());
  const { header } = table;
  const sample = await firstRecords(table.records, SAMPLED_ROWS);
  if (sample.length === 0) throw new InputError('the file has no rows of data');
  for (const name of Object.keys(options.incident_where ?? {})) requireColumn(header, name, '--incident-where');
  return {
    hasAddresses: findLogColumns(header, sample, options, undefined).places.address.length > 0,
    read(registerId) {
      const usable =
        registerId === undefined ? { ...options, incident_map: { ...options.incident_map, id: '' } } : options;
      const columns = findLogColumns(header, sample, usable, registerId);
      if (columns.places.id.length + columns.places.address.length > 0) return readLog(table, columns, options);
      const how =
        registerId === undefined
          ? 'name an id column in the register with --map id=COLUMN, or give'
          : 'give --incident-map id=COLUMN or';
      throw new InputError(
        `no column says which building burned: ${how} --incident-map address=COLUMN. ${describeColumns(header)}`,
      );
    },
  };
}

function readLog(table: Table, columns: LogColumns, { incident_where: wanted = {} }: IncidentOptions): IncidentLog {
  const { header } = table;
  const { places } = columns;
  const filter = new RowFilter(wanted);
  filter.locate(header);

  const read = ({ row, cells, fault }: RawRecord): Incident => {
    const hasSlipped = table.separator !== undefined && cells.slice(header.length).some(isFilled);
    if (fault || hasSlipped) return { row, status: 'malformed' };
    const date = readDate(joined(cells, places.date));
    if (filter.causeFor(cells)) return { row, status: 'filtered', date };
    const [latitude, longitude] = degreesOf(cells, places);
    const [id, address, place] = [joined(cells, places.id), joined(cells, places.address), joined(cells, places.place)];
    return { row, status: 'read', date, where: { id, address, place, latitude, longitude } };
  };

  const warnings = table.warnings.map(withLogOptions);
  if (columns.kind !== undefined && Object.keys(wanted).length === 0) {
    warnings.push(
      `Every incident was counted, whatever its ${quote(columns.kind)}. --incident-where keeps only the fires in buildings.`,
    );
  }
  async function* incidents(): AsyncIterable<Incident[]> {
    let kept = 0;
    for await (const records of table.records()) {
      const batch = records.map(read);
      kept += batch.filter(({ status }) => status === 'read').length;
      yield batch;
    }
    if (filter.review(header, kept).length > 0) warnings.push('A value of --incident-where is in no row of the log.');
  }
  return { columns, warnings, incidents: incidents() };
}
