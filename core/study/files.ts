import { studyReportFiles } from '../report/study/report.ts';
import type { StudyInput } from './input.ts';
import { runStudy, type Study } from './study.ts';
import { studyTables } from './tables.ts';

/** A study and its files, by path. The same input gives the same bytes. */
export function studyFiles(input: StudyInput): { study: Study; files: Record<string, string> } {
  const study = runStudy(input);
  const json = `${JSON.stringify(study, null, 2)}\n`;
  return { study, files: { 'study.json': json, ...studyTables(study), ...studyReportFiles(study) } };
}
