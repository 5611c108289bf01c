import type { Command } from 'commander';
import { addAssessmentCommands } from './assessment-commands.ts';
import { addScheduleCommands } from './schedule-commands.ts';
import { addTokenCommands } from './token-commands.ts';

export function addService(program: Command): void {
  addAssessmentCommands(program);
  addScheduleCommands(program);
  addTokenCommands(program);
}
