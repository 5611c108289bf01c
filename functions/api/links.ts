import { GetObjectCommand, UploadPartCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { locate, s3 } from '../aws/objects.ts';

const LIFETIME = { expiresIn: SERVICE_LIMITS.link_lifetime_s };

export function linkExpiry(): string {
  return new Date(Date.now() + LIFETIME.expiresIn * 1000).toISOString();
}

export function downloadLink(key: string): Promise<string> {
  return getSignedUrl(s3, new GetObjectCommand(locate(key)), LIFETIME);
}

/** The length is signed, so S3 takes no more than was declared. */
export function partLink(key: string, multipartId: string, partNumber: number, bytes: number): Promise<string> {
  const part = { ...locate(key), UploadId: multipartId, PartNumber: partNumber, ContentLength: bytes };
  return getSignedUrl(s3, new UploadPartCommand(part), LIFETIME);
}
