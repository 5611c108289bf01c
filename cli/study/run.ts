import { validate } from '../../core/common/validate.ts';
import { type StudyInput, studyInput, studySettings } from '../../core/study/input.ts';
import { runStudy, type Study } from '../../core/study/study.ts';
import { readDocumentWithModels } from '../files/disk.ts';
import { print, printJson, printNotice } from '../terminal/print.ts';
import { describeStudy } from './describe.ts';
import { replaceStudy } from './folder.ts';

export interface StudyFlags {
  out?: string;
  settings?: string;
  seed?: number;
  samples?: number;
  years?: number;
  json?: boolean;
}

/** Each key that the file gives replaces the study's own. Parameters are replaced one by one. */
function withSettingsFile(own: StudyInput['settings'], path: string): StudyInput['settings'] {
  const written = readDocumentWithModels(path) ?? {};
  validate(studySettings, written, path);
  const given = written as { parameters?: object };
  return validate(studySettings, { ...own, ...given, parameters: { ...own.parameters, ...given.parameters } }, path);
}

function readStudy(file: string, flags: StudyFlags): StudyInput {
  const input = validate(studyInput, readDocumentWithModels(file), file);
  const settings = flags.settings === undefined ? input.settings : withSettingsFile(input.settings, flags.settings);
  return {
    ...input,
    settings: { ...settings, samples: flags.samples ?? settings.samples },
    seed: flags.seed ?? input.seed,
    years: flags.years ?? input.years,
  };
}

async function writeStudy(input: StudyInput, folder: string): Promise<Study> {
  const { studyFiles } = await import('../../core/report/study/files.ts');
  const { study, files } = studyFiles(input);
  replaceStudy(folder, files);
  printNotice(`Wrote report.html, study.json, the tables and plots/ in ${folder}`);
  return study;
}

export async function runStudyCommand(file: string, flags: StudyFlags): Promise<void> {
  const input = readStudy(file, flags);
  const study = flags.out === undefined ? runStudy(input) : await writeStudy(input, flags.out);
  if (flags.json) printJson(study);
  else print(...describeStudy(study));
}
