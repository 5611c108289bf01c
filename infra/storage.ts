import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import {
  AttributeType,
  BillingMode,
  type ITable,
  ProjectionType,
  Table,
  TableEncryption,
} from 'aws-cdk-lib/aws-dynamodb';
import { BlockPublicAccess, Bucket, BucketEncryption, HttpMethods } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { SERVICE_LIMITS } from '../events/limits.ts';
import { DUE_INDEX } from '../functions/aws/environment.ts';
import { PREFIXES } from '../functions/store/keys.ts';
import type { Configuration } from './configuration.ts';

const PRIVATE_BUCKET = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
  removalPolicy: RemovalPolicy.RETAIN,
};

interface Storage {
  bucket: Bucket;
  records: ITable;
  buildings: ITable;
  tokens: ITable;
}

const text = (name: string): { name: string; type: AttributeType } => ({ name, type: AttributeType.STRING });

function keptTable(scope: Construct, id: string, keys: { partition: string; sort?: string; expiry?: string }): Table {
  return new Table(scope, id, {
    partitionKey: text(keys.partition),
    sortKey: keys.sort === undefined ? undefined : text(keys.sort),
    timeToLiveAttribute: keys.expiry,
    billingMode: BillingMode.PAY_PER_REQUEST,
    encryption: TableEncryption.AWS_MANAGED,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    deletionProtection: true,
    removalPolicy: RemovalPolicy.RETAIN,
  });
}

/** All of it outlives the stack. */
export function addStorage(scope: Construct, configuration: Configuration): Storage {
  const accessLogs = new Bucket(scope, 'AccessLogs', {
    ...PRIVATE_BUCKET,
    lifecycleRules: [{ expiration: Duration.days(365) }],
  });
  const bucket = new Bucket(scope, 'Data', {
    ...PRIVATE_BUCKET,
    versioned: true,
    // The console sends a file's parts. A signed link is the only right to do so, and the API may have any domain.
    cors: [
      { allowedOrigins: ['*'], allowedMethods: [HttpMethods.PUT], allowedHeaders: ['*'], exposedHeaders: ['ETag'] },
    ],
    serverAccessLogsBucket: accessLogs,
    lifecycleRules: [
      { id: 'scratch', prefix: PREFIXES.scratch, expiration: Duration.days(SERVICE_LIMITS.scratch_days) },
      {
        id: 'leftovers',
        abortIncompleteMultipartUploadAfter: Duration.days(2),
        noncurrentVersionExpiration: Duration.days(7),
        expiredObjectDeleteMarker: true,
      },
    ],
  });

  const records = keptTable(scope, 'Records', { partition: 'agency', sort: 'record', expiry: 'expires_at_s' });
  // Sparse: only schedules, and jobs that have not ended or are being erased, have a due_at.
  records.addGlobalSecondaryIndex({
    indexName: DUE_INDEX,
    partitionKey: text('record_kind'),
    sortKey: text('due_at'),
    projectionType: ProjectionType.KEYS_ONLY,
  });
  // A replaced table stays in the stack, so that the operator can go back to it.
  const inUse = (own: Table, restored?: string): ITable =>
    restored === undefined ? own : Table.fromTableName(scope, `Restored${own.node.id}`, restored);
  return {
    bucket,
    records: inUse(records, configuration.records_table),
    buildings: inUse(
      keptTable(scope, 'Buildings', { partition: 'building', sort: 'job_row' }),
      configuration.buildings_table,
    ),
    tokens: inUse(keptTable(scope, 'Tokens', { partition: 'id' }), configuration.tokens_table),
  };
}
