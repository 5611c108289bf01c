// The records table. An agency is a partition, so no read can cross from one agency to another.
import {
  DeleteCommand,
  GetCommand,
  PutCommand,
  paginateQuery,
  QueryCommand,
  UpdateCommand,
} from '@aws-sdk/lib-dynamodb';
import type { z } from 'zod';
import { claimRecord, jobRecord, scheduleRecord, slotsRecord, uploadRecord } from '../../events/records.ts';
import { documentClient, ifConditionHolds } from '../aws/dynamo.ts';
import { DUE_INDEX, variable } from '../aws/environment.ts';

export const dynamo = documentClient();

export interface RecordKey {
  agency: string;
  id: string;
}

/** DynamoDB expressions. `#name` stands for the attribute of that name, and `:name` for that entry of `values`. */
export interface Change {
  update: string;
  condition: string;
  values?: Record<string, unknown>;
}

/** The update that gives each of these attributes its value. */
export function setting(values: Record<string, unknown>): Omit<Change, 'condition'> {
  const assignments = Object.keys(values).map((name) => `#${name} = :${name}`);
  return { update: `SET ${assignments.join(', ')}`, values };
}

/** One kind of record. Reads are consistent, and every write is conditional. */
class Records<Item> {
  readonly #kind: string;
  readonly #schema: z.ZodType<Item>;

  constructor(kind: string, schema: z.ZodType<Item>) {
    this.#kind = kind;
    this.#schema = schema;
  }

  #locate({ agency, id }: RecordKey): { TableName: string; Key: { agency: string; record: string } } {
    return { TableName: variable('RECORDS_TABLE'), Key: { agency, record: `${this.#kind}#${id}` } };
  }

  async get(key: RecordKey): Promise<Item | undefined> {
    const { Item } = await dynamo.send(new GetCommand({ ...this.#locate(key), ConsistentRead: true }));
    return Item && this.#schema.parse(Item);
  }

  /** Returns what is then stored: this item, or the one that was there first. */
  async create(item: Item & RecordKey & { expires_at_s?: number }): Promise<Item> {
    const { TableName, Key } = this.#locate(item);
    const put = new PutCommand({
      TableName,
      Item: { ...item, ...Key, record_kind: this.#kind },
      ConditionExpression: 'attribute_not_exists(agency)',
    });
    return (await ifConditionHolds(dynamo.send(put))) ? item : ((await this.get(item)) ?? this.create(item));
  }

  /** Returns the changed record, or undefined where the condition did not hold. */
  async change(key: RecordKey, { update, condition, values }: Change): Promise<Item | undefined> {
    const names = `${update} ${condition}`.match(/#\w+/g);
    const command = new UpdateCommand({
      ...this.#locate(key),
      UpdateExpression: update,
      ConditionExpression: condition,
      ExpressionAttributeNames: names ? Object.fromEntries(names.map((name) => [name, name.slice(1)])) : undefined,
      ExpressionAttributeValues:
        values && Object.fromEntries(Object.entries(values).map(([name, value]) => [`:${name}`, value])),
      ReturnValues: 'ALL_NEW',
    });
    const changed = await ifConditionHolds(dynamo.send(command));
    return changed && this.#schema.parse(changed.Attributes);
  }

  async delete(key: RecordKey): Promise<void> {
    await dynamo.send(new DeleteCommand(this.#locate(key)));
  }

  /** Newest first. `last` is the id to go on after, where there may be more. */
  async page(agency: string, limit?: number, after?: string): Promise<{ items: Item[]; last?: string }> {
    const { TableName, Key } = this.#locate({ agency, id: after ?? '' });
    const { Items = [], LastEvaluatedKey } = await dynamo.send(
      new QueryCommand({
        TableName,
        KeyConditionExpression: 'agency = :agency AND begins_with(#record, :kind)',
        ExpressionAttributeNames: { '#record': 'record' },
        ExpressionAttributeValues: { ':agency': agency, ':kind': `${this.#kind}#` },
        ExclusiveStartKey: after === undefined ? undefined : Key,
        ScanIndexForward: false,
        ConsistentRead: true,
        Limit: limit,
      }),
    );
    return { items: Items.map((item) => this.#schema.parse(item)), last: LastEvaluatedKey?.record.split('#')[1] };
  }

  async all(agency: string, after?: string): Promise<Item[]> {
    const { items, last } = await this.page(agency, undefined, after);
    return last === undefined ? items : [...items, ...(await this.all(agency, last))];
  }

  /** Every agency's records whose due_at has come. The index can lag, so read each one before acting on it. */
  async *due(now: Date): AsyncIterable<RecordKey> {
    const query = {
      TableName: variable('RECORDS_TABLE'),
      IndexName: DUE_INDEX,
      KeyConditionExpression: 'record_kind = :kind AND due_at <= :now',
      ExpressionAttributeValues: { ':kind': this.#kind, ':now': now.toISOString() },
    };
    for await (const { Items = [] } of paginateQuery({ client: dynamo }, query)) {
      for (const { agency, record } of Items) yield { agency, id: record.split('#')[1] };
    }
  }
}

export const jobs = new Records('job', jobRecord);
export const uploads = new Records('upload', uploadRecord);
export const schedules = new Records('schedule', scheduleRecord);
export const claims = new Records('claim', claimRecord);
export const slots = new Records('slots', slotsRecord);
