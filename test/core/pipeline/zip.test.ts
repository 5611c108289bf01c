import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { textBytes } from '../../../core/common/bytes.ts';
import { openBundleZip, zipBundle } from '../../../core/pipeline/bundle/zip.ts';
import { gather } from '../../../core/tables/bytes/streams.ts';
import { bytesSource } from '../../../core/tables/source.ts';

const FILES = { 'a.csv': 'é,1\n'.repeat(100_000), 'plots/empty.svg': '', 'manifest.json': '{}' };

const packed = () =>
  gather(
    zipBundle(async (bundle) => {
      for (const [name, text] of Object.entries(FILES)) await bundle.add(name, textBytes(text));
    }),
  );

test('a zip holds no time, and reads back with our reader and with another', async () => {
  const bytes = await packed();
  const { names, read } = await openBundleZip(bytesSource('bundle.zip', bytes));

  expect(names).toEqual(Object.keys(FILES));
  for (const name of names) {
    expect((await gather(read(name))).toString()).toBe(FILES[name]);
    expect(Buffer.from(unzipSync(bytes)[name]).toString()).toBe(FILES[name]);
  }
  expect(bytes.toString('hex', 10, 14)).toBe('00602100');
  expect((await packed()).equals(bytes)).toBe(true);
  expect(() => read('other.csv')).toThrow('it has no other.csv');
});

test('the writer waits for a slow reader, and stops when the reader gives up', async () => {
  const noise = createHash('shake256', { outputLength: 2 ** 17 }).digest();
  let made = 0;
  async function* endless() {
    for (; ; made++) yield noise;
  }
  let writing: Promise<void>;
  const zip = zipBundle((bundle) => {
    writing = bundle.add('endless.bin', endless());
    return writing;
  });

  for await (const _ of zip) {
    await setTimeout(300);
    break;
  }

  expect(made).toBeLessThan(40);
  await expect(writing).rejects.toThrow('aborted');
});

test('a failure part way through a file reaches the reader', async () => {
  async function* failing() {
    yield Buffer.alloc(500_000);
    throw new Error('the store went away');
  }
  await expect(gather(zipBundle((bundle) => bundle.add('a.csv', failing())))).rejects.toThrow('the store went away');
});

test.each(['../outside.csv', '/absolute.csv', 'plots/../../outside.csv', 'C:/outside.csv'])(
  '%s is refused',
  async (name) => {
    const source = bytesSource('bundle.zip', zipSync({ [name]: new Uint8Array(1) }));
    await expect(openBundleZip(source)).rejects.toThrow('is not a bundle');
  },
);
