import { createWriteStream } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { ObjectStore } from '../../core/pipeline/store/object-store.ts';

/** A long file's next pieces are made while so much is still being written. */
const WRITE_BEHIND_BYTES = 32 * 2 ** 20;

/** A run's working objects, as files in a folder that its threads share. */
export function folderStore(folder: string): ObjectStore {
  return {
    async write(key, data) {
      const path = join(folder, key);
      await mkdir(dirname(path), { recursive: true });
      if (data instanceof Uint8Array) await writeFile(`${path}.part`, data);
      else await pipeline(data, createWriteStream(`${path}.part`, { highWaterMark: WRITE_BEHIND_BYTES }));
      await rename(`${path}.part`, path);
    },
    async *read(key) {
      yield await readFile(join(folder, key));
    },
  };
}
