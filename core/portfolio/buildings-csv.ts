import { Buffer } from 'node:buffer';
import Papa from 'papaparse';
import type { ResultColumns } from '../building/result.ts';
import { type ByteWriter, keepingFrozen } from '../tables/writing/byte-writer.ts';
import { cellText, csvHeader, textCell } from '../tables/writing/csv-cells.ts';
import { dataHash } from './data-hash.ts';
import { type AcceptedRow, aged } from './records.ts';
import type { RankedBuilding } from './summary.ts';

const [COMMA, SPACE] = Buffer.from(', ');

/** A word, like each entry of a list, is one of our own names, and needs no guard. */
type Kind = 'number' | 'word' | 'text' | 'list';

/** The columns after `id` that come from the engine's result. */
const FIRST_COLUMNS = {
  dwellings: 'number',
  occupants: 'number',
  fires_per_year: 'number',
  deaths_per_year: 'number',
  erl: 'number',
  verdict: 'word',
  design_erl: 'number',
  design_erl_without_hoe: 'number',
  design_verdict: 'word',
  erl_p05: 'number',
  erl_p95: 'number',
  verdict_p95: 'word',
  main_driver: 'word',
  best_measure: 'word',
  best_measure_deaths_averted_per_year: 'number',
  best_measure_j_value: 'number',
  maintenance_year: 'number',
  maintenance_due_in_years: 'number',
  electrical_possibility: 'number',
  electrical_factor: 'number',
  electrical_unanswered: 'number',
  electrical_first_repair: 'text',
  lopa_frequency_per_year: 'number',
  lopa_action: 'text',
  appliance_fires_per_year: 'number',
  buildings: 'number',
  storeys: 'number',
  floor_area_m2: 'number',
  stairs: 'number',
  inferred: 'list',
  defaulted: 'list',
  flags: 'list',
} as const;

/** These follow the groups, so that every column of release 0.1.0 keeps its place. */
const LAST_COLUMNS = {
  action: 'word',
  first_step: 'word',
  main_route: 'word',
  ten_or_more_per_year: 'number',
  questions: 'list',
  questions_deaths_averted_per_year: 'number',
  learned_factor: 'number',
  learned_reason: 'text',
} as const satisfies Record<Exclude<keyof ResultColumns, keyof typeof FIRST_COLUMNS | 'drivers' | 'measures'>, Kind>;

const FIRST_NAMES = Object.keys(FIRST_COLUMNS) as (keyof typeof FIRST_COLUMNS)[];
const LAST_NAMES = Object.keys(LAST_COLUMNS) as (keyof typeof LAST_COLUMNS)[];
const COLUMNS = ['id', ...FIRST_NAMES, 'name', 'latitude', 'longitude', 'years_since_maintenance', 'data_hash'];

export function buildingsHeader(groupColumns: string[]): string {
  return csvHeader([...COLUMNS, ...groupColumns.map((column) => `group_${column}`), ...LAST_NAMES]);
}

type Cell = number | string | string[] | undefined;

const [writeFirstCells, writeLastCells] = [FIRST_COLUMNS, LAST_COLUMNS].map((columns: Record<string, Kind>) => {
  const names = Object.keys(columns) as (keyof typeof FIRST_COLUMNS)[];
  const needsGuard = names.map((name) => columns[name] === 'text');
  return keepingFrozen<ResultColumns>((writer, result) => {
    for (let column = 0; column < names.length; column++) writeCell(writer, result[names[column]], needsGuard[column]);
  });
});

/** The cells in the order of COLUMNS. */
export function writeBuildingLine(
  writer: ByteWriter,
  row: AcceptedRow,
  result: ResultColumns,
  elapsedYears: number,
): void {
  const { id, name, latitude, longitude } = row.building;
  writer.text(textCell(id));
  writeFirstCells(writer, result);
  writeCell(writer, name);
  // Coordinates keep every digit.
  writer.byte(COMMA);
  if (latitude !== undefined) writer.degrees(latitude);
  writer.byte(COMMA);
  if (longitude !== undefined) writer.degrees(longitude);
  writeCell(writer, aged(row.building, elapsedYears).years_since_maintenance);
  // The letter keeps the hash as text in a spreadsheet.
  writer.text(',h').number(dataHash(row));
  for (const value of row.groups) writeCell(writer, value);
  writeLastCells(writer, result);
  writer.text('\n');
}

function writeCell(writer: ByteWriter, value: Cell, needsGuard = true): void {
  writer.byte(COMMA);
  if (value === undefined) return;
  if (typeof value === 'number') writer.number(value);
  else if (typeof value === 'string') writer.text(needsGuard ? textCell(value) : value);
  else for (let index = 0; index < value.length; index++) (index > 0 ? writer.byte(SPACE) : writer).text(value[index]);
}

/** A place under 0 is counted from the end. */
const READ_BACK = [
  ...Object.entries({ ...FIRST_COLUMNS, name: 'text', latitude: 'number', longitude: 'number' }).map(
    ([column, kind]) => ({ column, kind, place: COLUMNS.indexOf(column) }),
  ),
  ...Object.entries(LAST_COLUMNS).map(([column, kind], index) => ({ column, kind, place: index - LAST_NAMES.length })),
];

/** Undoes `writeBuildingLine`, for the few rows that the report lists. */
export function rankedFromLine(line: string, row: number, groupColumns: string[]): RankedBuilding {
  // The empty first cell stops the library from taking the start of an id for a byte-order mark.
  const cells = Papa.parse<string[]>(`,${line}`, { delimiter: ',', newline: '\n' }).data[0].slice(1).map(cellText);
  const building: Record<string, unknown> = { row, id: cells[0] };
  for (const { column, kind, place } of READ_BACK) {
    const cell = cells.at(place) as string;
    if (kind === 'list') building[column] = cell === '' ? [] : cell.split(' ');
    else if (cell !== '') building[column] = kind === 'number' ? Number(cell) : cell;
  }
  building.groups = Object.fromEntries(groupColumns.map((column, index) => [column, cells[COLUMNS.length + index]]));
  return building as RankedBuilding;
}
