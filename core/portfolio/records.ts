import { curveFields } from '../building/columns.ts';
import type { BuildingInput } from '../building/fields.ts';
import type { BuildingAssessment, ResultColumns } from '../building/result.ts';
import { roundedCopy } from '../common/rounding.ts';
import type { RegisterRow } from '../register/register.ts';
import type { BuildingRecord } from './summary.ts';

export type AcceptedRow = Extract<RegisterRow, { status: 'accepted' }>;

/** The building as it stands some years after its register was drawn up. An unknown age stays unknown. */
export function aged(building: BuildingInput, elapsedYears: number): BuildingInput {
  const years = building.years_since_maintenance;
  if (years === undefined || elapsedYears === 0) return building;
  return { ...building, years_since_maintenance: years + elapsedYears };
}

/** The engine's result, with what was defaulted and flagged while the row was read, and what it learned. */
export function withIntakeNotes(columns: ResultColumns, { defaulted, flags, learned }: AcceptedRow): ResultColumns {
  const result = learned ? { ...columns, learned_factor: learned.factor, learned_reason: learned.reason } : columns;
  if (defaulted.length + flags.length === 0) return result;
  return {
    ...result,
    defaulted: [...new Set([...defaulted, ...result.defaulted])],
    flags: [...new Set([...flags, ...result.flags])],
  };
}

export type RecordColumns = Omit<BuildingRecord, 'routes' | 'fn' | 'design_fn'>;

export function recordColumns(row: AcceptedRow, columns: ResultColumns, groupColumns: string[]): RecordColumns {
  const { id, name, latitude, longitude } = row.building;
  return {
    row: row.row,
    id,
    ...(name !== undefined && { name }),
    ...(latitude !== undefined && { latitude }),
    ...(longitude !== undefined && { longitude }),
    groups: Object.fromEntries(groupColumns.map((column, index) => [column, row.groups[index]])),
    ...roundedCopy(withIntakeNotes(columns, row)),
  };
}

export function buildRecord(
  row: AcceptedRow,
  { columns, outcome }: BuildingAssessment,
  groupColumns: string[],
): BuildingRecord {
  return { ...recordColumns(row, columns, groupColumns), ...roundedCopy(curveFields(outcome)) };
}
