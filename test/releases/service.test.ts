// What a release's service stored, loaded into today's stack.
import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildingFnPlot } from '../../core/report/fn-plot.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { type Agency, agencyWith } from '../functions/support/agency.ts';
import { startAuditedStack } from '../functions/support/deployment.ts';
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
  await agency.ok('getBuildingHistory', { path: { building_id: building.id } });
  for (const id of [assessment_id, study_id]) expect(await agency.bundle(id)).toHaveProperty(['report.html']);
});

test('an idempotency key still gives its assessment', async () => {
  const body = releaseJson('service/inputs/assessment-request.json');
  const repeat = await agency.ok('createAssessment', { body, headers: { 'idempotency-key': idempotency_key } });
  expect(repeat).toMatchObject({ id: assessment_id, status: 'succeeded' });
});

test("the schedule runs with today's defaults, and lays the changes from an old run to the settings", async () => {
  await new DynamoDBClient(stack.clientConfig).send(
    new PutItemCommand({
      TableName: stack.functions.api.resource.properties.Environment.Variables.RECORDS_TABLE,
      Item: {
        ...releaseJson('service/dynamodb/records.json').find(({ id }) => id?.S === schedule_id),
        last_assessment_id: { S: assessment_id },
      },
    }),
  );
  await stack.tick(new Date('2030-01-31'));
  const [{ id }] = (await agency.ok('listAssessments')).items;
  expect(await agency.ended(id)).toMatchObject({ status: 'succeeded', schedule_id, totals: { assessed: 12 } });
  const [files, old] = [await agency.bundle(id), await agency.bundle(assessment_id)];
  const manifest = JSON.parse(files['manifest.json']);
  expect(manifest).toMatchObject({ seed: 7, mapping: { id: 'REF' } });
  expect(manifest.settings).toEqual(resolveSettings());
  const { changes } = JSON.parse(files['summary.json']);
  const sameModel = JSON.stringify(JSON.parse(old['manifest.json']).settings) === JSON.stringify(manifest.settings);
  expect(changes).toMatchObject({
    new: 0,
    gone: 0,
    causes: { data: 0, settings: sameModel ? 0 : 12 - changes.unchanged },
  });
});
