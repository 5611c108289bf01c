import type { IncomingMessage } from 'node:http';
import { arnOf } from './template.ts';

/** One request from an SDK or a presigned link, as IAM would see it. */
export interface SdkCall {
  /** The access key, which for a function is its name. */
  caller: string;
  service: string;
  operation: string;
  /** The ARN that a policy must name. */
  resource: string;
}

/** Each operation of S3 that is not here is allowed by the action of its own name, as are the other services'. */
const IAM_ACTIONS: Record<string, string> = {
  GetBucket: 'ListBucket',
  HeadObject: 'GetObject',
  CreateMultipartUpload: 'PutObject',
  UploadPart: 'PutObject',
  CompleteMultipartUpload: 'PutObject',
  SendMessageBatch: 'SendMessage',
};

export function iamActionOf({ service, operation }: SdkCall): string {
  return `${service}:${IAM_ACTIONS[operation] ?? operation}`;
}

function s3Operation(method: string, { pathname, searchParams }: URL): string {
  const verb = method[0] + method.slice(1).toLowerCase();
  if (!/^\/[^/]+\/./.test(pathname)) return `${verb}Bucket`;
  if (searchParams.has('uploads')) return 'CreateMultipartUpload';
  if (!searchParams.has('uploadId')) return `${verb}Object`;
  return { PUT: 'UploadPart', POST: 'CompleteMultipartUpload', DELETE: 'AbortMultipartUpload' }[method] ?? 'ListParts';
}

export function describeCall({ method = '', url = '', headers }: IncomingMessage, body: Buffer): SdkCall {
  const address = new URL(url, 'http://127.0.0.1');
  const credential = /Credential=([^,]+)/.exec(headers.authorization ?? '')?.[1];
  const [caller, , , service = 's3'] = (credential ?? address.searchParams.get('X-Amz-Credential') ?? '').split('/');
  if (service === 's3') {
    const resource = arnOf('AWS::S3::Bucket', address.pathname.slice(1).replace(/\/$/, ''));
    return { caller, service, operation: s3Operation(method, address), resource };
  }
  if (service === 'sns') {
    const form = new URLSearchParams(body.toString());
    return { caller, service, operation: form.get('Action') ?? '', resource: form.get('TopicArn') ?? '' };
  }
  const operation = `${headers['x-amz-target']}`.split('.')[1];
  const { QueueUrl = '', TableName, IndexName, RequestItems = {} } = JSON.parse(body.toString());
  if (service === 'sqs')
    return { caller, service, operation, resource: arnOf('AWS::SQS::Queue', QueueUrl.split('/').at(-1)) };
  const table = arnOf('AWS::DynamoDB::Table', TableName ?? Object.keys(RequestItems)[0]);
  return { caller, service, operation, resource: IndexName ? `${table}/index/${IndexName}` : table };
}
