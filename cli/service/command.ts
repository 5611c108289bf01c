import type { Command } from 'commander';
import { addAgencyCommands } from './agency-commands.ts';
import { addAssessmentCommands } from './assessment-commands.ts';
import { addScheduleCommands } from './schedule-commands.ts';
import { addTokenCommands } from './token-commands.ts';
import { addUploadCommands } from './upload-commands.ts';

export function addService(program: Command): void {
  addAssessmentCommands(program);
  addScheduleCommands(program);
  addUploadCommands(program);
  addTokenCommands(program);
  addAgencyCommands(program);
}
