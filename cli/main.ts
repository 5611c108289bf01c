#!/usr/bin/env node
import { Command } from 'commander';
import project from '../package.json' with { type: 'json' };
import { runCommand, withExitCodes } from './run-command.ts';

const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['assess', async () => (await import('./commands/assess.ts')).addAssess],
  ['check', async () => (await import('./commands/check.ts')).addCheck],
  ['study', async () => (await import('./commands/study.ts')).addStudy],
  ['submit', async () => (await import('./commands/service.ts')).addService],
  ['inspect', async () => (await import('./commands/inspect.ts')).addInspect],
  ['lopa', async () => (await import('./commands/lopa.ts')).addLopa],
  ['ignition', async () => (await import('./commands/ignition.ts')).addIgnition],
  ['fault-tree', async () => (await import('./commands/fault-tree.ts')).addFaultTree],
  ['bayes', async () => (await import('./commands/bayes.ts')).addBayes],
  ['smoke', async () => (await import('./commands/smoke.ts')).addSmoke],
  ['criteria', async () => (await import('./commands/criteria.ts')).addCriteria],
  ['sample', async () => (await import('./commands/sample.ts')).addSample],
]);

const program = withExitCodes(new Command('firerisk').description(project.description).version(project.version));
// Loading only the command that was asked for keeps start-up short.
const asked = COMMANDS.get(process.argv[2]);
for (const load of asked ? [asked] : COMMANDS.values()) (await load())(program);
await runCommand(program);
