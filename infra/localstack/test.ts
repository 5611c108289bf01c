// `npm run test:localstack`: the real app deployed to LocalStack, under the embedded stack's end-to-end tests.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { printNotice } from '../../cli/terminal/print.ts';
import { runScript } from '../local/script.ts';
import { deploy } from './deploy.ts';
import { EMULATOR_URL, emulatorEnvironment, requireEmulator } from './emulator.ts';
import { runTool } from './tool.ts';

async function deployAndTest(): Promise<void> {
  await requireEmulator();
  const folder = mkdtempSync(join(tmpdir(), 'firerisk-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const env = emulatorEnvironment(folder);
  const outputs = await deploy(folder, env);
  printNotice(`Testing ${outputs.Url}`);
  await runTool('vitest', ['run', '--config', 'test/infra/localstack/vitest.config.ts'], {
    ...env,
    FIRERISK_STACK_OUTPUTS: JSON.stringify(outputs),
  });
}

await runScript(
  new Command('npm run test:localstack --')
    .description(`deploy the service to LocalStack at ${EMULATOR_URL}, and run the end-to-end tests against it`)
    .addHelpText('after', '\nExample:\n  docker compose up --wait\n  npm run test:localstack')
    .action(deployAndTest),
);
