// The buildings table. Each building is a partition of its own, so a job's writes spread evenly over the table.
import { QueryCommand } from '@aws-sdk/lib-dynamodb';
import { type BuildingItem, buildingItem, type Job } from '../../events/records.ts';
import { writeInBatches } from '../aws/dynamo.ts';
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

type Writer = Pick<Job, 'agency' | 'id' | 'generation'>;

function keyOf({ agency, id, generation }: Writer, building: { id: string; row: number }): Record<string, string> {
  // DynamoDB refuses a batch that holds one key twice, and the row rules that out.
  const job_row = `${id}#${`${building.row}`.padStart(ROW_DIGITS, '0')}${generation ? `#${generation}` : ''}`;
  return { building: partitionOf(agency, building.id), job_row };
}

export function writeBuildings(job: Writer, buildings: { id: string; item: BuildingItem }[]): Promise<void> {
  const writes = buildings.map(({ id, item }) => ({
    PutRequest: { Item: { ...storable(item), ...keyOf(job, { id, row: item.row }) } },
  }));
  return writeInBatches(dynamo, variable('BUILDINGS_TABLE'), writes);
}

export function deleteBuildings(job: Writer, buildings: { id: string; row: number }[]): Promise<void> {
  const writes = buildings.map((building) => ({ DeleteRequest: { Key: keyOf(job, building) } }));
  return writeInBatches(dynamo, variable('BUILDINGS_TABLE'), writes);
}

/** The job's first row with that id. */
export async function findBuilding(job: Job, buildingId: string): Promise<BuildingItem | undefined> {
  const { Items = [] } = await dynamo.send(
    new QueryCommand({
      TableName: variable('BUILDINGS_TABLE'),
      KeyConditionExpression: 'building = :building AND begins_with(job_row, :job)',
      ExpressionAttributeValues: { ':building': partitionOf(job.agency, buildingId), ':job': job.id },
      ConsistentRead: true,
    }),
  );
  return Items.map((item) => buildingItem.parse(item)).find(({ generation }) => generation === job.generation);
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
