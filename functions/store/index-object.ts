// The index as one object: a table of contents, and then the columns, which are read one at a time and remembered.
import { LRUCache } from 'lru-cache';
import type { Job } from '../../events/records.ts';
import { readBytes, writeObject } from '../aws/objects.ts';
import type { Columns } from './index-columns.ts';
import { keys } from './keys.ts';

export type ColumnReader = (name: string) => Promise<Buffer>;

const CONTENTS_BYTES = 4096;

/** A succeeded job's index never changes. */
const remembered = new LRUCache<string, Buffer>({
  maxSize: 256 * 2 ** 20,
  sizeCalculation: ({ length }) => length + 1,
});

export function writeIndex(job: Job, columns: Columns): Promise<void> {
  let end = CONTENTS_BYTES;
  const spans = [...columns].map(([name, { length }]) => {
    end += length;
    return [name, [end - length, end]];
  });
  async function* parts(): AsyncIterable<Uint8Array> {
    yield Buffer.from(JSON.stringify(Object.fromEntries(spans)).padEnd(CONTENTS_BYTES));
    yield* columns.values();
  }
  return writeObject(keys.index(job), parts());
}

function rememberingReader(job: Job, read: ColumnReader): ColumnReader {
  return async (name) => {
    const key = `${keys.index(job)} ${job.ended_at} ${name}`;
    // A copy of its own, so that it starts where a typed array may.
    const bytes = remembered.get(key) ?? Buffer.from(new Uint8Array(await read(name)).buffer);
    remembered.set(key, bytes);
    return bytes;
  };
}

export function storedIndex(job: Job): ColumnReader {
  const column: ColumnReader = rememberingReader(job, async (name) => {
    const [start, end] = name ? JSON.parse((await column('')).toString())[name] : [0, CONTENTS_BYTES];
    return readBytes(keys.index(job), start, end);
  });
  return column;
}

/** For a job that has no index: all its columns are made, and remembered, when one is first asked for. */
export function improvisedIndex(job: Job, build: () => Promise<Columns>): ColumnReader {
  return rememberingReader(job, async (name) => {
    const columns = await build();
    const remember = rememberingReader(job, async (each) => columns.get(each) as Buffer);
    await Promise.all([...columns.keys()].map(remember));
    return remember(name);
  });
}
