// `npm run dev`: the embedded stack, until Ctrl+C.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { wholeNumberBetween } from '../../cli/terminal/arguments.ts';
import { print, printNotice } from '../../cli/terminal/print.ts';
import { localEnvironment } from './clients.ts';
import { LOOPBACK } from './http.ts';
import { runScript } from './script.ts';
import { type LocalStack, startStack } from './stack.ts';

/** Far oftener than on AWS, so that a new schedule can be seen to run. */
const TICK_EVERY_MS = 5000;
const AGENCY = 'local';

const exports = (variables: Record<string, string>): string[] =>
  Object.entries(variables).map(([name, value]) => `  export ${name}=${value}`);

/** A kept stack has one token of its own, and not another for each start. */
async function tokenFor(stack: LocalStack, data?: string): Promise<string> {
  if (data === undefined) return stack.issueToken(AGENCY);
  const file = join(data, 'token');
  if (!statSync(file, { throwIfNoEntry: false })?.size)
    writeFileSync(file, await stack.issueToken(AGENCY), { mode: 0o600 });
  return readFileSync(file, 'utf8');
}

async function serve({ port, logs, data }: { port?: number; logs?: boolean; data?: string }): Promise<void> {
  const stack = await startStack({ port, data, tickEveryMs: TICK_EVERY_MS, onLog: logs ? printNotice : undefined });
  const proxied = process.env.http_proxy ?? process.env.HTTP_PROXY;
  const token = await tokenFor(stack, data);
  print(
    `The stack is up, and keeps its data in ${data ?? 'memory until Ctrl+C'}. This link signs in to its console:`,
    '',
    `  ${stack.url}/console/#token=${token}`,
    '',
    'Or, in another terminal:',
    '',
    ...exports({ FIRERISK_URL: stack.url, FIRERISK_TOKEN: token }),
    ...(proxied ? exports({ no_proxy: `${LOOPBACK},$no_proxy` }) : []),
    '  npx firerisk submit examples/portfolio.csv --out out/example',
    '',
    'To act as its operator, with "firerisk token", "firerisk agency" or an AWS SDK:',
    '',
    ...exports({
      FIRERISK_TOKENS_TABLE: stack.template.output('TokensTable'),
      FIRERISK_RECORDS_TABLE: stack.template.output('RecordsTable'),
      FIRERISK_BUILDINGS_TABLE: stack.template.output('BuildingsTable'),
      FIRERISK_BUCKET: stack.template.output('DataBucket'),
      ...localEnvironment(stack.clientConfig.endpoint, 'operator'),
    }),
  );
}

await runScript(
  new Command('npm run dev --')
    .description('run the whole service on this machine')
    .option('--port <n>', "the API's port on 127.0.0.1 (default: any free one)", wholeNumberBetween(1, 65_535))
    .option('--data <folder>', 'keep everything here, across restarts', (path) =>
      resolve(process.env.INIT_CWD ?? '.', path),
    )
    .option('--logs', "print the functions' logs")
    .action(serve),
);
