import { CompleteMultipartUploadCommand, CreateMultipartUploadCommand, S3ServiceException } from '@aws-sdk/client-s3';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { UploadRecord } from '../../events/records.ts';
import { type Upload, upload } from '../../events/uploads.ts';
import { locate, OBJECT_METADATA, objectSource, s3 } from '../aws/objects.ts';
import { newId } from '../store/ids.ts';
import { keys } from '../store/keys.ts';
import { setting, uploads } from '../store/records.ts';
import { linkExpiry, partLink } from './links.ts';
import { badFields } from './problems.ts';
import { type Operations, ownRecord } from './request.ts';

const PART_BYTES = SERVICE_LIMITS.upload_part_bytes;
const BAD_PARTS = ['InvalidPart', 'InvalidPartOrder', 'EntityTooSmall'];

function partCount(record: UploadRecord): number {
  return Math.ceil(record.size_bytes / PART_BYTES);
}

async function withLinks(record: UploadRecord): Promise<Upload> {
  if (record.status === 'complete') return upload.parse({ ...record, parts: [] });
  const links_expire_at = linkExpiry();
  const parts = Array.from({ length: partCount(record) }, async (_, index) => {
    const offset_bytes = index * PART_BYTES;
    const size_bytes = Math.min(PART_BYTES, record.size_bytes - offset_bytes);
    return {
      url: await partLink(keys.upload(record), record.multipart_id, index + 1, size_bytes),
      offset_bytes,
      size_bytes,
    };
  });
  return upload.parse({ ...record, parts: await Promise.all(parts), links_expire_at });
}

/** Returns the size of the joined object. */
async function joinParts(record: UploadRecord, etags: string[]): Promise<number> {
  const key = keys.upload(record);
  const Parts = etags.map((etag, index) => ({ ETag: `"${etag.trim().replaceAll('"', '')}"`, PartNumber: index + 1 }));
  try {
    await s3.send(
      new CompleteMultipartUploadCommand({ ...locate(key), UploadId: record.multipart_id, MultipartUpload: { Parts } }),
    );
  } catch (error) {
    if (!(error instanceof S3ServiceException)) throw error;
    if (BAD_PARTS.includes(error.name))
      throw badFields({ field: 'etags', message: 'they do not match the parts sent' });
    // An earlier request may have joined the parts and died before it could say so.
    if (error.name !== 'NoSuchUpload') throw error;
  }
  try {
    return (await objectSource(key, record.name)).size;
  } catch (error) {
    // S3 answers 403 for a missing object to a role that may not list the bucket.
    if (!(error instanceof S3ServiceException) || ![403, 404].includes(error.$metadata.httpStatusCode ?? 0))
      throw error;
    throw badFields({ field: 'upload_id', message: 'it was left open too long: start another' });
  }
}

export async function completedUpload(agency: string, id: string, field: string): Promise<UploadRecord> {
  const record = await ownRecord(uploads, { agency, id }, `upload (${field})`);
  if (record.status !== 'complete') throw badFields({ field, message: 'the upload has not been completed' });
  return record;
}

export const uploadOperations: Operations<'createUpload' | 'getUpload' | 'completeUpload'> = {
  async createUpload({ agency, body }) {
    const key = { agency, id: newId() };
    const { UploadId = '' } = await s3.send(
      new CreateMultipartUploadCommand({ ...locate(keys.upload(key)), Metadata: OBJECT_METADATA }),
    );
    const created_at = new Date().toISOString();
    return withLinks(
      await uploads.create({ format_version: 1, ...key, ...body, status: 'open', created_at, multipart_id: UploadId }),
    );
  },

  async getUpload({ agency, path }) {
    return withLinks(await ownRecord(uploads, { agency, id: path.upload_id }, 'upload'));
  },

  async completeUpload({ agency, path, body: { etags } }) {
    const record = await ownRecord(uploads, { agency, id: path.upload_id }, 'upload');
    if (record.status === 'complete') return withLinks(record);
    if (etags.length !== partCount(record)) {
      throw badFields({ field: 'etags', message: `give one for each of the ${partCount(record)} parts` });
    }
    const size = await joinParts(record, etags);
    if (size !== record.size_bytes) {
      throw badFields({ field: 'size_bytes', message: `${record.size_bytes} were declared, and ${size} arrived` });
    }
    await uploads.change(record, { ...setting({ status: 'complete' }), condition: 'attribute_exists(agency)' });
    return withLinks({ ...record, status: 'complete' });
  },
};
