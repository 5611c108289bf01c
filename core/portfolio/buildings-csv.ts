import Papa from 'papaparse';
import type { BuildingResult } from '../building/result.ts';
import { cellText, csvHeader, textCell } from './csv-cells.ts';
import { type AcceptedRow, aged, rounded } from './records.ts';
import type { RankedBuilding } from './summary.ts';
import { hashText } from './text-hash.ts';

/** The columns after `id` that come from the engine's result. */
const RESULT_COLUMNS = {
  dwellings: 'number',
  occupants: 'number',
  fires_per_year: 'number',
  deaths_per_year: 'number',
  erl: 'number',
  verdict: 'text',
  design_erl: 'number',
  design_erl_without_hoe: 'number',
  design_verdict: 'text',
  erl_p05: 'number',
  erl_p95: 'number',
  verdict_p95: 'text',
  main_driver: 'text',
  best_measure: 'text',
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
} as const satisfies Record<
  Exclude<keyof BuildingResult, 'fn' | 'design_fn' | 'drivers' | 'measures'>,
  'number' | 'text' | 'list'
>;

const RESULT_NAMES = Object.keys(RESULT_COLUMNS) as (keyof typeof RESULT_COLUMNS)[];
const COLUMNS = ['id', ...RESULT_NAMES, 'name', 'latitude', 'longitude', 'years_since_maintenance', 'data_hash'];

/** Fields that say which building it is, and change nothing in its risk. */
export const LABEL_FIELDS: ReadonlySet<string> = new Set(['id', 'name', 'latitude', 'longitude']);

export function buildingsHeader(groupColumns: string[]): string {
  return csvHeader([...COLUMNS, ...groupColumns.map((column) => `group_${column}`)]);
}

export function buildingLine(row: AcceptedRow, result: BuildingResult, elapsedYears: number): string {
  const { id, name = '', latitude, longitude } = row.building;
  const cells = [textCell(id)];
  for (const column of RESULT_NAMES) cells.push(resultCell(result[column]));
  const years = aged(row.building, elapsedYears).years_since_maintenance;
  cells.push(textCell(name), `${latitude ?? ''}`, `${longitude ?? ''}`, resultCell(years), dataHash(row));
  for (const value of row.groups) cells.push(textCell(value));
  return `${cells.join(',')}\n`;
}

function resultCell(value: number | string | string[] | undefined): string {
  if (value === undefined) return '';
  if (typeof value === 'number') return `${rounded(value)}`;
  return textCell(typeof value === 'string' ? value : value.join(' '));
}

/** Changes when a value that the register gave for the building does. The letter keeps it text in a spreadsheet. */
function dataHash({ building, defaulted }: AcceptedRow): string {
  let hash = 0;
  for (const field in building) {
    if (LABEL_FIELDS.has(field) || defaulted.includes(field)) continue;
    hash += valueHash(building[field as keyof typeof building], hashText(field));
  }
  return `h${(hash >>> 0).toString(36)}`;
}

/** A sum, so that the order of the register's columns does not matter. */
function valueHash(value: unknown, nameHash: number): number {
  if (typeof value !== 'object' || value === null) return hashText(`${value}`, nameHash);
  return Object.entries(value).reduce((hash, [name, entry]) => hash + valueHash(entry, hashText(name, nameHash)), 0);
}

/** Undoes `buildingLine`, for the few rows that the report lists. */
export function rankedFromLine(line: string, row: number, groupColumns: string[]): RankedBuilding {
  const cells = Papa.parse<string[]>(`,${line}`, { delimiter: ',', newline: '\n' }).data[0].slice(1).map(cellText);
  const building: Record<string, unknown> = { row, id: cells[0] };
  const kinds = { ...RESULT_COLUMNS, name: 'text', latitude: 'number', longitude: 'number' };
  for (const [column, kind] of Object.entries(kinds)) {
    const cell = cells[COLUMNS.indexOf(column)];
    if (kind === 'list') building[column] = cell === '' ? [] : cell.split(' ');
    else if (cell !== '') building[column] = kind === 'number' ? Number(cell) : cell;
  }
  building.groups = Object.fromEntries(groupColumns.map((column, index) => [column, cells[COLUMNS.length + index]]));
  return building as RankedBuilding;
}
