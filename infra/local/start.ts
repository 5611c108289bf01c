// `npm start`: one register through the embedded stack, over HTTP.
import { accessSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { atPath } from '../../cli/files/disk.ts';
import { addRunOptions, runOptionsFrom } from '../../cli/portfolio/run-options.ts';
import { ServiceClient } from '../../cli/service/client.ts';
import { type SubmitFlags, submit } from '../../cli/service/submit.ts';
import { wholeNumberBetween } from '../../cli/terminal/arguments.ts';
import { printNotice } from '../../cli/terminal/print.ts';
import { PROJECT_ROOT } from '../sources.ts';
import { runScript } from './script.ts';
import { startStack } from './stack.ts';

const EXAMPLE = { file: join(PROJECT_ROOT, 'examples/portfolio.csv'), groupBy: ['district'] };

async function start(file: string | undefined, flags: SubmitFlags & { threads?: number }): Promise<void> {
  // A slip in the command is reported before the wait.
  if (file !== undefined) atPath('read', file, () => accessSync(file));
  runOptionsFrom(flags);
  printNotice('Starting the stack on 127.0.0.1...');
  const stack = await startStack({
    concurrency: flags.threads,
    onLog: process.env.FIRERISK_DEBUG ? printNotice : undefined,
  });
  try {
    const client = new ServiceClient(stack.url, await stack.issueToken('local'));
    await submit(client, file ?? EXAMPLE.file, file === undefined ? { groupBy: EXAMPLE.groupBy, ...flags } : flags);
  } finally {
    await stack.stop();
  }
}

// npm runs a script in the project's folder, but the user's paths start from their own.
process.chdir(process.env.INIT_CWD ?? '.');
process.env.no_proxy = '*';

const command = new Command('npm start --')
  .description('assess a register through the whole service, run on this machine')
  .argument('[file]', 'the register (default: the example portfolio)')
  .option('--out <folder>', 'where to write the bundle; an earlier one there is replaced', 'out/example');
await runScript(
  addRunOptions(command)
    .option('--since <bundle>', "an earlier run's folder or zip: list what has changed, and why")
    .option('--threads <n>', 'workers at once (default: one for each core)', wholeNumberBetween(1, 256))
    .option('--json', 'print summary.json')
    .addHelpText('after', '\nExample:\n  npm start -- register.csv --out out/results --map id=REF')
    .action(start),
);
