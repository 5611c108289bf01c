import { z } from 'zod';
import { SERVICE_LIMITS } from './limits.ts';
import { count, instant, recordId } from './names.ts';

const { upload_bytes, upload_part_bytes } = SERVICE_LIMITS;

export const uploadRequest = z
  .strictObject({
    name: z.string().min(1).max(255).describe("The file's name, with its extension"),
    size_bytes: z
      .int()
      .min(1, 'the file is empty')
      .max(upload_bytes, `larger than the limit of ${upload_bytes / 2 ** 30} GiB`),
  })
  .meta({ id: 'UploadRequest' });

export const uploadCompletion = z
  .strictObject({
    etags: z
      .array(z.string().min(1).max(100))
      .max(upload_bytes / upload_part_bytes)
      .describe('The ETag header of the response to each part, in order'),
  })
  .meta({ id: 'UploadCompletion' });

export const upload = z
  .object({
    id: recordId,
    name: z.string(),
    size_bytes: count,
    status: z.enum(['open', 'complete']),
    created_at: instant,
    parts: z
      .array(z.object({ url: z.url(), offset_bytes: count, size_bytes: count }))
      .describe('While the upload is open: PUT each range of the file to its link. Read the upload for fresh links'),
    links_expire_at: instant.optional(),
  })
  .meta({ id: 'Upload' });

export type Upload = z.output<typeof upload>;
