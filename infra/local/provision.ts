import {
  CreateTableCommand,
  type CreateTableCommandInput,
  DynamoDBClient,
  waitUntilTableExists,
} from '@aws-sdk/client-dynamodb';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { CreateTopicCommand, SNSClient } from '@aws-sdk/client-sns';
import { CreateQueueCommand, SQSClient } from '@aws-sdk/client-sqs';
import { ignoring } from '../../functions/aws/errors.ts';
import type { LocalClientConfig } from './clients.ts';
import type { Template } from './template.ts';

interface QueueProperties {
  VisibilityTimeout?: number;
  RedrivePolicy?: object;
}

/** Creates the template's buckets, topics, queues and tables. A kept bucket or table is left as it is. */
export async function provision(template: Template, config: LocalClientConfig): Promise<void> {
  const [s3, sns, sqs, dynamo] = [
    new S3Client(config),
    new SNSClient(config),
    new SQSClient(config),
    new DynamoDBClient(config),
  ];
  for (const { name } of template.resources('AWS::S3::Bucket'))
    await s3.send(new CreateBucketCommand({ Bucket: name }));
  for (const { name } of template.resources('AWS::SNS::Topic')) await sns.send(new CreateTopicCommand({ Name: name }));

  // The template declares each dead-letter queue before the queue that names it.
  for (const { name, properties } of template.resources<QueueProperties>('AWS::SQS::Queue')) {
    const { VisibilityTimeout = 30, RedrivePolicy } = properties;
    const Attributes = {
      VisibilityTimeout: `${VisibilityTimeout}`,
      ...(RedrivePolicy && { RedrivePolicy: JSON.stringify(RedrivePolicy) }),
    };
    await sqs.send(new CreateQueueCommand({ QueueName: name, Attributes }));
  }

  for (const { name, properties } of template.resources<CreateTableCommandInput>('AWS::DynamoDB::Table')) {
    const { KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode } = properties;
    const table = { TableName: name, KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode };
    await dynamo.send(new CreateTableCommand(table)).catch(ignoring('ResourceInUseException'));
    await waitUntilTableExists({ client: dynamo, minDelay: 0.01, maxDelay: 0.1, maxWaitTime: 60 }, { TableName: name });
  }
  for (const client of [s3, sns, sqs, dynamo]) client.destroy();
}
