import { appendFileSync, writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Response } from 'undici';
import { InputError } from '../../core/common/errors.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import type { Attachments } from '../../events/assessments.ts';
import type { Upload } from '../../events/uploads.ts';
import { otherInputsFrom } from '../files/register-file.ts';
import type { RunFlags } from '../portfolio/run-options.ts';
import { startProgress } from '../terminal/progress.ts';
import type { ServiceClient } from './client.ts';
import { fetchPatiently } from './network.ts';

const PARTS_AT_ONCE = 4;
const MAX_CUTS = 10;
const MIB = 2 ** 20;

export type Uploads = Attachments & { upload_id?: string };

const unread = async (response: Response): Promise<Response> => response;

/** Sends a file in parts, straight to S3, and returns the upload's id. */
export async function uploadFile(client: ServiceClient, source: ByteSource): Promise<string> {
  if (source.size === 0) throw new InputError(`${source.name} is empty`);
  let upload = await client.call('createUpload', { body: { name: source.name, size_bytes: source.size } });
  const path = { upload_id: upload.id };

  async function sendPart(index: number): Promise<string> {
    const { offset_bytes, size_bytes } = upload.parts[index];
    const body = new Uint8Array(await buffer(source.read(offset_bytes, offset_bytes + size_bytes)));
    const put = ({ parts }: Upload): Promise<Response> =>
      fetchPatiently(parts[index].url, { method: 'PUT', body }, unread);
    let response = await put(upload);
    if (!response.ok) {
      // On a slow line the links expire before the file ends.
      upload = await client.call('getUpload', { path });
      response = await put(upload);
    }
    const etag = response.headers.get('etag');
    if (!response.ok || !etag)
      throw new Error(`Part ${index + 1} of ${source.name} was refused (HTTP ${response.status})`);
    return etag;
  }

  const etags: string[] = [];
  const indices = [...upload.parts.keys()];
  const progress = startProgress('Uploading', 'MiB');
  try {
    while (indices.length > 0) {
      etags.push(...(await Promise.all(indices.splice(0, PARTS_AT_ONCE).map(sendPart))));
      const sent = indices.length > 0 ? upload.parts[indices[0]].offset_bytes : source.size;
      progress.update(Math.round(sent / MIB), Math.round(source.size / MIB));
    }
  } finally {
    progress.stop();
  }
  return (await client.call('completeUpload', { path, body: { etags } })).id;
}

/** Uploads a register and the files that go with it, for `send`. If the service refuses that, they are deleted again. */
export async function withUploads<Result>(
  client: ServiceClient,
  register: ByteSource | undefined,
  flags: RunFlags,
  send: (uploads: Uploads) => Promise<Result>,
): Promise<Result> {
  const { joins = [], incidents } = otherInputsFrom(flags);
  const ids: string[] = [];
  try {
    for (const source of [...joins, incidents, register]) if (source) ids.push(await uploadFile(client, source));
    return await send({
      ...(register && { upload_id: ids.at(-1) }),
      ...(joins.length > 0 && { join_upload_ids: ids.slice(0, joins.length) }),
      ...(incidents && { incident_upload_ids: [ids[joins.length]] }),
    });
  } catch (error) {
    if (error instanceof InputError) {
      await Promise.allSettled(ids.map((upload_id) => client.call('deleteUpload', { path: { upload_id } })));
    }
    throw error;
  }
}

/** A download that is cut off goes on from where it stopped, by a new link. */
export async function downloadZip(client: ServiceClient, assessmentId: string, file: string): Promise<void> {
  writeFileSync(file, '');
  let [received, size, cuts] = [0, Number.POSITIVE_INFINITY, 0];
  while (received < size) {
    const { url } = await client.call('getBundle', { path: { assessment_id: assessmentId } });
    const response = await fetchPatiently(
      url,
      { headers: received > 0 ? { range: `bytes=${received}-` } : {} },
      unread,
    );
    if (response.status !== (received > 0 ? 206 : 200) || !response.body) {
      throw new Error(`The bundle's link answered HTTP ${response.status}`);
    }
    size = received + Number(response.headers.get('content-length') ?? Number.POSITIVE_INFINITY);
    try {
      for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
        appendFileSync(file, chunk);
        received += chunk.length;
      }
      return;
    } catch (error) {
      // fetch reports a lost connection as a TypeError. Any other error is the disk's.
      if (!(error instanceof TypeError)) throw error;
      if (++cuts === MAX_CUTS) throw new Error(`The download of ${assessmentId} was cut off ${cuts} times`);
    }
  }
}
