// What a release's service stored, loaded into today's stack.
import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildingFnPlot } from '../../core/report/fn-plot.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { type Agency, agencyWith } from '../functions/support/agency.ts';
import { startAuditedStack } from '../functions/support/deployment.ts';
import { storedFor } from '../functions/support/stored.ts';
import { releaseFile, releaseJson } from './support.ts';

const TOKEN = `frk_${'0'.repeat(43)}`;
const { assessment_id, study_id, schedule_id, idempotency_key } = releaseJson('service/ids.json');
const answers = Object.entries(releaseJson('service/expected/api.json'));

let stack: Awaited<ReturnType<typeof startAuditedStack>>;
let agency: Agency;

beforeAll(async () => {
  stack = await startAuditedStack({ concurrency: 1 });
  agency = agencyWith(stack.url, 'local', TOKEN);
  const [dynamo, s3] = [new DynamoDBClient(stack.clientConfig), new S3Client(stack.clientConfig)];
  for (const { name } of stack.template.resources('AWS::DynamoDB::Table')) {
    for (const Item of releaseJson(`service/dynamodb/${/records|buildings|tokens/.exec(name)}.json`)) {
      await dynamo.send(new PutItemCommand({ TableName: name, Item }));
    }
  }
  const Bucket = stack.template.output('DataBucket');
  for (const { key, metadata } of releaseJson('service/s3-objects.json')) {
    await s3.send(
      new PutObjectCommand({ Bucket, Key: key, Body: releaseFile(`service/s3/${key}`), Metadata: metadata }),
    );
  }
});
afterAll(() => stack?.stop());

test('every answer keeps its fields and values, and every plot is drawn', async () => {
  expect(answers).toHaveLength(44);
  for (const [path, { status, body }] of answers) {
    const response = await fetch(`${stack.url}/v1${path}`, { headers: { authorization: `Bearer ${TOKEN}` } });
    expect(response.status, path).toBe(status);
    if (path.endsWith('/plot')) expect(await response.text(), path).toMatch(/<svg.*<\/svg>/s);
    else expect(await response.json(), path).toMatchObject(body);
  }
});

test('old results fit the OpenAPI file, and a plot drawn now has the criteria of its verdict', async () => {
  const building = (await agency.allPages('listBuildings', { assessment_id }, 5)).at(-1);
  const plot = await agency.ok('getBuildingPlot', { path: { assessment_id, building_id: building.id } });
  expect(plot).toBe(buildingFnPlot(building, { individual: 'pd7974', societal: 'uk_hse' }));
  expect(plot).not.toBe(buildingFnPlot(building, resolveSettings().criteria));
  await agency.ok('getBuildingHistory', { path: { building_id: building.id } });
  for (const id of [assessment_id, study_id]) expect(await agency.bundle(id)).toHaveProperty(['report.html']);
});

test('old results can be filtered and ordered, though they have no index and no action', async () => {
  const list = (query: object) => agency.ok('listBuildings', { path: { assessment_id }, query });
  const { items, total } = await list({ group: 'district=South', verdict: 'alarp', order: 'storeys' });
  expect([total, ...items.map(({ id }) => id)]).toEqual([4, 'FX 05', 'FX-Ü7', 'FX-08', 'FX-06%']);
  expect((await list({ search: 'residence', order: 'ten_or_more_per_year' })).items).toMatchObject([{ id: 'FX-Ü7' }]);
  expect(await list({ action: 'routine' })).toEqual({ items: [], total: 0 });
  const { highest_risks } = JSON.parse((await agency.bundle(assessment_id))['summary.json']);
  expect((await list({ order: 'priority' })).items).toEqual(highest_risks);
});

test('old results have their report, map and reasons, and say why they have no what-if', async () => {
  const path = { assessment_id, building_id: 'FX-Ü7' };
  expect((await agency.ok('getReport', { path })).sections[0].id).toBe('answer');
  expect((await agency.ok('getReport', { path: { assessment_id: study_id } })).sections).not.toEqual([]);
  const { cells, unplaced } = await agency.ok('getMap', { path });
  const { assessed } = await agency.ok('getSummary', { path });
  expect(cells.reduce((total, { buildings }) => total + buildings, unplaced)).toBe(assessed);
  const reasons = await agency.ok('getReasons', { path });
  expect([reasons.html.includes('<svg'), reasons.given]).toEqual([true, undefined]);
  expect(await agency.call('getWhatIf', { path })).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('earlier release') },
  });
});

test('an idempotency key still gives its assessment', async () => {
  const body = releaseJson('service/inputs/assessment-request.json');
  const repeat = await agency.ok('createAssessment', { body, headers: { 'idempotency-key': idempotency_key } });
  expect(repeat).toMatchObject({ id: assessment_id, status: 'succeeded' });
});

test("the schedule runs with today's defaults, and lays the changes from an old run to the settings", async () => {
  await new DynamoDBClient(stack.clientConfig).send(
    new PutItemCommand({
      TableName: stack.template.output('RecordsTable'),
      Item: {
        ...releaseJson('service/dynamodb/records.json').find(({ id }) => id?.S === schedule_id),
        last_assessment_id: { S: assessment_id },
      },
    }),
  );
  await stack.tick(new Date('2030-01-31'));
  const [{ id }] = (await agency.ok('listAssessments')).items;
  expect(await agency.ended(id)).toMatchObject({ status: 'succeeded', schedule_id, totals: { rows: 13 } });
  const files = await agency.bundle(id);
  const manifest = JSON.parse(files['manifest.json']);
  expect(manifest).toMatchObject({ seed: 7, mapping: { id: 'REF' } });
  expect(manifest.settings).toEqual(resolveSettings());
  const { changes } = JSON.parse(files['summary.json']);
  // A row that 0.1.0 rejected may now be read, and is then new.
  const causes = { data: changes.new, settings: 12 - changes.unchanged };
  expect(changes.unchanged).toBeLessThan(12);
  expect(changes).toMatchObject({ gone: 0, causes });
});

test('an old assessment can be deleted, and its schedule keeps the options that they shared', async () => {
  await agency.ok('deleteAssessment', { path: { assessment_id } });
  const stored = await storedFor(stack, 'local');
  expect(stored.filter((key) => key.includes(assessment_id))).toEqual([]);
  const { options } = await agency.ok('getSchedule', { path: { schedule_id } });
  expect(options).toMatchObject({ seed: 7 });
  expect(options.settings).toEqual({});
});
