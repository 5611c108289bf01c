// The container of an XLS workbook ([MS-CFB]). It is opened here so that the records can be checked before SheetJS gets them.
import { Buffer } from 'node:buffer';

const HEADER_LIST = { start: 76, end: 512 };
const ENTRY_BYTES = 128;
const SMALL_SECTOR_BYTES = 64;
/** A stream shorter than this is kept in small sectors, inside the first entry's stream. */
const LEAST_LARGE_BYTES = 4096;

function sectorOf(bytes: Buffer, size: number, index: number): Buffer {
  if (index * size >= bytes.length) throw new RangeError('a sector lies past the end');
  return bytes.subarray(index * size, (index + 1) * size);
}

/** Follows sectors from link to link. Negative numbers end a chain. */
function chain(bytes: Buffer, size: number, first: number, next: (index: number) => number): Buffer[] {
  const sectors: Buffer[] = [];
  for (let index = first; index >= 0; index = next(index)) {
    if (sectors.push(sectorOf(bytes, size, index)) * size > bytes.length + size) throw new RangeError('a ring');
  }
  return sectors;
}

/** The first stream whose name passes. Throws RangeError for a file that is damaged. */
export function streamNamed(file: Buffer, name: RegExp): Buffer | undefined {
  const size = file.readUInt16LE(30) === 12 ? 4096 : 512;
  const body = file.subarray(size);
  const lists = chain(body, size, file.readUInt32LE(72) > 0 ? file.readInt32LE(68) : -1, (index) =>
    sectorOf(body, size, index).readInt32LE(size - 4),
  );
  const list = Buffer.concat([
    file.subarray(HEADER_LIST.start, HEADER_LIST.end),
    ...lists.map((part) => part.subarray(0, -4)),
  ]);
  const linksPerSector = size / 4;
  const next = (index: number): number =>
    sectorOf(body, size, list.readUInt32LE(4 * Math.floor(index / linksPerSector))).readInt32LE(
      4 * (index % linksPerSector),
    );
  const large = (first: number): Buffer => Buffer.concat(chain(body, size, first, next));
  const directory = large(file.readInt32LE(48));
  const small = (first: number): Buffer => {
    const links = large(file.readInt32LE(60));
    const sectors = chain(large(directory.readInt32LE(116)), SMALL_SECTOR_BYTES, first, (index) =>
      links.readInt32LE(4 * index),
    );
    return Buffer.concat(sectors);
  };
  for (let at = 0; at < directory.length; at += ENTRY_BYTES) {
    if (!name.test(directory.toString('utf16le', at, at + 64).split('\0')[0])) continue;
    const length = directory.readUInt32LE(at + 120);
    const stream = (length < LEAST_LARGE_BYTES ? small : large)(directory.readInt32LE(at + 116));
    if (stream.length < length) throw new RangeError('a stream is cut short');
    return stream.subarray(0, length);
  }
  return undefined;
}
