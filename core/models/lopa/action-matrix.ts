import { InputError } from '../../common/errors.ts';
import type { ActionMatrix, MatrixRow } from '../../settings/action-matrix.ts';

/** A product such as 0.1 x 0.1 lands a hair above 0.01, and must still count as 0.01. */
const ROUNDING_MARGIN = 1 + 1e-9;

export function isAtOrBelow(frequency: number, limit: number): boolean {
  return frequency <= limit * ROUNDING_MARGIN;
}

export function rowsByRisingFrequency(matrix: ActionMatrix): MatrixRow[] {
  return matrix.rows.toSorted((first, second) => first.frequency_per_year - second.frequency_per_year);
}

/** Of rows by rising frequency: the one at or above a frequency, and the top one beyond them all. */
export function rowAt(rows: MatrixRow[], frequency: number): MatrixRow {
  return rows.find((row) => isAtOrBelow(frequency, row.frequency_per_year)) ?? rows[rows.length - 1];
}

/** Reads one severity's column. */
export function actionReader(matrix: ActionMatrix, severity: string): (frequencyPerYear: number) => string {
  const column = matrix.severities.indexOf(severity);
  if (column < 0) throw new InputError(`severity: "${severity}" is not one of ${matrix.severities.join(', ')}`);
  const rows = rowsByRisingFrequency(matrix);
  return (frequency) => rowAt(rows, frequency).actions[column];
}

/** `very_high` as "Very high". */
export function inWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}
