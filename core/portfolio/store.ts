/** Where a run keeps its working objects: a folder for `assess`, S3 for the service. Keys never hold users' text. */
export interface ObjectStore {
  /** Replaces the object whole, or not at all. */
  write(key: string, data: Uint8Array | AsyncIterable<Uint8Array>): Promise<void>;
  read(key: string): AsyncIterable<Uint8Array>;
}

/** Takes a bundle's files, one after another. */
export interface BundleWriter {
  add(name: string, data: AsyncIterable<Uint8Array>): Promise<void>;
}

/** Opens one file of an earlier bundle. */
export type BundleReader = (name: string) => AsyncIterable<Uint8Array>;
