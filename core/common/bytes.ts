import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';

export async function* textBytes(text: string): AsyncIterable<Uint8Array> {
  yield Buffer.from(text);
}

export async function sha256Of(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

export function bytesOfDoubles(values: readonly number[]): Uint8Array {
  return new Uint8Array(Float64Array.from(values).buffer);
}

/** A copy, as the bytes may not start on a double's boundary. */
export function doublesIn(bytes: Uint8Array): Float64Array<ArrayBuffer> {
  return new Float64Array(new Uint8Array(bytes).buffer);
}
