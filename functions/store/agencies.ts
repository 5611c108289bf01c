// The operator's erasure of an agency. It reads the stores themselves, so it also finds what no record points to.
import {
  AbortMultipartUploadCommand,
  DeleteObjectsCommand,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';
import { type DynamoDBDocumentClient, paginateQuery, paginateScan } from '@aws-sdk/lib-dynamodb';
import { writeInBatches } from '../aws/dynamo.ts';
import { ignoring } from '../aws/errors.ts';
import { keys, PREFIXES } from './keys.ts';

export interface Stores {
  dynamo: DynamoDBDocumentClient;
  s3: S3Client;
  tokensTable: string;
  recordsTable: string;
  buildingsTable: string;
  bucket: string;
}

export interface Erasure {
  tokens: number;
  records: number;
  buildings: number;
  objects: number;
  /** Their steps may write for a while yet. */
  jobs_in_flight: number;
}

type Item = Record<string, string>;

/** Counts what the agency has stored, and removes it unless `remove` is false. Safe to repeat. */
export async function eraseAgency(stores: Stores, agency: string, remove: boolean): Promise<Erasure> {
  const { dynamo: client, s3, bucket: Bucket } = stores;
  const erasure = { tokens: 0, records: 0, buildings: 0, objects: 0, jobs_in_flight: 0 };
  const erase = async (kind: 'tokens' | 'records' | 'buildings', items: Item[]): Promise<void> => {
    erasure[kind] += items.length;
    const requests = items.map((Key) => ({ DeleteRequest: { Key } }));
    if (remove) await writeInBatches(client, stores[`${kind}Table`], requests);
  };
  const scan = async (kind: 'tokens' | 'buildings', filter: string, value: string, key: string): Promise<void> => {
    const request = {
      TableName: stores[`${kind}Table`],
      FilterExpression: filter,
      ExpressionAttributeValues: { ':agency': value },
      ProjectionExpression: key,
      ConsistentRead: true,
    };
    for await (const { Items = [] } of paginateScan({ client }, request)) await erase(kind, Items);
  };

  // In this order nothing new can start: tokens admit requests, and records drive schedules and jobs.
  await scan('tokens', 'agency = :agency', agency, 'id');
  const query = {
    TableName: stores.recordsTable,
    KeyConditionExpression: 'agency = :agency',
    ExpressionAttributeValues: { ':agency': agency },
    ConsistentRead: true,
  };
  for await (const { Items = [] } of paginateQuery({ client }, query)) {
    erasure.jobs_in_flight += Items.filter(({ status }) => status === 'queued' || status === 'running').length;
    for (const { id, multipart_id } of Items.filter(({ status }) => remove && status === 'open')) {
      const upload = { Bucket, Key: keys.upload({ agency, id }), UploadId: multipart_id };
      await s3.send(new AbortMultipartUploadCommand(upload)).catch(ignoring('NoSuchUpload'));
    }
    await erase(
      'records',
      Items.map(({ record }) => ({ agency, record })),
    );
  }
  await scan('buildings', 'begins_with(building, :agency)', `${agency}#`, 'building, job_row');
  for (const prefix of Object.values(PREFIXES)) {
    for await (const { Contents = [] } of paginateListObjectsV2(
      { client: s3 },
      { Bucket, Prefix: `${prefix}${agency}/` },
    )) {
      erasure.objects += Contents.length;
      if (!remove || Contents.length === 0) continue;
      const Objects = Contents.map(({ Key }) => ({ Key }));
      const { Errors = [] } = await s3.send(new DeleteObjectsCommand({ Bucket, Delete: { Objects } }));
      if (Errors.length > 0) throw new Error(`${Errors.length} objects were not deleted: ${Errors[0].Message}`);
    }
  }
  return erasure;
}
