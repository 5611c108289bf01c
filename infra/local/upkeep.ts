// What AWS does for a long-lived stack, and the emulators do not.
import { DeleteObjectCommand, paginateListObjectsV2, S3Client } from '@aws-sdk/client-s3';
import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { paginateScan } from '@aws-sdk/lib-dynamodb';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { firstTask } from '../../events/messages.ts';
import { jobRecord } from '../../events/records.ts';
import { documentClient } from '../../functions/aws/dynamo.ts';
import { PREFIXES } from '../../functions/store/keys.ts';
import type { LocalClientConfig } from './clients.ts';
import type { Template } from './template.ts';

const DAY_MS = 86_400_000;

/** Gives each unfinished job a message in place of those that the last stack took with it. */
export async function resumeJobs(template: Template, config: LocalClientConfig): Promise<void> {
  const [client, sqs] = [documentClient(config), new SQSClient(config)];
  const unfinished = {
    TableName: template.output('RecordsTable'),
    FilterExpression: 'record_kind = :job AND attribute_not_exists(ended_at)',
    ExpressionAttributeValues: { ':job': 'job' },
  };
  for await (const { Items = [] } of paginateScan({ client }, unfinished)) {
    for (const task of Items.map((item) => firstTask(jobRecord.parse(item)))) {
      const [queue] = template.resources('AWS::SQS::Queue').filter(({ name }) => name.startsWith(`${task.step}queue`));
      await sqs.send(
        new SendMessageCommand({ QueueUrl: template.queueUrl(queue.arn), MessageBody: JSON.stringify(task) }),
      );
    }
  }
  client.destroy();
  sqs.destroy();
}

/** The bucket's rule for scratch objects. */
export async function expireScratch(template: Template, config: LocalClientConfig, now: Date): Promise<void> {
  const [client, Bucket] = [new S3Client(config), template.output('DataBucket')];
  for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix: PREFIXES.scratch })) {
    for (const { Key, LastModified = now } of Contents) {
      const expired = now.getTime() - LastModified.getTime() > SERVICE_LIMITS.scratch_days * DAY_MS;
      if (expired) await client.send(new DeleteObjectCommand({ Bucket, Key }));
    }
  }
  client.destroy();
}
