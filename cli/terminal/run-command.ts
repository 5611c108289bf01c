import { type Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../../core/common/errors.ts';
import { printNotice } from './print.ts';

const EXIT_OUR_FAILURE = 1;
const EXIT_BAD_INPUT = 2;

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof InputError) {
    printNotice(`error: ${error.message}`);
    return EXIT_BAD_INPUT;
  }
  printNotice(
    `firerisk failed: ${process.env.FIRERISK_DEBUG && error instanceof Error ? error.stack : messageOf(error)}`,
  );
  return EXIT_OUR_FAILURE;
}

/** Call it before adding subcommands, which inherit these. */
export function withExitCodes(command: Command): Command {
  return command.showHelpAfterError('(add --help for the options)').exitOverride();
}

export async function runCommand(command: Command): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    process.exit(error.code === 'EPIPE' ? 0 : exitCodeFor(error));
  });
  try {
    await command.parseAsync();
  } catch (error) {
    process.exitCode = exitCodeFor(error);
  }
}
