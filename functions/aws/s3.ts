import { S3Client, type S3ClientConfig } from '@aws-sdk/client-s3';
import { BOUNDED_CALLS } from './environment.ts';

export function s3Client(config: S3ClientConfig = {}): S3Client {
  return new S3Client({
    ...BOUNDED_CALLS,
    forcePathStyle: process.env.AWS_ENDPOINT_URL !== undefined,
    // Otherwise a presigned upload link carries the checksum of an empty body.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    ...config,
  });
}
