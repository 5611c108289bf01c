import type { Command } from 'commander';
import { addAssessmentCommands } from '../service/assessment-commands.ts';
import { addScheduleCommands } from '../service/schedule-commands.ts';
import { addTokenCommands } from '../service/token-commands.ts';

export function addService(program: Command): void {
  addAssessmentCommands(program);
  addScheduleCommands(program);
  addTokenCommands(program);
}
