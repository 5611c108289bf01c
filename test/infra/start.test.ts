import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../functions/support/fixtures.ts';
import { scratchFolder } from '../support/cli.ts';

const start = (args: string[], env: Record<string, string>) => run('infra/local/start.ts', args, env);

test("npm start gives the example's buildings as assess does, whatever the user's AWS settings", async () => {
  const folder = scratchFolder();
  // The tests' own AWS_ENDPOINT_URL is unusable, too.
  const usersSettings = { AWS_PROFILE: 'missing', AWS_USE_FIPS_ENDPOINT: 'true', AWS_REGION: 'eu-west-2' };
  const started = await start([], { INIT_CWD: folder, ...usersSettings });
  expect(started, started.stderr).toMatchObject({ status: 0, stdout: expect.stringContaining('Highest risks') });
  await run('cli/main.ts', [
    'assess',
    'examples/portfolio.csv',
    '--group-by',
    'district',
    '--out',
    join(folder, 'local'),
  ]);
  const buildingsIn = (out: string) => readFileSync(join(folder, out, 'buildings.csv'), 'utf8');
  expect(buildingsIn('out/example')).toBe(buildingsIn('local'));
});

test("npm start reads a path from the user's folder, and exits with 2 for an unusable file", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'mine.csv'), 'colour,shape\nred,round\n');
  const started = await start(['mine.csv', '--threads', '1'], { INIT_CWD: folder });
  expect(started).toMatchObject({ status: 2, stderr: expect.stringMatching(/error: mine.csv.*--map/s) });
  expect(readdirSync(folder)).toEqual(['mine.csv']);
});

test('npm start takes every option of assess', async () => {
  const optionsIn = ({ stdout }: { stdout: string }) => stdout.match(/^ {2}--[\w-]+/gm)?.sort();
  const assess = optionsIn(await run('cli/main.ts', ['assess', '--help']));
  expect(assess).toContain('  --threads');
  expect(optionsIn(await start(['--help'], {}))).toEqual(assess);
});
