import type { StudyInput } from '../../study/input.ts';
import { runStudy, type Study } from '../../study/study.ts';
import { studyTables } from '../../study/tables.ts';
import { studyReportFiles } from './report.ts';

/** A study and its files, by path. The same input gives the same bytes. */
export function studyFiles(input: StudyInput): { study: Study; files: Record<string, string> } {
  const study = runStudy(input);
  const json = `${JSON.stringify(study, null, 2)}\n`;
  return { study, files: { 'study.json': json, ...studyTables(study), ...studyReportFiles(study) } };
}
