import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { DeleteObjectCommand, GetObjectCommand, HeadObjectCommand, paginateListObjectsV2 } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import type { ObjectStore } from '../../core/pipeline/store/object-store.ts';
import { gather, inBlocks } from '../../core/tables/bytes/streams.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { sendInBatches } from './batches.ts';
import { BOUNDED_CALLS, variable } from './environment.ts';
import { ignoring } from './errors.ts';
import { s3Client } from './s3.ts';

const RANGE_BYTES = 8 * 2 ** 20;

export const OBJECT_METADATA = { 'format-version': '1' };

export const s3 = s3Client();

export function locate(key: string): { Bucket: string; Key: string } {
  return { Bucket: variable('BUCKET'), Key: key };
}

/** The object appears whole or not at all. A large one goes up in parts as it is made. */
export async function writeObject(key: string, data: string | Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const body = typeof data === 'string' || data instanceof Uint8Array ? data : Readable.from(data);
  const params = { ...locate(key), Body: body, Metadata: OBJECT_METADATA };
  await new Upload({ client: s3, params, partSize: RANGE_BYTES }).done();
}

/** The SDK's own retries end with the headers, so a body that is cut off or falls silent is asked for again here. */
async function readRange(key: string, start: number, end: number, tries = 1): Promise<{ bytes: Buffer; size: number }> {
  const range = await s3
    .send(new GetObjectCommand({ ...locate(key), Range: `bytes=${start}-${end - 1}` }))
    .catch(ignoring('InvalidRange'));
  if (!range) return { bytes: Buffer.alloc(0), size: 0 };
  const bytes = await gather(range.Body as Readable).catch(() => undefined);
  if (bytes === undefined || bytes.length < (range.ContentLength ?? 0)) {
    if (tries === BOUNDED_CALLS.maxAttempts) throw new Error(`The read of a stored object was cut off ${tries} times`);
    return readRange(key, start, end, tries + 1);
  }
  const version = range.Metadata?.['format-version'];
  if (version !== OBJECT_METADATA['format-version']) throw new Error(`A stored object has format version ${version}`);
  return { bytes, size: Number(range.ContentRange?.split('/')[1] ?? bytes.length) };
}

/** Takes a range at a time, since S3 drops a connection that a slow reader leaves idle. */
async function* readObject(key: string, start = 0, end = Number.POSITIVE_INFINITY): AsyncIterable<Uint8Array> {
  let stop = end;
  for (let position = start; position < stop; position += RANGE_BYTES) {
    const { bytes, size } = await readRange(key, position, Math.min(position + RANGE_BYTES, stop));
    stop = Math.min(stop, size);
    if (bytes.length > 0) yield bytes;
  }
}

export function readBytes(key: string, start?: number, end?: number): Promise<Buffer> {
  return gather(readObject(key, start, end));
}

export function readJson(key: string): Promise<unknown> {
  return json(readObject(key));
}

export async function* readLines(key: string): AsyncIterable<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of inBlocks(readObject(key))) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

/** Undefined where there is no such object. S3 says so only to a role that may list the bucket. */
export async function objectSource(key: string, name: string): Promise<ByteSource | undefined> {
  const head = await s3.send(new HeadObjectCommand(locate(key))).catch(ignoring('NotFound'));
  return head && { name, size: head.ContentLength ?? 0, read: (start, end) => readObject(key, start, end) };
}

export async function* keysUnder(prefix: string): AsyncIterable<string[]> {
  const pages = paginateListObjectsV2({ client: s3 }, { Bucket: variable('BUCKET'), Prefix: prefix });
  for await (const { Contents = [] } of pages) yield Contents.flatMap(({ Key }) => Key ?? []);
}

export function deleteObjects(keys: string[]): Promise<void> {
  return sendInBatches(keys, { size: 1, lanes: 16 }, async ([key]) => {
    await s3.send(new DeleteObjectCommand(locate(key)));
    return [];
  });
}

export function objectsUnder(prefix: string): ObjectStore {
  return { write: (key, data) => writeObject(prefix + key, data), read: (key) => readObject(prefix + key) };
}
