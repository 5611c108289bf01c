import { Buffer } from 'node:buffer';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../common/errors.ts';
import { describeBytes, INTAKE_LIMITS } from '../limits.ts';
import type { ByteSource } from '../source.ts';

export const BLOCK_BYTES = 2 ** 16;

/** Each call starts again from the first byte. */
export type ByteStream = () => AsyncIterable<Uint8Array>;

/** Blocks of one size, so that nothing downstream can depend on how the bytes arrived. */
export async function* inBlocks(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let block = Buffer.alloc(BLOCK_BYTES);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let taken = 0; taken < chunk.length; ) {
      const part = chunk.subarray(taken, taken + BLOCK_BYTES - filled);
      block.set(part, filled);
      filled += part.length;
      taken += part.length;
      if (filled < BLOCK_BYTES) continue;
      yield block;
      block = Buffer.alloc(BLOCK_BYTES);
      filled = 0;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

export async function firstBlock(bytes: ByteStream): Promise<Uint8Array> {
  for await (const block of inBlocks(bytes())) return block;
  return new Uint8Array();
}

export async function gather(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

export function tooLargeUnpacked(limit: number): InputError {
  return new InputError(`unpacks to more than the limit of ${describeBytes(limit)}`);
}

/** Counts as it goes, because the size that an archive declares may be false. */
export async function* unpack(
  packed: AsyncIterable<Uint8Array>,
  unpacker: Transform,
  limit: number,
): AsyncIterable<Uint8Array> {
  let size = 0;
  try {
    // A failure anywhere in the pipeline reaches the loop below.
    for await (const chunk of pipeline(Readable.from(packed, { highWaterMark: 1 }), unpacker, () => {})) {
      size += chunk.length;
      if (size > limit) throw tooLargeUnpacked(limit);
      yield chunk;
    }
  } catch (error) {
    if (!String((error as { code?: string }).code).startsWith('Z_')) throw error;
    throw new InputError('the compressed data is damaged or cut short');
  }
}

export async function gunzipped(source: ByteSource): Promise<ByteStream> {
  const bytes: ByteStream = () =>
    unpack(source.read(), createGunzip({ chunkSize: BLOCK_BYTES }), INTAKE_LIMITS.fileBytes);
  // One pass that only unpacks finds damage and excess sooner than any that also parses.
  for await (const _ of bytes());
  return bytes;
}
