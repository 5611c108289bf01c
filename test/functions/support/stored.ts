import { ListObjectsV2Command, S3Client } from '@aws-sdk/client-s3';
import { ScanCommand } from '@aws-sdk/lib-dynamodb';
import { expect } from 'vitest';
import { documentClient } from '../../../functions/aws/dynamo.ts';
import type { Deployment } from './deployment.ts';

/** Every key and item that the stores hold for an agency, as text. */
export async function storedFor({ clientConfig, output }: Pick<Deployment, 'clientConfig' | 'output'>, agency: string) {
  const stored = [];
  for (const prefix of ['uploads', 'requests', 'scratch', 'results']) {
    const list = new ListObjectsV2Command({ Bucket: output('DataBucket'), Prefix: `${prefix}/${agency}/` });
    stored.push(...((await new S3Client(clientConfig).send(list)).Contents ?? []).map(({ Key }) => Key));
  }
  for (const table of ['RecordsTable', 'BuildingsTable', 'TokensTable']) {
    const { Items, LastEvaluatedKey } = await documentClient(clientConfig).send(
      new ScanCommand({ TableName: output(table) }),
    );
    expect(LastEvaluatedKey).toBeUndefined();
    const own = Items.filter((item) => (item.agency ?? item.building.split('#')[0]) === agency);
    stored.push(...own.map((item) => item.record ?? item.job_row ?? 'token'));
  }
  return stored.sort();
}
