import { App, Stack } from 'aws-cdk-lib';
import { expect, test, vi } from 'vitest';
import { readConfiguration, stepCaps } from '../../infra/configuration.ts';
import { addEventsTopic } from '../../infra/messaging.ts';

vi.stubEnv('CDK_VALIDATION', 'false');

test("each subscriber hears of its own agency's jobs only", () => {
  const queue = 'arn:aws:sqs:us-east-1:000000000000:south';
  const subscribers = JSON.stringify({ north: ['https://north.example/hook', 'fire@north.example'], south: [queue] });
  const app = new App({ context: { subscribers } });
  addEventsTopic(new Stack(app, 'Test'), readConfiguration(app).subscribers);
  const resources = Object.values(app.synth().getStackByName('Test').template.Resources);
  expect(
    resources.filter(({ Type }) => Type === 'AWS::SNS::Subscription').map(({ Properties }) => Properties),
  ).toMatchObject([
    {
      Protocol: 'https',
      FilterPolicy: { agency: ['north'] },
      RawMessageDelivery: true,
      DeliveryPolicy: { healthyRetryPolicy: { numRetries: 60, minDelayTarget: 60, maxDelayTarget: 60 } },
      RedrivePolicy: { deadLetterTargetArn: expect.anything() },
    },
    { Protocol: 'email', FilterPolicy: { agency: ['north'] } },
    { Protocol: 'sqs', Endpoint: queue, FilterPolicy: { agency: ['south'] } },
  ]);
});

test.each([
  [{ subscribers: { north: ['http://north.example'] } }, /subscribers.north.0: give an https URL/],
  [{ subscribers: '{"north": [' }, /subscribers/],
  [{ worker_concurrency: '1' }, /worker_concurrency/],
])('a bad setting is named: %j', (context, message) => {
  expect(() => readConfiguration(new App({ context }))).toThrow(message);
});

test.each([undefined, 10, 11, 50, 1000])(
  'under a Lambda quota of %s the steps leave room for the API',
  (account_concurrency) => {
    const quota = account_concurrency ?? 10;
    const { workers, others } = stepCaps({ account_concurrency });
    expect(workers + others).toBeLessThanOrEqual(quota / 2);
    expect(workers + 3 * others).toBeLessThan(quota);
    expect(() => stepCaps({ account_concurrency: quota, worker_concurrency: quota })).toThrow('starve the API');
  },
);
