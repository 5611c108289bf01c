// Where a stack keeps its data: the tables in LevelDB and the objects in SQLite. Both outlive a kill in mid-write.
// Queues are not kept, since the jobs' records say what is left to do.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildAppOptions } from 'fauxqs';
import { LRUCache } from 'lru-cache';
import { atPath } from '../../cli/files/disk.ts';
import { InputError } from '../../core/common/errors.ts';
import { PREFIXES } from '../../functions/store/keys.ts';
import { PROJECT_ROOT } from '../sources.ts';

const FORMAT = '{"format_version":1}\n';
const REMEMBERED_BYTES = 2 ** 28;

interface DataFolder {
  tablesPath: string;
  stores: BuildAppOptions['stores'];
  close(): void;
}

/** fauxqs offers its persistence only through `startFauxqs`, which listens on every interface. */
async function fauxqsClass(
  file: string,
  name: string,
): Promise<new (...args: string[]) => Record<string, CallableFunction>> {
  return (await import(pathToFileURL(join(PROJECT_ROOT, 'node_modules/fauxqs/dist', file)).href))[name];
}

/** The lock is the system's, so it goes with the process however that ends. */
async function lock(folder: string): Promise<{ close(): void }> {
  const { DatabaseSync } = await import('node:sqlite');
  const database = new DatabaseSync(join(folder, 'lock'));
  try {
    database.exec('BEGIN EXCLUSIVE');
    return database;
  } catch {
    database.close();
    throw new InputError(`Another stack is using ${folder}`);
  }
}

/** The emulator reads all of an object for each range of it, and one page of buildings asks for dozens of ranges. */
function rememberResults(s3Store: Record<string, CallableFunction>): void {
  const read = (s3Store.getObject as (bucket: string, key: string) => { body: Buffer }).bind(s3Store);
  const remembered = new LRUCache<string, { body: Buffer }>({
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: ({ body }) => body.length + 1,
  });
  s3Store.getObject = (bucket: string, key: string) => {
    if (!key.startsWith(PREFIXES.results)) return read(bucket, key);
    // It throws for an object that has gone, and one that was replaced has another ETag.
    const name = `${bucket}/${key} ${s3Store.headObject(bucket, key).etag}`;
    const object = remembered.get(name) ?? read(bucket, key);
    remembered.set(name, object);
    return object;
  };
}

export async function openDataFolder(folder: string): Promise<DataFolder> {
  const formatFile = join(folder, 'format.json');
  atPath('write', folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  if (!existsSync(formatFile)) atPath('write', formatFile, () => writeFileSync(formatFile, FORMAT));
  if (readFileSync(formatFile, 'utf8') !== FORMAT)
    throw new InputError(`${folder} is not in a format that this firerisk reads`);
  const held = await lock(folder);

  const objects = new (await fauxqsClass('persistence.js', 'PersistenceManager'))(join(folder, 'objects'));
  const s3Store = new (await fauxqsClass('s3/s3Store.js', 'S3Store'))();
  objects.loadS3(s3Store);
  rememberResults(s3Store);
  const stores = {
    s3Store: Object.assign(s3Store, { persistence: objects }),
    sqsStore: new (await fauxqsClass('sqs/sqsStore.js', 'SqsStore'))(),
    snsStore: new (await fauxqsClass('sns/snsStore.js', 'SnsStore'))(),
  };
  return {
    tablesPath: join(folder, 'tables'),
    stores: stores as unknown as BuildAppOptions['stores'],
    close() {
      objects.close();
      held.close();
    },
  };
}
