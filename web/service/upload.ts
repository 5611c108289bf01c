// A file goes to the bucket in parts. Each part that arrives is noted, so that neither a dropped connection nor a
// closed tab costs more than the part that was on its way.
import type { Upload } from '../../events/uploads.ts';
import { readKept, writeKept } from '../common/kept.ts';
import { call, pause, ServiceError } from './client.ts';

export interface Progress {
  sentBytes: number;
  /** The connection has dropped, and is being tried again. */
  waiting?: boolean;
}

interface Begun {
  id: string;
  etags: string[];
  at: number;
}

/** The service drops the parts after two days. */
const RESUMABLE_MS = 86_400_000;
const SILENCE_MS = 60_000;
const LONGEST_WAIT_MS = 15_000;
/** Fresh links that the bucket refuses so often will never be taken. */
const MOST_REFUSALS = 3;

/** Gives the part's ETag. Only XMLHttpRequest tells how much has gone. */
function sendPart(url: string, part: Blob, onSent: (bytes: number) => void, signal: AbortSignal): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const abort = (): void => request.abort();
    let silence = setTimeout(abort, SILENCE_MS);
    request.upload.onprogress = ({ loaded }) => {
      clearTimeout(silence);
      silence = setTimeout(abort, SILENCE_MS);
      onSent(loaded);
    };
    request.onloadend = () => {
      clearTimeout(silence);
      signal.removeEventListener('abort', abort);
      const etag = request.status === 200 && request.getResponseHeader('etag');
      if (etag) resolve(etag);
      else reject(new ServiceError(request.status, `The file store refused the file (${request.status})`));
    };
    signal.addEventListener('abort', abort);
    request.open('PUT', url);
    request.send(part);
  });
}

async function partOf(file: File, { offset_bytes, size_bytes }: Upload['parts'][number]): Promise<Blob> {
  try {
    return new Blob([await file.slice(offset_bytes, offset_bytes + size_bytes).arrayBuffer()]);
  } catch {
    throw new Error(`${file.name} cannot be read. It may be a folder, or have changed: choose it again`);
  }
}

/** Gives the upload's id. It waits for a lost connection until `signal` says to stop. */
export async function uploadFile(
  file: File,
  agency: string,
  report: (progress: Progress) => void,
  signal: AbortSignal,
): Promise<string> {
  const note = `upload ${JSON.stringify([agency, file.name, file.size, file.lastModified])}`;
  let begun = readKept<Begun>(note, 'device');
  if (begun && Date.now() - begun.at > RESUMABLE_MS) begun = undefined;
  let [sentBytes, failures, refusals] = [0, 0, 0];

  async function sendTheRest(): Promise<string> {
    const { id, parts } = await (begun
      ? call('getUpload', { path: { upload_id: begun.id }, signal })
      : call('createUpload', { body: { name: file.name.slice(-255), size_bytes: file.size }, signal }));
    begun ??= { id, etags: [], at: Date.now() };
    for (const part of parts.slice(begun.etags.length)) {
      sentBytes = part.offset_bytes;
      const onSent = (bytes: number): void => report({ sentBytes: sentBytes + bytes });
      const bytes = await partOf(file, part);
      signal.throwIfAborted();
      begun.etags.push(await sendPart(part.url, bytes, onSent, signal));
      writeKept(note, 'device', begun);
      [failures, refusals] = [0, 0];
    }
    await call('completeUpload', { path: { upload_id: id }, body: { etags: begun.etags }, signal });
    writeKept(note, 'device', undefined);
    return id;
  }

  for (;;) {
    try {
      return await sendTheRest();
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof ServiceError)) throw error;
      if (!error.mayPass && (!begun || ++refusals > MOST_REFUSALS)) {
        writeKept(note, 'device', undefined);
        throw error;
      }
      if (error.status === 404) begun = undefined;
      report({ sentBytes, waiting: error.mayPass });
      await pause(Math.min(LONGEST_WAIT_MS, 500 * 2 ** failures++), signal);
    }
  }
}
