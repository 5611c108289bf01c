/** A register that is already in memory. */
export function bytesSource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    async *read(start = 0, end = bytes.length) {
      yield bytes.subarray(start, end);
    },
  };
}

/** A file that can be read more than once, and in part: a workbook's index is at its end. */
export interface ByteSource {
  name: string;
  size: number;
  /** The bytes from `start` up to but not including `end`. */
  read(start?: number, end?: number): AsyncIterable<Uint8Array>;
}
