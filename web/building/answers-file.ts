import type { BuildingInput } from '../../core/building/fields.ts';
import { csvHeader, csvLine } from '../../core/tables/writing/csv-cells.ts';

export type KeptAnswers = [id: string, answers: BuildingInput][];

/** A row for each building, as a file to join. A blank leaves the register's value as it is. */
export function answersCsv(kept: KeptAnswers): string {
  const rows = kept.map(([id, { findings, ...fields }]) => new Map(Object.entries({ id, ...fields, ...findings })));
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const cell = (value: unknown): string | number | undefined =>
    typeof value === 'boolean' ? (value ? 'yes' : 'no') : (value as string | number | undefined);
  return csvHeader(columns) + rows.map((row) => csvLine(columns.map((column) => cell(row.get(column))))).join('');
}
