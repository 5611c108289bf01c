// The buildings table. Each building is a partition of its own, so a job's writes spread evenly over the table.
import { BatchWriteCommand, QueryCommand } from '@aws-sdk/lib-dynamodb';
import { type BuildingItem, buildingItem } from '../../events/records.ts';
import { sendInBatches } from '../aws/batches.ts';
import { variable } from '../aws/environment.ts';
import { sha256 } from './ids.ts';
import { dynamo } from './records.ts';

const ROW_DIGITS = 9;
/** DynamoDB refuses a number nearer to zero. The shard's records keep the exact value. */
const SMALLEST_NUMBER = 1e-130;

function partitionOf(agency: string, buildingId: string): string {
  return `${agency}#${sha256(buildingId)}`;
}

function storable(item: BuildingItem): Record<string, unknown> {
  const tooSmall = (value: unknown): boolean => typeof value === 'number' && Math.abs(value) < SMALLEST_NUMBER;
  return Object.fromEntries(Object.entries(item).map(([name, value]) => [name, tooSmall(value) ? 0 : value]));
}

export function writeBuildings(agency: string, buildings: { id: string; item: BuildingItem }[]): Promise<void> {
  const table = variable('BUILDINGS_TABLE');
  const items: Record<string, unknown>[] = buildings.map(({ id, item }) => ({
    ...storable(item),
    building: partitionOf(agency, id),
    // DynamoDB refuses a batch that holds one key twice, and the row rules that out.
    job_row: `${item.job_id}#${`${item.row}`.padStart(ROW_DIGITS, '0')}`,
  }));
  return sendInBatches(items, { size: 25, lanes: 4 }, async (batch) => {
    const { UnprocessedItems } = await dynamo.send(
      new BatchWriteCommand({ RequestItems: { [table]: batch.map((Item) => ({ PutRequest: { Item } })) } }),
    );
    return (UnprocessedItems?.[table] ?? []).flatMap(({ PutRequest }) => PutRequest?.Item ?? []);
  });
}

/** The job's first row with that id. */
export async function findBuilding(
  agency: string,
  buildingId: string,
  jobId: string,
): Promise<BuildingItem | undefined> {
  const { Items = [] } = await dynamo.send(
    new QueryCommand({
      TableName: variable('BUILDINGS_TABLE'),
      KeyConditionExpression: 'building = :building AND begins_with(job_row, :job)',
      ExpressionAttributeValues: { ':building': partitionOf(agency, buildingId), ':job': jobId },
      ConsistentRead: true,
      Limit: 1,
    }),
  );
  return Items[0] && buildingItem.parse(Items[0]);
}

/** Newest job first. `last` is the key to go on after, where there may be more. */
export async function pageOfHistory(
  agency: string,
  buildingId: string,
  limit: number,
  after?: string,
): Promise<{ items: BuildingItem[]; last?: string }> {
  const building = partitionOf(agency, buildingId);
  const { Items = [], LastEvaluatedKey } = await dynamo.send(
    new QueryCommand({
      TableName: variable('BUILDINGS_TABLE'),
      KeyConditionExpression: 'building = :building',
      ExpressionAttributeValues: { ':building': building },
      ExclusiveStartKey: after === undefined ? undefined : { building, job_row: after },
      ScanIndexForward: false,
      ConsistentRead: true,
      Limit: limit,
    }),
  );
  return { items: Items.map((item) => buildingItem.parse(item)), last: LastEvaluatedKey?.job_row };
}
