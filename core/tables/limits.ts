import { InputError } from '../common/errors.ts';
import { MAX_NESTING } from '../common/json.ts';

const MIB = 2 ** 20;

/** What a register may hold. A cell or a nesting past its limit costs its row; the rest refuse the file. */
export const INTAKE_LIMITS = {
  /** As stored, and again once unpacked from gzip or zip. */
  fileBytes: 2048 * MIB,
  rows: 10_000_000,
  columns: 2000,
  cellCharacters: 100_000,
  rowCharacters: 4_000_000,
  nesting: MAX_NESTING,
  /** One sheet of a workbook, unpacked. */
  sheetBytes: 1024 * MIB,
  /** A workbook's shared text, or another of the parts that are held in memory, unpacked. */
  workbookPartBytes: 128 * MIB,
  /** A format that is not read from start to end is held in memory when it comes inside a gzip or zip. */
  heldBytes: 512 * MIB,
  /** These two are always held in memory. */
  geoPackageBytes: 1024 * MIB,
  xlsBytes: 64 * MIB,
  /** One row group of a Parquet file, unpacked. */
  rowGroupBytes: 512 * MIB,
  rowGroupValues: 64_000_000,
  /** The sheets, layers or files that are looked into. */
  parts: 1000,
} as const;

export function describeBytes(bytes: number): string {
  return bytes >= 1024 * MIB ? `${bytes / (1024 * MIB)} GiB` : `${bytes / MIB} MiB`;
}

export function describeLimit(limit: 'rows' | 'columns' | 'cellCharacters' | 'rowCharacters' | 'nesting'): string {
  const unit = { rows: 'rows', columns: 'columns', nesting: 'levels' }[limit as string] ?? 'characters';
  return `the limit of ${INTAKE_LIMITS[limit].toLocaleString('en')} ${unit}`;
}

/** Empty rows take time too. A file may have as many of them as of full ones, as a double-spaced file does. */
export function checkRow(row: number, characters = 0): void {
  if (row > 2 * INTAKE_LIMITS.rows + 2) throw tooManyRows();
  if (characters > INTAKE_LIMITS.rowCharacters) {
    throw new InputError(`row ${row} is longer than ${describeLimit('rowCharacters')}`);
  }
}

export function checkSize(bytes: number, limit: number, advice = 'split it'): void {
  if (bytes > limit) throw new InputError(`larger than the limit of ${describeBytes(limit)}; ${advice}`);
}

export function tooManyRows(): InputError {
  return new InputError(`longer than ${describeLimit('rows')}; split it`);
}

export function tooManyColumns(): InputError {
  return new InputError(`wider than ${describeLimit('columns')}`);
}

export function tooManyParts(kind: string): InputError {
  return new InputError(`more than the limit of ${INTAKE_LIMITS.parts.toLocaleString('en')} ${kind}s`);
}
