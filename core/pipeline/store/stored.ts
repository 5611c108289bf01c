// A run's working objects. Each is a line of JSON that carries the format version, then any bytes.
import { Buffer } from 'node:buffer';
import { ModelError } from '../../common/errors.ts';
import { gather } from '../../tables/bytes/streams.ts';
import type { ObjectStore } from './object-store.ts';

const NEWLINE = 10;
const READS_AHEAD = 3;

export type ShardPart = 'input' | 'learned' | 'totals' | 'buildings' | 'rejected' | 'filtered' | 'features' | 'offers';

export interface Stored<Header> {
  version: number;
  header: Header;
  body: Buffer;
}

export type Body = (string | Uint8Array | Uint8Array[])[];

export function shardKey(index: number, part: ShardPart): string {
  return `shards/${String(index).padStart(6, '0')}/${part}`;
}

/** The format version is 1 unless the header gives another. */
export function writeStored(store: ObjectStore, key: string, header: object, ...body: Body): Promise<void> {
  const line = `${JSON.stringify({ format_version: 1, ...header })}\n`;
  const pieces = [line, ...body].map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece));
  // Not `flat`, which is slow over a shard's thousands of rows.
  return store.write(key, Buffer.concat(([] as Uint8Array[]).concat(...pieces)));
}

export async function readStored<Header>(store: ObjectStore, key: string, newest = 1): Promise<Stored<Header>> {
  const bytes = await gather(store.read(key));
  const lineEnd = bytes.indexOf(NEWLINE);
  if (lineEnd < 0) throw new ModelError(`The stored object ${key} is cut short`);
  const { format_version: version, ...header } = JSON.parse(bytes.toString('utf8', 0, lineEnd));
  if (!(version >= 1 && version <= newest)) {
    throw new ModelError(`The stored object ${key} has format version ${version}; this engine reads up to ${newest}`);
  }
  return { version, header, body: bytes.subarray(lineEnd + 1) };
}

/** One part of each listed shard, in order. Reading a few ahead hides a remote store's delay. */
export async function* readShardParts<Header>(
  store: ObjectStore,
  indices: number[],
  part: ShardPart,
): AsyncIterable<Stored<Header>> {
  const reading: Promise<Stored<Header>>[] = [];
  for (const index of indices) {
    const read = readStored<Header>(store, shardKey(index, part));
    // A failure is thrown in its turn, and must not count as unhandled until then.
    read.catch(() => {});
    reading.push(read);
    if (reading.length > READS_AHEAD) yield await reading.splice(0, 1)[0];
  }
  for (const read of reading) yield await read;
}
