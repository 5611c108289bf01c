import { constants } from 'node:os';
import type { Command } from 'commander';
import { runCommand, withExitCodes } from '../../cli/terminal/run-command.ts';

/** Runs an npm script's command, with the exit codes of the firerisk command. */
export async function runScript(command: Command): Promise<void> {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // Other listeners tidy up first. Exiting ends the functions' processes too.
    process.on(signal, () => setImmediate(() => process.exit(128 + constants.signals[signal])));
  }
  await runCommand(withExitCodes(command));
}
