/** Where a run keeps its working objects: a folder for `assess`, S3 for the service. Keys never hold users' text. */
export interface ObjectStore {
  /** Replaces the object whole, or not at all. */
  write(key: string, data: Uint8Array | AsyncIterable<Uint8Array>): Promise<void>;
  read(key: string): AsyncIterable<Uint8Array>;
}
