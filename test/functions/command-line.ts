import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { localEnvironment } from '../../infra/local/clients.ts';
import { scratchFile, scratchFolder } from '../support/cli.ts';
import { type Agency, newAgency, send } from './support/agency.ts';
import type { Deployment } from './support/deployment.ts';
import { BUILDING, QUICK, register, run } from './support/fixtures.ts';

/** The end-to-end tests that go through the firerisk command. They share the others' deployment. */
export function testCommandLine(opened: () => Deployment) {
  let deployment: Deployment;
  let agency: Agency;
  beforeAll(async () => {
    deployment = opened();
    agency = await newAgency(deployment);
  });

  const firerisk = (args: string[], token = agency.token) =>
    run('cli/main.ts', args, { FIRERISK_URL: deployment.url, FIRERISK_TOKEN: token });

  const filesIn = (folder: string) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name !== 'manifest.json' && statSync(join(folder, name)).isFile())
      .sort()
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

  test('submit sends a file of several parts, one to join and a log, and writes and prints what assess does', async () => {
    const padding = 'x'.repeat(SERVICE_LIMITS.upload_part_bytes / 90);
    const file = scratchFile(
      'big.csv',
      register(100).replace('ward\n', 'ward,notes\n').replace(/\d$/gm, `$&,${padding}`),
    );
    expect(statSync(file).size).toBeGreaterThan(SERVICE_LIMITS.upload_part_bytes);
    const [local, served] = [scratchFolder(), scratchFolder()];
    const options = [
      file,
      '--join',
      scratchFile('survey.csv', 'id,detection\n001,no\n'),
      '--incidents',
      scratchFile('fires.csv', 'when,block\n2020-01-15,001\n2021-06-15,001\n'),
      '--incident-map',
      'id=block',
      '--group-by',
      'ward',
      '--seed',
      '7',
      '--json',
    ];
    const assessed = await firerisk(['assess', ...options, '--out', local, '--threads', '1']);
    const submitted = await firerisk(['submit', ...options, '--out', served, '--shard-size', '33']);
    expect(submitted, submitted.stderr).toMatchObject({ status: 0, stdout: assessed.stdout });
    expect(JSON.parse(submitted.stdout)).toMatchObject({ assessed: 100, learning: { matched: 2 } });
    expect(filesIn(served)).toEqual(filesIn(local));
  });

  test('status and download follow a job, and submit --since compares with its folder', async () => {
    const [file, out] = [scratchFile('a.csv', register(3)), scratchFolder()];
    const id = (await firerisk(['submit', file])).stdout.trim();
    expect((await firerisk(['status', id, '--wait'])).stdout).toContain('3 of 3 rows assessed');
    expect((await firerisk(['download', id, '--out', out])).stdout).toContain('Highest risks');
    writeFileSync(file, register(4));
    const { stdout } = await firerisk(['submit', file, '--since', out, '--out', out, '--json']);
    expect(JSON.parse(stdout).changes).toMatchObject({ new: 1, gone: 0, unchanged: 3 });
  });

  test('submit --check prints what check does', async () => {
    const options = [scratchFile('a.csv', `${register(3)}bad,3,many,,,\n`), '--where', 'sprinklers=none', '--json'];
    const { stdout } = await firerisk(['check', ...options]);
    expect(await firerisk(['submit', '--check', ...options])).toMatchObject({ status: 0, stdout });
  });

  test('submit runs a study as a job, and writes what the study command does', async () => {
    const file = scratchFile('study.yaml', JSON.stringify({ building: BUILDING, ...QUICK }));
    const [local, served] = [scratchFolder(), scratchFolder()];
    const studied = await firerisk(['study', file, '--out', local, '--json']);
    const submitted = await firerisk(['submit', file, '--out', served, '--json']);
    expect(submitted, submitted.stderr).toMatchObject({ status: 0, stdout: studied.stdout });
    expect(filesIn(served).map(([name]) => name)).toContain('report.html');
    expect(filesIn(served)).toEqual(filesIn(local));
    const [{ id, kind }] = (await agency.ok('listAssessments')).items;
    expect(kind).toBe('study');
    expect((await agency.call('listBuildings', { path: { assessment_id: id } })).status).toBe(409);
  });

  test('schedule creates, replaces, changes, lists and deletes, and sends only what was chosen', async () => {
    const { token } = await newAgency(deployment);
    const schedule = async (...args: string[]) =>
      JSON.parse((await firerisk(['schedule', ...args, '--json'], token)).stdout);
    const { id } = await schedule(
      'create',
      scratchFile('may.csv', register(1)),
      '--every',
      'month',
      '--starts',
      '2999-01-31',
      ...['--group-by', 'ward', '--shard-size', '5', '--settings', scratchFile('quick.yaml', 'samples: 100')],
    );
    await schedule('replace', id, scratchFile('june.csv', register(2)));
    expect(await schedule('list')).toMatchObject([{ id, name: 'june.csv', next_run_at: '2999-01-31T00:00:00.000Z' }]);
    const { options } = await schedule('change', id, '--seed', '1', '--unset', 'shard_size');
    expect(options).toEqual({ ...QUICK, group_by: ['ward'], seed: 1 });
    const { stderr } = await firerisk(['schedule', 'replace', id, '--seed', '2'], token);
    expect(stderr).toContain('this dropped group_by, settings');
    expect(await schedule('delete', id)).toEqual({ id, deleted: true });
  });

  test('token issues a token that works until it is revoked', async () => {
    const { endpoint, credentials } = deployment.clientConfig;
    const env = {
      ...localEnvironment(endpoint, credentials.accessKeyId),
      FIRERISK_TOKENS_TABLE: deployment.output('TokensTable'),
    };
    const operate = async (...args: string[]) => (await run('cli/main.ts', ['token', ...args, '--json'], env)).stdout;
    const { id, token } = JSON.parse(await operate('issue', agency.name));
    const { status } = await send(deployment.url, 'listAssessments', {
      headers: { authorization: `Bearer ${token}` },
    });
    expect(status).toBe(200);
    await operate('revoke', id);
    expect(await firerisk(['status'], token)).toMatchObject({ status: 2, stderr: expect.stringContaining('revoked') });
    expect(JSON.parse(await operate('list'))).toContainEqual(
      expect.objectContaining({ id, revoked_at: expect.any(String) }),
    );
  });
}
