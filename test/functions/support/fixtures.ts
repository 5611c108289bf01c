import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { SNSClient, SubscribeCommand } from '@aws-sdk/client-sns';
import { CreateQueueCommand, GetQueueAttributesCommand, ReceiveMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { assessmentEnded } from '../../../events/assessments.ts';
import { PROJECT_ROOT } from '../../../infra/sources.ts';
import type { Deployment } from './deployment.ts';

/** Few samples keep the engine quick. */
export const QUICK = { settings: { samples: 100 } };

export const BUILDING = { id: 'A', storeys: 6, dwellings: 24 };

/** Buildings of few shapes and many risks. The first is in row 2, under the header. */
export function register(buildings: number) {
  const rows = Array.from({ length: buildings }, (_, index) => {
    const storeys = [3, 8, 20][index % 3];
    return [`00${index}`, storeys, 6 * storeys, ['none', 'full'][index % 2], index % 7, `ward ${index % 4}`];
  });
  return ['id,storeys,dwellings,sprinklers,years_since_maintenance,ward', ...rows, ''].join('\n');
}

/** Runs a script without blocking this process, in which the embedded stack may be running. */
export function run(script: string, args: string[], env: Record<string, string> = {}) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd: PROJECT_ROOT, env: { ...process.env, ...env } };
    execFile(process.execPath, [join(PROJECT_ROOT, script), ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Subscribes a queue as the operator would for an agency. Returns a function that gives all its events so far. */
export async function subscribe(clientConfig: Deployment['clientConfig'], topicArn: string, agency: string) {
  const sqs = new SQSClient(clientConfig);
  const { QueueUrl } = await sqs.send(
    new CreateQueueCommand({ QueueName: agency, Attributes: { VisibilityTimeout: '3600' } }),
  );
  const { Attributes } = await sqs.send(new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ['QueueArn'] }));
  await new SNSClient(clientConfig).send(
    new SubscribeCommand({
      TopicArn: topicArn,
      Protocol: 'sqs',
      Endpoint: Attributes?.QueueArn,
      Attributes: { RawMessageDelivery: 'true', FilterPolicy: JSON.stringify({ agency: [agency] }) },
    }),
  );
  const events: ReturnType<typeof assessmentEnded.parse>[] = [];
  return async () => {
    const { Messages = [] } = await sqs.send(new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10 }));
    events.push(...Messages.map(({ Body = '' }) => assessmentEnded.parse(JSON.parse(Body))));
    return events;
  };
}
