// The parts of the ZIP format (PKWARE APPNOTE 6.3) that find one file in an archive without reading the others.
import type { Buffer } from 'node:buffer';
import { crc32, createInflateRaw } from 'node:zlib';
import { InputError } from '../../common/errors.ts';
import type { ByteSource } from '../source.ts';
import { BLOCK_BYTES, gather, tooLargeUnpacked, unpack } from './streams.ts';

const END_SIGNATURE = 'PK\x05\x06';
const ZIP64_END_SIGNATURE = 'PK\x06\x06';
const LOCAL_HEADER_BYTES = 30;
const ENTRY_HEADER_BYTES = 46;
/** The end records, and the longest comment that can follow them. */
const TAIL_BYTES = 2 ** 16 + 128;
const MOST_DIRECTORY_BYTES = 2 ** 23;
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

export interface ZipEntry {
  name: string;
  /** The unpacked bytes, refused if there are more than `limit`. */
  read(limit: number): AsyncIterable<Uint8Array>;
}

function damaged(): InputError {
  return new InputError('the workbook or zip file is damaged or cut short');
}

async function readRange(source: ByteSource, start: number, length: number): Promise<Buffer> {
  if (start + length > source.size) throw damaged();
  return gather(source.read(start, start + length));
}

function locateDirectory(tail: Buffer): { start: number; length: number } {
  const end = tail.lastIndexOf(END_SIGNATURE);
  const end64 = tail.lastIndexOf(ZIP64_END_SIGNATURE);
  if (end < 0) throw damaged();
  const [length, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (length !== SEE_ZIP64 && start !== SEE_ZIP64) return { start, length };
  return { length: Number(tail.readBigUInt64LE(end64 + 40)), start: Number(tail.readBigUInt64LE(end64 + 48)) };
}

/** Sizes and offsets too large for 32 bits stand in the extra field numbered 1, in the order given. */
function widened(values: number[], extra: Buffer): number[] {
  if (!values.includes(SEE_ZIP64)) return values;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return values.map((value) => (value === SEE_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value));
}

function entryAt(source: ByteSource, header: Buffer): { entry: ZipEntry; length: number } {
  const nameEnd = ENTRY_HEADER_BYTES + header.readUInt16LE(28);
  const extraEnd = nameEnd + header.readUInt16LE(30);
  const narrow = [24, 20, 42].map((offset) => header.readUInt32LE(offset));
  const [size, packedSize, offset] = widened(narrow, header.subarray(nameEnd, extraEnd));
  const encrypted = (header.readUInt16LE(8) & 1) === 1;
  const method = header.readUInt16LE(10);
  const entry: ZipEntry = {
    name: header.toString('utf8', ENTRY_HEADER_BYTES, nameEnd).replaceAll('\\', '/'),
    async *read(limit) {
      if (encrypted) throw new InputError('the file is protected by a password; save it without one');
      if (method !== STORED && method !== DEFLATED) {
        throw new InputError('the zip file uses a rare compression; unzip it');
      }
      if (Math.max(size, packedSize) > limit) throw tooLargeUnpacked(limit);
      const local = await readRange(source, offset, LOCAL_HEADER_BYTES);
      const start = offset + LOCAL_HEADER_BYTES + local.readUInt16LE(26) + local.readUInt16LE(28);
      if (start + packedSize > source.size) throw damaged();
      if (packedSize === 0) return;
      const packed = source.read(start, start + packedSize);
      const unpacked = method === STORED ? packed : unpack(packed, createInflateRaw({ chunkSize: BLOCK_BYTES }), limit);
      let [seen, checksum] = [0, 0];
      for await (const chunk of unpacked) {
        seen += chunk.length;
        if (seen > size) throw damaged();
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== header.readUInt32LE(16)) throw damaged();
    },
  };
  return { entry, length: extraEnd + header.readUInt16LE(32) };
}

export async function listZip(source: ByteSource): Promise<ZipEntry[]> {
  const tailLength = Math.min(TAIL_BYTES, source.size);
  try {
    const { start, length } = locateDirectory(await readRange(source, source.size - tailLength, tailLength));
    if (length === 0 || length > MOST_DIRECTORY_BYTES) throw damaged();
    const directory = await readRange(source, start, length);
    const entries: ZipEntry[] = [];
    for (let at = 0; at < directory.length; ) {
      const found = entryAt(source, directory.subarray(at));
      entries.push(found.entry);
      at += found.length;
    }
    return entries;
  } catch (error) {
    // A record that points past the end of its buffer.
    throw error instanceof RangeError ? damaged() : error;
  }
}
