import { Buffer, isUtf8 } from 'node:buffer';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../common/errors.ts';
import type { ByteSource } from '../source.ts';
import { asDamage, BLOCK_BYTES, damaged, passwordProtected, readRange, tooLargeUnpacked, unpack } from './streams.ts';

const WHAT = 'workbook or zip file';
const MOST_ENTRIES = 100_000;
const END_RECORD_BYTES = 22;
const STORED = 0;
const DEFLATED = 8;

export interface ZipEntry {
  name: string;
  /** Unpacked. `read` holds the entry to it. */
  size: number;
  /** The unpacked bytes, refused if there are more than `limit`. */
  read(limit: number): AsyncIterable<Uint8Array>;
}

/** yauzl asks for a few bytes at a time, and each request to a store is slow, so this reads ahead. */
class SourceReader extends yauzl.RandomAccessReader {
  private readonly source: ByteSource;
  private ahead: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };

  constructor(source: ByteSource) {
    super();
    this.source = source;
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    start: number,
    done: (error: Error | null) => void,
  ): void {
    this.range(start, start + length)
      .then((bytes) => void bytes.copy(target, offset))
      .then(() => done(null), done);
  }

  private async range(start: number, end: number): Promise<Buffer> {
    if (start < this.ahead.start || end > this.ahead.start + this.ahead.bytes.length) {
      const further = Math.max(end, Math.min(start + BLOCK_BYTES, this.source.size));
      this.ahead = { start, bytes: await readRange(this.source, start, further) };
    }
    return this.ahead.bytes.subarray(start - this.ahead.start, end - this.ahead.start);
  }
}

/** Many programs write UTF-8 names without saying so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString().replaceAll('\\', '/');
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

/** yauzl's own streams test no checksum. */
async function* unpacked(
  source: ByteSource,
  zip: yauzl.ZipFile,
  entry: yauzl.Entry,
  limit: number,
): AsyncIterable<Uint8Array> {
  const { compressionMethod: method, compressedSize, uncompressedSize } = entry;
  if (entry.isEncrypted()) throw passwordProtected();
  if (method !== STORED && method !== DEFLATED) throw new InputError('the zip file uses a rare compression; unzip it');
  if (Math.max(uncompressedSize, compressedSize) > limit) throw tooLargeUnpacked(limit);
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true }).catch((error) => {
    throw asDamage(error, WHAT);
  });
  if (compressedSize === 0 && uncompressedSize === 0) return;
  const packed = source.read(fileDataStart, fileDataStart + compressedSize);
  let [size, checksum] = [0, 0];
  for await (const chunk of method === STORED
    ? packed
    : unpack(packed, createInflateRaw({ chunkSize: BLOCK_BYTES }), limit)) {
    size += chunk.length;
    if (size > uncompressedSize) throw damaged(WHAT);
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32 || size !== uncompressedSize) throw damaged(WHAT);
}

/** Some servers add a line after a download, and yauzl allows nothing after the end record and its comment. */
async function endOfZip(source: ByteSource): Promise<number> {
  const start = Math.max(0, source.size - BLOCK_BYTES - END_RECORD_BYTES);
  const tail = await readRange(source, start, source.size);
  const at = tail.lastIndexOf('PK\x05\x06');
  if (at < 0) throw damaged(WHAT);
  return Math.min(source.size, start + at + END_RECORD_BYTES + tail.readUInt16LE(at + END_RECORD_BYTES - 2));
}

export async function listZip(source: ByteSource): Promise<ZipEntry[]> {
  const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new SourceReader(source), await endOfZip(source), options);
    if (zip.entryCount > MOST_ENTRIES) {
      throw new InputError(`the zip file holds more than the limit of ${MOST_ENTRIES.toLocaleString('en')} files`);
    }
    const entries: ZipEntry[] = [];
    for await (const entry of zip.eachEntry()) {
      entries.push({
        name: nameOf(entry),
        size: entry.uncompressedSize,
        read: (limit) => unpacked(source, zip, entry, limit),
      });
    }
    return entries;
  } catch (error) {
    throw asDamage(error, WHAT);
  }
}
