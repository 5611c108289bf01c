import { DynamoDBClient, type DynamoDBClientConfig } from '@aws-sdk/client-dynamodb';
import { BatchWriteCommand, type BatchWriteCommandInput, DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import { sendInBatches } from './batches.ts';
import { BOUNDED_CALLS } from './environment.ts';
import { ignoring } from './errors.ts';

export function documentClient(config: DynamoDBClientConfig = {}): DynamoDBDocumentClient {
  return DynamoDBDocumentClient.from(new DynamoDBClient({ ...BOUNDED_CALLS, ...config }), {
    marshallOptions: { removeUndefinedValues: true },
  });
}

/** A conditional write's result, or undefined where its condition did not hold. */
export function ifConditionHolds<Result>(write: Promise<Result>): Promise<Result | undefined> {
  return write.catch(ignoring('ConditionalCheckFailedException'));
}

type Write = NonNullable<BatchWriteCommandInput['RequestItems']>[string][number];

export function writeInBatches(client: DynamoDBDocumentClient, table: string, writes: Write[]): Promise<void> {
  return sendInBatches(writes, { size: 25, lanes: 4 }, async (batch) => {
    const { UnprocessedItems } = await client.send(new BatchWriteCommand({ RequestItems: { [table]: batch } }));
    return UnprocessedItems?.[table] ?? [];
  });
}
