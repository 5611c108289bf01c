import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../core/common/errors.ts';
import { readSmallTable, type SmallTable } from '../../core/tables/small-table.ts';
import { atPath } from './disk.ts';

const MAX_TABLE_BYTES = 32 * 2 ** 20;

export function readTableFile(path: string): Promise<SmallTable> {
  if (atPath('read', path, () => statSync(path).size) > MAX_TABLE_BYTES) {
    throw new InputError(`${path}: larger than the limit of ${MAX_TABLE_BYTES / 2 ** 20} MiB`);
  }
  const bytes = atPath('read', path, () => readFileSync(path));
  return readSmallTable(bytes, path);
}
