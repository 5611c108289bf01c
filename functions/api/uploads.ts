import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { ATTACHMENT_FIELDS, type AttachedFile, type Attachments } from '../../events/assessments.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { UploadRecord } from '../../events/records.ts';
import { type Upload, upload } from '../../events/uploads.ts';
import { ignoring } from '../aws/errors.ts';
import { deleteObjects, locate, OBJECT_METADATA, objectSource, s3 } from '../aws/objects.ts';
import { isActive } from '../jobs/state.ts';
import { newId } from '../store/ids.ts';
import { keys } from '../store/keys.ts';
import { jobs, schedules, setting, slots, uploads } from '../store/records.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { linkExpiry, partLink } from './links.ts';
import { badFields, Refusal } from './problems.ts';
import { type Operations, ownRecord } from './request.ts';

const PART_BYTES = SERVICE_LIMITS.upload_part_bytes;
const BAD_PARTS = ['InvalidPart', 'InvalidPartOrder', 'EntityTooSmall'];

function partCount(record: UploadRecord): number {
  return Math.ceil(record.size_bytes / PART_BYTES);
}

function withoutLinks(record: UploadRecord): Upload {
  return upload.parse({ ...record, parts: [] });
}

async function withLinks(record: UploadRecord): Promise<Upload> {
  if (record.status === 'complete') return withoutLinks(record);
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
  const joined = await objectSource(key, record.name);
  if (!joined) throw badFields({ field: 'upload_id', message: 'it was left open too long: start another' });
  return joined.size;
}

export async function completedUpload(agency: string, id: string, field: string): Promise<UploadRecord> {
  const record = await ownRecord(uploads, { agency, id }, `upload (${field})`);
  if (record.status !== 'complete') throw badFields({ field, message: 'the upload has not been completed' });
  return record;
}

export async function attachedFiles(agency: string, ids: Attachments): Promise<AttachedFile[]> {
  const files: AttachedFile[] = [];
  for (const [role, field] of Object.entries(ATTACHMENT_FIELDS) as [AttachedFile['role'], keyof Attachments][]) {
    for (const upload_id of ids[field] ?? []) {
      files.push({ role, upload_id, name: (await completedUpload(agency, upload_id, field)).name });
    }
  }
  return files;
}

async function refuseIfNeeded(record: UploadRecord): Promise<void> {
  const { agency, id } = record;
  const isAttached = (files: AttachedFile[] = []): boolean => files.some(({ upload_id }) => upload_id === id);
  const schedule = (await schedules.all(agency)).find(
    ({ upload_id, attached }) => upload_id === id || isAttached(attached),
  );
  if (schedule) throw new Refusal(409, `Schedule ${schedule.id} needs this upload`);
  for (const jobId of (await slots.get({ agency, id: 'jobs' }))?.job_ids ?? []) {
    const job = await jobs.get({ agency, id: jobId });
    if (!job || !isActive(job)) continue;
    if ([job.register_key, job.previous_bundle_key].includes(keys.upload(record)) || isAttached(job.attached)) {
      throw new Refusal(409, `Assessment ${job.id} needs this upload until it ends`);
    }
  }
}

export const uploadOperations: Operations<`${'create' | 'get' | 'complete' | 'delete'}Upload` | 'listUploads'> = {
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

  async listUploads(request) {
    const { items, last } = await uploads.page(request.agency, request.page.limit, positionOf(request));
    return { items: items.map(withoutLinks), next_cursor: cursorAt(request, last) };
  },

  async getUpload({ agency, token, path }) {
    const record = await ownRecord(uploads, { agency, id: path.upload_id }, 'upload');
    // A link is a right to write.
    return token.read_only ? withoutLinks(record) : withLinks(record);
  },

  async deleteUpload({ agency, path }) {
    const record = await ownRecord(uploads, { agency, id: path.upload_id }, 'upload');
    await refuseIfNeeded(record);
    const key = keys.upload(record);
    if (record.status === 'open') {
      const abort = new AbortMultipartUploadCommand({ ...locate(key), UploadId: record.multipart_id });
      await s3.send(abort).catch(ignoring('NoSuchUpload'));
    }
    await deleteObjects([key]);
    await uploads.delete(record);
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
