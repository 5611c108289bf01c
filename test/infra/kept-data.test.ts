import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import {
  CreateTableCommand,
  DeleteTableCommand,
  DynamoDBClient,
  ListTablesCommand,
  PutItemCommand,
  ScanCommand,
} from '@aws-sdk/client-dynamodb';
import { expect, onTestFinished, test, vi } from 'vitest';
import { localClientConfig } from '../../infra/local/clients.ts';
import { synthesize } from '../../infra/local/synthesis.ts';
import { Template } from '../../infra/local/template.ts';
import { expireScratch } from '../../infra/local/upkeep.ts';
import { PROJECT_ROOT } from '../../infra/sources.ts';
import { agencyWith, PATIENCE } from '../functions/support/agency.ts';
import { startAuditedStack } from '../functions/support/deployment.ts';
import { BUILDING, QUICK, register } from '../functions/support/fixtures.ts';
import { storedFor } from '../functions/support/stored.ts';
import { scratchFolder } from '../support/cli.ts';

const TABLES = ['records', 'buildings', 'tokens'];

async function startDev(data: string) {
  const child = spawn(process.execPath, [join(PROJECT_ROOT, 'infra/local/dev.ts'), '--data', data]);
  onTestFinished(() => void child.kill());
  let printed = '';
  const note = (text: Buffer) => {
    printed += text;
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', note);
  await vi.waitUntil(() => printed.includes('AWS_REGION') || child.exitCode !== null, PATIENCE);
  expect(printed).toContain('The stack is up');
  const variables = Object.fromEntries([...printed.matchAll(/export (\w+)=(.*)/g)].map(([, ...pair]) => pair));
  return { child, variables };
}

/** As a point-in-time restore does: new tables with the same keys, indexes and items. The old ones are then lost. */
async function restoreTables(endpoint: string) {
  const dynamo = new DynamoDBClient(localClientConfig(endpoint));
  for (const { name, properties } of new Template(await synthesize(), endpoint).resources('AWS::DynamoDB::Table')) {
    const TableName = `restored-${TABLES.find((kind) => name.startsWith(kind))}`;
    const { KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode } = properties;
    await dynamo.send(
      new CreateTableCommand({ TableName, KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode }),
    );
    for (const Item of (await dynamo.send(new ScanCommand({ TableName: name }))).Items) {
      await vi.waitFor(() => dynamo.send(new PutItemCommand({ TableName, Item })));
    }
    await dynamo.send(new DeleteTableCommand({ TableName: name }));
  }
  await expect.poll(async () => (await dynamo.send(new ListTablesCommand({}))).TableNames, PATIENCE).toHaveLength(3);
}

test('a kept stack outlives kill -9 in mid-job, and then runs on restored tables', async () => {
  const data = scratchFolder();
  const first = await startDev(data);
  const { FIRERISK_TOKEN: token } = first.variables;
  let agency = agencyWith(first.variables.FIRERISK_URL, 'local', token);
  const upload_id = await agency.upload(register(40));
  const schedule = await agency.ok('createSchedule', {
    body: { upload_id, every: 'year', starts_at: '2999-01-01T00:00:00Z' },
  });
  const done = await agency.assess({ buildings: [BUILDING], options: QUICK });
  const bundle = await agency.bundle(done.id);
  const { id } = await agency.ok('createAssessment', { body: { upload_id, options: { ...QUICK, shard_size: 2 } } });
  await vi.waitUntil(async () => (await agency.read(id)).progress?.shards_done, { ...PATIENCE, interval: 10 });
  const killedAt = Date.now();
  await (first.child.kill('SIGKILL') && once(first.child, 'exit'));

  const second = await startDev(data);
  expect(second.variables.FIRERISK_TOKEN).toBe(token);
  await expect(startAuditedStack({ data })).rejects.toThrow('Another stack is using');
  agency = agencyWith(second.variables.FIRERISK_URL, 'local', token);
  const resumed = await agency.ended(id);
  expect(resumed).toMatchObject({ status: 'succeeded', attempt: 1, totals: { assessed: 40 } });
  expect(Date.parse(resumed.ended_at)).toBeGreaterThan(killedAt);
  await restoreTables(second.variables.AWS_ENDPOINT_URL);
  await (second.child.kill() && once(second.child, 'exit'));

  const settings = Object.fromEntries(TABLES.map((kind) => [`${kind}_table`, `restored-${kind}`]));
  const stack = await startAuditedStack({ data, settings, concurrency: 1 });
  onTestFinished(() => stack.stop());
  agency = agencyWith(stack.url, 'local', token);
  expect((await agency.assess({ buildings: [BUILDING], options: QUICK, since_assessment_id: done.id })).status).toBe(
    'succeeded',
  );
  expect((await agency.ok('getBuildingHistory', { path: { building_id: 'A' } })).items).toHaveLength(2);
  expect((await agency.ok('listSchedules')).items).toEqual([schedule]);
  expect(JSON.stringify(stack.template.resources('AWS::IAM::Policy'))).toContain('table/restored-records/index/due');

  const scratch = async () => (await storedFor(stack, 'local')).filter((key) => key.startsWith('scratch/'));
  expect(await scratch()).not.toEqual([]);
  await expireScratch(stack.template, stack.clientConfig, new Date(Date.now() + 31 * 86_400_000));
  expect(await scratch()).toEqual([]);
  expect(await agency.bundle(done.id)).toEqual(bundle);
});
