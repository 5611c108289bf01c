// `npm run dev`: the embedded stack, until Ctrl+C.
import { Command } from 'commander';
import { wholeNumberBetween } from '../../cli/terminal/arguments.ts';
import { print, printNotice } from '../../cli/terminal/print.ts';
import { localEnvironment } from './clients.ts';
import { runScript } from './script.ts';
import { startStack } from './stack.ts';

/** Far oftener than on AWS, so that a new schedule can be seen to run. */
const TICK_EVERY_MS = 5000;

const exports = (variables: Record<string, string>): string[] =>
  Object.entries(variables).map(([name, value]) => `  export ${name}=${value}`);

async function serve({ port, logs }: { port?: number; logs?: boolean }): Promise<void> {
  const stack = await startStack({ port, tickEveryMs: TICK_EVERY_MS, onLog: logs ? printNotice : undefined });
  print(
    'The stack is up, and keeps its data in memory until Ctrl+C. In another terminal:',
    '',
    ...exports({ FIRERISK_URL: stack.url, FIRERISK_TOKEN: await stack.issueToken('local') }),
    '  npx firerisk submit examples/portfolio.csv --out out/example',
    '',
    'To act as its operator, with "firerisk token" or an AWS SDK:',
    '',
    ...exports({
      FIRERISK_TOKENS_TABLE: stack.template.output('TokensTable'),
      ...localEnvironment(stack.clientConfig.endpoint, 'operator'),
    }),
  );
}

await runScript(
  new Command('npm run dev --')
    .description('run the whole service on this machine')
    .option('--port <n>', "the API's port on 127.0.0.1 (default: any free one)", wholeNumberBetween(1, 65_535))
    .option('--logs', "print the functions' logs")
    .action(serve),
);
