import type { BuildingInput } from '../../building/fields.ts';
import { quote } from '../../tables/cells/values.ts';
import { type Cell, isFilled, textOf } from '../../tables/records.ts';
import type { Rejection } from '../register.ts';
import type { CellReader, Reading } from './reading.ts';
import { worstWall } from './walls.ts';

/** Where a field's values come from. */
export interface Source {
  field: string;
  /** For messages. */
  column: string;
  places: number[];
  read: CellReader;
  /** Stands in for an unknown value. */
  fallback?: Reading['value'];
}

export type Fault = Pick<Rejection, 'column' | 'value' | 'cause'>;

/** What a row's cells say, before the row is judged. */
export interface Draft {
  building: BuildingInput & { id: string };
  defaulted: string[];
  flags: string[];
  fault?: Fault;
  notHome?: string;
}

function cellOf({ places }: Source, cells: Cell[]): Cell {
  if (places.length !== 1)
    return places
      .map((place) => textOf(cells[place]))
      .filter(isFilled)
      .join(' ');
  const cell = cells[places[0]] ?? '';
  return typeof cell === 'string' && cell !== '' ? cell.trim() : cell;
}

/** By way of entries, since the names of findings and appliances are the user's. */
function addNested(building: BuildingInput, nested: Map<string, Reading['value']>, flags: string[]): void {
  const findings: [string, boolean][] = [];
  const appliances: [string, { count: number; hours_per_year?: number }][] = [];
  for (const [field, value] of nested) {
    const name = field.slice(field.indexOf('.') + 1);
    if (typeof value === 'boolean') findings.push([name, value]);
    else if (field.endsWith('.count')) {
      const hours = nested.get(field.replace(/count$/, 'hours_per_year'));
      const use = { count: Number(value), ...(hours !== undefined && { hours_per_year: Number(hours) }) };
      appliances.push([name.replace(/\.count$/, ''), use]);
    } else if (!nested.has(field.replace(/hours_per_year$/, 'count')) && !flags.includes('appliance_count_missing')) {
      flags.push('appliance_count_missing');
    }
  }
  if (findings.length > 0) building.findings = Object.fromEntries(findings);
  if (appliances.length > 0) building.appliances = Object.fromEntries(appliances);
}

function settleCoordinates({ building, flags }: Draft): void {
  const { latitude, longitude } = building;
  const isZero = latitude === 0 && longitude === 0;
  if (!isZero && (latitude === undefined) === (longitude === undefined)) return;
  flags.push(isZero ? 'coordinates_zero' : 'coordinates_incomplete');
  building.latitude = undefined;
  building.longitude = undefined;
}

/** Every building starts as a copy of this: objects of one shape are several times faster to fill and to read. */
export function blankBuilding(sources: Source[]): Draft['building'] {
  const keys = sources.flatMap(({ field }) =>
    field === 'coordinates' ? ['latitude', 'longitude'] : field.split('.')[0],
  );
  const unknowns = keys.filter((key) => key !== 'id' && key !== 'residential').map((key) => [key, undefined]);
  return Object.fromEntries([['id', ''], ...unknowns]);
}

export function readFields(sources: Source[], blank: Draft['building'], cells: Cell[]): Draft {
  const draft: Draft = { building: { ...blank }, defaulted: [], flags: [] };
  const values: Record<string, unknown> = draft.building;
  let nested: Map<string, Reading['value']> | undefined;
  for (const source of sources) {
    const cell = cellOf(source, cells);
    if (cell === '' && source.fallback === undefined) continue;
    const { field, column, fallback } = source;
    const reading = cell === '' ? undefined : source.read(cell);
    if (reading?.fault) draft.fault ??= { column, value: String(cell), cause: reading.fault };
    if (reading?.notHome) draft.notHome ??= `not a home: ${column} is ${quote(String(cell))}`;
    if (reading?.flag) draft.flags.push(reading.flag);
    const value = reading?.value ?? fallback;
    if (value === undefined) continue;
    if (reading?.value === undefined) draft.defaulted.push(field);
    if (Array.isArray(value)) [values.latitude, values.longitude] = value;
    else if (field.includes('.')) nested = (nested ?? new Map()).set(field, value);
    else values[field] = field === 'wall' && reading?.value ? worstWall([values.wall, value]) : value;
  }
  if (nested) addNested(draft.building, nested, draft.flags);
  settleCoordinates(draft);
  return draft;
}
