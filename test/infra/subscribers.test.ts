import { App, Stack } from 'aws-cdk-lib';
import { expect, test, vi } from 'vitest';
import { readConfiguration } from '../../infra/configuration.ts';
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
    { Protocol: 'https', FilterPolicy: { agency: ['north'] } },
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
