/** Takes a bundle's files, one after another. */
export interface BundleWriter {
  add(name: string, data: AsyncIterable<Uint8Array>): Promise<void>;
}

/** Opens one file of an earlier bundle. */
export type BundleReader = (name: string) => AsyncIterable<Uint8Array>;
