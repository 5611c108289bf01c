import { Buffer } from 'node:buffer';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../common/errors.ts';
import { describeBytes } from '../limits.ts';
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
  return parts.length === 1 ? Buffer.from(parts[0].buffer, parts[0].byteOffset, parts[0].length) : Buffer.concat(parts);
}

/** One allocation of a size that is known, where `gather` would hold the bytes twice. */
export async function gatherExactly(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Buffer> {
  const bytes = Buffer.alloc(size);
  let filled = 0;
  for await (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

export function damaged(what: string): InputError {
  return new InputError(`the ${what} is damaged or cut short`);
}

export function passwordProtected(): InputError {
  return new InputError('the file is protected by a password; save it without one');
}

/** Carries a failure of the disk or the store through a library, whose own errors all mean a damaged file. */
class SourceFailure extends Error {}

export async function readRange(source: ByteSource, start: number, end: number): Promise<Buffer> {
  if (!(start >= 0 && start <= end && end <= source.size)) throw new RangeError('outside the file');
  try {
    return await gatherExactly(source.read(start, end), end - start);
  } catch (cause) {
    throw new SourceFailure('the source failed', { cause });
  }
}

/** What to throw for an error that came out of a format's library. */
export function asDamage(error: unknown, what: string): unknown {
  if (error instanceof SourceFailure) return error.cause;
  return error instanceof InputError ? error : damaged(what);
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

/** Packed bytes as a source. Each read unpacks from the start, so a format that jumps about should hold it in memory. */
export function packedSource(name: string, size: number, bytes: ByteStream): ByteSource {
  return {
    name,
    size,
    async *read(start = 0, end = size) {
      let at = 0;
      for await (const chunk of bytes()) {
        if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end - at);
        at += chunk.length;
        // A read to the end goes on to the checksum.
        if (at >= end && end < size) return;
      }
    },
  };
}

export async function gunzipped(source: ByteSource, limit: number): Promise<ByteSource> {
  const bytes: ByteStream = () => unpack(source.read(), createGunzip({ chunkSize: BLOCK_BYTES }), limit);
  // One pass that only unpacks finds damage and excess sooner than any that also parses.
  let size = 0;
  for await (const chunk of bytes()) size += chunk.length;
  return packedSource(source.name, size, bytes);
}

/** Hands out a stream's bytes in the lengths that are asked for. */
export class ByteCursor {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private held: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Fewer only at the end of the stream. */
  async take(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [this.held];
    for (let size = this.held.length; size < length; ) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      parts.push(value);
      size += value.length;
    }
    const bytes = parts.length === 1 ? this.held : Buffer.concat(parts);
    this.held = bytes.subarray(length);
    return bytes.subarray(0, length);
  }

  /** Reads on to the end, where a zip's checksum is tested. */
  async finish(): Promise<void> {
    while (!(await this.chunks.next()).done);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}
