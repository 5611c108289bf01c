import { beforeAll, expect, test } from 'vitest';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { ROUTES } from '../../events/routes.ts';
import { STALL_MINUTES } from '../../functions/jobs/state.ts';
import { consolePage } from '../../infra/console-page.ts';
import { synthesize } from '../../infra/local/synthesis.ts';
import { Template } from '../../infra/local/template.ts';

let template: Template;
const all = (type: string) => {
  const resources = template.resources(type);
  expect(resources.length, type).toBeGreaterThan(0);
  return resources;
};
const statementsOf = (type: string) => all(type).map(({ properties }) => properties.PolicyDocument.Statement);

// Synthesis fails on any finding of cdk-nag's that has no reason against it.
beforeAll(async () => {
  template = new Template(await synthesize(), 'http://127.0.0.1');
});

test('data is private, encrypted, recoverable, and outlives the stack', () => {
  for (const { properties, deletionPolicy } of all('AWS::S3::Bucket')) {
    expect(Object.values(properties.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(properties.BucketEncryption).toBeDefined();
    expect(deletionPolicy).toBe('Retain');
  }
  for (const table of all('AWS::DynamoDB::Table')) {
    expect(table).toMatchObject({
      deletionPolicy: 'Retain',
      properties: {
        SSESpecification: { SSEEnabled: true },
        PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      },
    });
  }
  for (const { properties } of all('AWS::SQS::Queue')) expect(properties.SqsManagedSseEnabled).toBe(true);
});

test.each([
  ['AWS::S3::Bucket', 'AWS::S3::BucketPolicy'],
  ['AWS::SQS::Queue', 'AWS::SQS::QueuePolicy'],
  ['AWS::SNS::Topic', 'AWS::SNS::TopicPolicy'],
])('each %s refuses a call without TLS', (type, policyType) => {
  const denial = { Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } };
  expect(statementsOf(policyType)).toEqual(
    all(type).map(() => expect.arrayContaining([expect.objectContaining(denial)])),
  );
});

test('a browser may send parts to the bucket and read their ETags, and no more', () => {
  const [{ properties }] = all('AWS::S3::Bucket').filter(({ name }) => name === template.output('DataBucket'));
  expect(properties.CorsConfiguration.CorsRules).toMatchObject([{ AllowedMethods: ['PUT'], ExposedHeaders: ['ETag'] }]);
});

test("a base map opens the console's policy to pictures from its host alone", () => {
  const { policy } = consolePage({ base_map_url: 'https://tiles.invalid/city/{z}/{x}/{y}.png?key=1' });
  expect(policy.split('; ').filter((rule) => rule.includes('invalid'))).toEqual([
    'img-src data: https://tiles.invalid',
  ]);
});

test('only scratch objects expire, and long after the last retry', () => {
  const [{ properties }] = all('AWS::S3::Bucket').filter(({ name }) => name === template.output('DataBucket'));
  const expiring = properties.LifecycleConfiguration.Rules.filter(({ ExpirationInDays }) => ExpirationInDays);
  expect(expiring.map(({ Prefix }) => Prefix)).toEqual(['scratch/']);
  expect(expiring[0].ExpirationInDays).toBeGreaterThan(SERVICE_LIMITS.retry_days + 7);
});

test('no grant is a wildcard beyond one prefix, and no function can write a token or destroy a version of an object', () => {
  for (const { Action, Resource } of statementsOf('AWS::IAM::Policy').flat()) {
    expect([Action].flat().join()).not.toMatch(/\*|s3:DeleteObjectVersion|s3:DeleteBucket/);
    for (const arn of [Resource].flat()) expect(arn).toMatch(/^[^*]+$|^arn:aws:s3:::\w+\/\w+\/\*$/);
    if ([Resource].flat().join().includes(template.output('TokensTable'))) expect(Action).toBe('dynamodb:GetItem');
  }
});

test('each queue has a capped consumer with time to finish, and each dead-letter queue an alarm', () => {
  const [undelivered] = all('AWS::SQS::Queue').filter(({ name }) => name.startsWith('undelivered'));
  const queues = all('AWS::SQS::Queue').filter(({ name }) => name !== undelivered.name);
  const deadLetterArns = queues.flatMap(({ properties }) => properties.RedrivePolicy?.deadLetterTargetArn ?? []);
  expect(new Set(deadLetterArns).size).toBe(queues.length / 2);
  const alarms = JSON.stringify(all('AWS::CloudWatch::Alarm'));
  for (const watched of ['JobsStuck', 'ScheduledRunsFailed', 'Throttles', undelivered.name])
    expect(alarms).toContain(watched);
  for (const { name, arn, properties } of queues) {
    const [mapping] = all('AWS::Lambda::EventSourceMapping').filter((each) => each.properties.EventSourceArn === arn);
    const [consumer] = all('AWS::Lambda::Function').filter((each) => each.name === mapping.properties.FunctionName);
    expect(mapping.properties.FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
    expect(mapping.properties.ScalingConfig.MaximumConcurrency).toBeLessThanOrEqual(10);
    expect(consumer.properties.Runtime).toBe(`nodejs${process.versions.node.split('.')[0]}.x`);
    expect(properties.VisibilityTimeout).toBeGreaterThanOrEqual(6 * consumer.properties.Timeout);
    expect(properties.VisibilityTimeout).toBeLessThan(STALL_MINUTES * 60);
    if (deadLetterArns.includes(arn)) expect(alarms).toContain(name);
  }
});

test('the API has the routes of the contracts and the console, needs TLS 1.2, is throttled, and logs no headers', () => {
  expect(all('AWS::ApiGateway::RestApi')[0].properties.SecurityPolicy).toBe('SecurityPolicy_TLS13_1_2_2021_06');
  expect(all('AWS::ApiGateway::Method')).toHaveLength(Object.keys(ROUTES).length + 1);
  const [{ properties }] = all('AWS::ApiGateway::Stage');
  expect(properties.MethodSettings).toMatchObject([{ ThrottlingRateLimit: 50, DataTraceEnabled: false }]);
  expect(properties.AccessLogSetting.Format).not.toMatch(/header|authoriz/i);
});
