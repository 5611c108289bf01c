#!/usr/bin/env node
import { Command } from 'commander';
import project from '../package.json' with { type: 'json' };
import { runCommand, withExitCodes } from './terminal/run-command.ts';

const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['assess', async () => (await import('./portfolio/assess.ts')).addAssess],
  ['check', async () => (await import('./portfolio/check.ts')).addCheck],
  ['study', async () => (await import('./study/command.ts')).addStudy],
  ['submit', async () => (await import('./service/command.ts')).addService],
  ['inspect', async () => (await import('./methods/inspect/command.ts')).addInspect],
  ['lopa', async () => (await import('./methods/lopa/command.ts')).addLopa],
  ['ignition', async () => (await import('./methods/ignition/command.ts')).addIgnition],
  ['fault-tree', async () => (await import('./methods/fault-tree.ts')).addFaultTree],
  ['bayes', async () => (await import('./methods/bayes.ts')).addBayes],
  ['smoke', async () => (await import('./methods/smoke.ts')).addSmoke],
  ['criteria', async () => (await import('./methods/criteria.ts')).addCriteria],
  ['sample', async () => (await import('./portfolio/sample.ts')).addSample],
]);

const program = withExitCodes(new Command('firerisk').description(project.description).version(project.version));
// Loading only the command that was asked for keeps start-up short.
const asked = COMMANDS.get(process.argv[2]);
for (const load of asked ? [asked] : COMMANDS.values()) (await load())(program);
await runCommand(program);
