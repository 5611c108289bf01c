#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../core/common/errors.ts';
import project from '../package.json' with { type: 'json' };
import { addAssess } from './commands/assess.ts';
import { addBayes } from './commands/bayes.ts';
import { addCheck } from './commands/check.ts';
import { addCriteria } from './commands/criteria.ts';
import { addFaultTree } from './commands/fault-tree.ts';
import { addIgnition } from './commands/ignition.ts';
import { addInspect } from './commands/inspect.ts';
import { addLopa } from './commands/lopa.ts';
import { addSample } from './commands/sample.ts';
import { addService } from './commands/service.ts';
import { addSmoke } from './commands/smoke.ts';
import { addStudy } from './commands/study.ts';
import { printNotice } from './print.ts';

const EXIT_OUR_FAILURE = 1;
const EXIT_BAD_INPUT = 2;

// Each command imports its engine only when it runs, which keeps start-up short.
const COMMANDS = [
  addAssess,
  addCheck,
  addStudy,
  addService,
  addInspect,
  addLopa,
  addIgnition,
  addFaultTree,
  addBayes,
  addSmoke,
  addCriteria,
  addSample,
];

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof InputError) {
    printNotice(`error: ${error.message}`);
    return EXIT_BAD_INPUT;
  }
  const detail = error instanceof Error ? (process.env.FIRERISK_DEBUG ? error.stack : error.message) : error;
  printNotice(`firerisk failed: ${detail}`);
  return EXIT_OUR_FAILURE;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? 0 : exitCodeFor(error));
});

const program = new Command('firerisk')
  .description(project.description)
  .version(project.version)
  .showHelpAfterError('(add --help for the options)')
  .exitOverride();
for (const add of COMMANDS) add(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
