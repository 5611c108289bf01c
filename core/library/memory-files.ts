import type { ObjectStore } from '../pipeline/store/object-store.ts';
import type { BundleWriter } from '../portfolio/bundle-files.ts';
import { gather } from '../tables/bytes/streams.ts';

/** A run's working objects, or its bundle, held in memory. */
export function memoryFiles(): ObjectStore & BundleWriter & { files: Map<string, Uint8Array> } {
  const files = new Map<string, Uint8Array>();
  const write: ObjectStore['write'] = async (key, data) => {
    files.set(key, data instanceof Uint8Array ? new Uint8Array(data) : await gather(data));
  };
  return {
    files,
    write,
    add: write,
    async *read(key) {
      const bytes = files.get(key);
      if (bytes === undefined) throw new Error(`Nothing is stored as ${key}`);
      yield bytes;
    },
  };
}
