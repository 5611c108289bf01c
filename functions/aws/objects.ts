import { Readable } from 'node:stream';
import { buffer, json } from 'node:stream/consumers';
import { GetObjectCommand, HeadObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import type { ObjectStore } from '../../core/pipeline/store/object-store.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { MAX_ATTEMPTS, variable } from './environment.ts';

const RANGE_BYTES = 8 * 2 ** 20;
const CHUNK_BYTES = 64 * 2 ** 10;

export const OBJECT_METADATA = { 'format-version': '1' };

export const s3 = new S3Client({
  maxAttempts: MAX_ATTEMPTS,
  forcePathStyle: process.env.AWS_ENDPOINT_URL !== undefined,
  // Otherwise a presigned upload link carries the checksum of an empty body.
  requestChecksumCalculation: 'WHEN_REQUIRED',
  responseChecksumValidation: 'WHEN_REQUIRED',
});

export function locate(key: string): { Bucket: string; Key: string } {
  return { Bucket: variable('BUCKET'), Key: key };
}

/** The object appears whole or not at all. A large one goes up in parts as it is made. */
export async function writeObject(key: string, data: string | Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const body = typeof data === 'string' || data instanceof Uint8Array ? data : Readable.from(data);
  const params = { ...locate(key), Body: body, Metadata: OBJECT_METADATA };
  await new Upload({ client: s3, params, partSize: RANGE_BYTES }).done();
}

async function readRange(key: string, start: number, end: number): Promise<{ bytes: Buffer; size: number }> {
  try {
    const range = await s3.send(new GetObjectCommand({ ...locate(key), Range: `bytes=${start}-${end - 1}` }));
    const version = range.Metadata?.['format-version'];
    const bytes = await buffer(range.Body as Readable);
    if (version !== OBJECT_METADATA['format-version']) throw new Error(`A stored object has format version ${version}`);
    return { bytes, size: Number(range.ContentRange?.split('/')[1] ?? bytes.length) };
  } catch (error) {
    if (error instanceof Error && error.name === 'InvalidRange') return { bytes: Buffer.alloc(0), size: 0 };
    throw error;
  }
}

/** Takes a range at a time, since S3 drops a connection that a slow reader leaves idle. */
async function* readObject(key: string, start = 0, end = Number.POSITIVE_INFINITY): AsyncIterable<Uint8Array> {
  let stop = end;
  for (let position = start; position < stop; position += RANGE_BYTES) {
    const { bytes, size } = await readRange(key, position, Math.min(position + RANGE_BYTES, stop));
    stop = Math.min(stop, size);
    for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES)
      yield bytes.subarray(offset, offset + CHUNK_BYTES);
  }
}

export function readBytes(key: string, start?: number, end?: number): Promise<Buffer> {
  return buffer(readObject(key, start, end));
}

export function readJson(key: string): Promise<unknown> {
  return json(readObject(key));
}

export async function objectSource(key: string, name: string): Promise<ByteSource> {
  const { ContentLength = 0 } = await s3.send(new HeadObjectCommand(locate(key)));
  return { name, size: ContentLength, read: (start, end) => readObject(key, start, end) };
}

export function objectsUnder(prefix: string): ObjectStore {
  return { write: (key, data) => writeObject(prefix + key, data), read: (key) => readObject(prefix + key) };
}
