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
