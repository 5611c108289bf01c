import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';
import { InputError } from '../../common/errors.ts';
import type { BundleReader, BundleWriter } from '../../portfolio/bundle-files.ts';
import { inBlocks } from '../../tables/bytes/streams.ts';
import { listZip } from '../../tables/bytes/zip.ts';
import type { ByteSource } from '../../tables/source.ts';

/** The quickest level: at the row limit, packing is the longest part of the finish. */
const COMPRESSION_LEVEL = 1;
const LARGEST_FILE_BYTES = 2 ** 35;

/** A relative path of plain words, which cannot lead out of the folder that it is unpacked into. */
export function isBundleName(name: string): boolean {
  return /^\w[\w.-]*(\/\w[\w.-]*)*$/.test(name);
}

/** The zip of the files that `write` adds, made only as fast as it is read. The same files give the same bytes. */
export async function* zipBundle(write: (bundle: BundleWriter) => Promise<void>): AsyncIterable<Uint8Array> {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as PassThrough;
  const stopped = new AbortController();
  // A zip holds local time, so this date is the same in every time zone.
  const entry = { mtime: new Date(1980, 0, 1, 12), forceDosTimestamp: true, compressionLevel: COMPRESSION_LEVEL };
  const add: BundleWriter['add'] = async (name, data) => {
    const content = new PassThrough();
    zip.addReadStream(content, name, entry);
    await pipeline(inBlocks(data), content, { signal: stopped.signal });
  };
  zip.on('error', (error) => output.destroy(error));
  write({ add }).then(
    () => zip.end(),
    (error) => output.destroy(error),
  );
  try {
    yield* output;
  } finally {
    // A reader that gives up must not leave the writer waiting for ever.
    stopped.abort();
  }
}

export async function openBundleZip(source: ByteSource): Promise<{ names: string[]; read: BundleReader }> {
  const files = (await listZip(source)).filter(({ name }) => !name.endsWith('/'));
  const unsafe = files.find(({ name }) => !isBundleName(name));
  if (unsafe) throw new InputError(`${source.name} is not a bundle: it holds a file named ${unsafe.name}`);
  const byName = new Map(files.map((file) => [file.name, file]));
  return {
    names: [...byName.keys()],
    read(name) {
      const file = byName.get(name);
      if (file === undefined) throw new InputError(`${source.name} is not a bundle: it has no ${name}`);
      return file.read(LARGEST_FILE_BYTES);
    },
  };
}
