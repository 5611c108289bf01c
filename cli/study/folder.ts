import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/common/errors.ts';
import { studyTables } from '../../core/study/tables.ts';
import { atPath, writeOutputs } from '../files/disk.ts';

/** The tables of the study that is in the folder now, if there is one. They differ from study to study. */
function earlierTables(folder: string): string[] | undefined {
  try {
    return Object.keys(studyTables(JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8'))));
  } catch {
    return undefined;
  }
}

/** Leaves no table of an earlier study behind, and overwrites no other file. */
export function replaceStudy(folder: string, files: Record<string, string>): void {
  const earlier = earlierTables(folder);
  const isEarlier = (name: string): boolean =>
    earlier !== undefined && (!name.endsWith('.csv') || earlier.includes(name));
  const foreign = Object.keys(files).find((name) => !isEarlier(name) && existsSync(join(folder, name)));
  if (foreign !== undefined) {
    throw new InputError(
      `${join(folder, foreign)} is not from an earlier study, and would be overwritten. Move it, or choose another --out`,
    );
  }
  for (const name of earlier ?? []) atPath('write', folder, () => rmSync(join(folder, name), { force: true }));
  writeOutputs(folder, files);
}
