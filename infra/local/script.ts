import { constants } from 'node:os';
import { type Command, CommanderError } from 'commander';
import { printNotice } from '../../cli/print.ts';
import { InputError, messageOf } from '../../core/common/errors.ts';

/** Runs an npm script's command, with the exit codes of the firerisk command. */
export async function runScript(command: Command): Promise<void> {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // Other listeners tidy up first. Exiting ends the functions' processes too.
    process.on(signal, () => setImmediate(() => process.exit(128 + constants.signals[signal])));
  }
  try {
    await command.showHelpAfterError('(add --help for the options)').exitOverride().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else {
      printNotice(`${error instanceof InputError ? 'error' : 'firerisk failed'}: ${messageOf(error)}`);
      process.exitCode = error instanceof InputError ? 2 : 1;
    }
  }
}
