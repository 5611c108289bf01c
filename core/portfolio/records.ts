import type { BuildingInput } from '../building/fields.ts';
import type { BuildingResult } from '../building/result.ts';
import { ModelError } from '../common/errors.ts';
import { significant } from '../common/numbers.ts';
import type { RegisterRow } from '../intake/register.ts';
import type { BuildingRecord } from './summary.ts';

export type AcceptedRow = Extract<RegisterRow, { status: 'accepted' }>;

/** A number as results store it. Counts keep every digit. */
export function rounded(value: number): number {
  if (Number.isInteger(value)) return value;
  if (!Number.isFinite(value)) throw new ModelError('the calculation gave a value that is not a finite number');
  return significant(value);
}

/** A copy with every number rounded, and without the fields that have no value. */
export function roundedCopy<Value>(value: Value): Value {
  if (typeof value === 'number') return rounded(value) as Value;
  if (Array.isArray(value)) return value.map(roundedCopy) as Value;
  if (value === null || typeof value !== 'object') return value;
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return Object.fromEntries(entries.map(([key, entry]) => [key, roundedCopy(entry)])) as Value;
}

/** The building as it stands some years after its register was drawn up. An unknown age stays unknown. */
export function aged(building: BuildingInput, elapsedYears: number): BuildingInput {
  const years = building.years_since_maintenance;
  if (years === undefined || elapsedYears === 0) return building;
  return { ...building, years_since_maintenance: years + elapsedYears };
}

/** The engine's result, with what was defaulted and flagged while the row was read. */
export function withIntakeNotes(result: BuildingResult, { defaulted, flags }: AcceptedRow): BuildingResult {
  if (defaulted.length + flags.length === 0) return result;
  return {
    ...result,
    defaulted: [...new Set([...defaulted, ...result.defaulted])],
    flags: [...new Set([...flags, ...result.flags])],
  };
}

export function buildRecord(row: AcceptedRow, result: BuildingResult, groupColumns: string[]): BuildingRecord {
  const { id, name, latitude, longitude } = row.building;
  return {
    row: row.row,
    id,
    ...(name !== undefined && { name }),
    ...(latitude !== undefined && { latitude }),
    ...(longitude !== undefined && { longitude }),
    groups: Object.fromEntries(groupColumns.map((column, index) => [column, row.groups[index]])),
    ...roundedCopy(result),
  };
}
