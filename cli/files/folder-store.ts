import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ObjectStore } from '../../core/pipeline/store/object-store.ts';

/** A run's working objects, as files in a folder that its threads share. */
export function folderStore(folder: string): ObjectStore {
  return {
    async write(key, data) {
      const path = join(folder, key);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(`${path}.part`, data);
      await rename(`${path}.part`, path);
    },
    async *read(key) {
      yield await readFile(join(folder, key));
    },
  };
}
