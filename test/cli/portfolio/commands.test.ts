import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { writeBundleFolder } from '../../../cli/files/bundle-folder.ts';
import { textBytes } from '../../../core/common/bytes.ts';
import { runPortfolio, sample, town } from '../../core/portfolio/support.ts';
import { firerisk, scratchFile, scratchFolder } from '../../support/cli.ts';

describe('assess', () => {
  test('gives the same bytes on two threads as the steps do on one, and compares with a zip', async () => {
    const register = town(12);
    const expected = await runPortfolio(register);
    const since = scratchFile('bundle.zip', zipSync(Object.fromEntries(expected.files)));
    const out = join(scratchFolder(), 'new/folder');
    const options = ['--threads', '2', '--shard-size', '3', '--since', since, '--elapsed-years', '0', '--json'];

    const { status, stdout, stderr } = firerisk([
      'assess',
      scratchFile('register.csv', register),
      '--out',
      out,
      ...options,
    ]);

    expect(status, stderr).toBe(0);
    const { changes, ...summary } = JSON.parse(stdout);
    expect(summary).toEqual(expected.summary);
    expect(changes.unchanged).toBe(12);
    expect(readFileSync(join(out, 'buildings.csv'), 'utf8')).toBe(expected.text('buildings.csv'));
    expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('ages the buildings by the time since the bundle that it replaces', () => {
    const file = scratchFile(
      'register.csv',
      'id,dwellings,sprinklers,years_since_maintenance\na,30,full,0\nb,none,,\n',
    );
    const out = scratchFolder();
    const first = firerisk(['assess', file, '--out', out]);
    const manifest = () => JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8'));
    const created_at = new Date(Date.now() - 1461 * 86_400_000).toISOString();
    writeFileSync(join(out, 'manifest.json'), JSON.stringify({ ...manifest(), created_at }));

    const second = firerisk(['assess', file, '--out', out, '--since', out]);

    expect([first.status, second.status]).toEqual([0, 0]);
    expect(first.stdout).toMatch(/Assessed 1 of 2 rows; 1 rejected.*Deaths a year.*Highest risks.*report\.html/s);
    expect(manifest().elapsed_years).toBe(4);
    expect(readFileSync(join(out, 'changes.csv'), 'utf8')).toMatch(/\na,,\w+,time,/);
  });

  test('exits with 2 for a register with no usable row, and leaves no folder', () => {
    const out = join(scratchFolder(), 'out');
    const { status, stderr } = firerisk(['assess', scratchFile('bad.csv', 'id,dwellings\na,-3\n'), '--out', out]);
    expect([status, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain('bad.csv has no usable row');
  });
});

describe("a bundle's folder", () => {
  const write = (folder, names, input = undefined) =>
    writeBundleFolder(
      folder,
      async (bundle) => {
        for (const name of names) await bundle.add(name, textBytes(names.join()));
        const files = Object.fromEntries(names.map((name) => [name, {}]));
        await bundle.add('manifest.json', textBytes(JSON.stringify({ engine_version: '0', files })));
      },
      input,
    );
  const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

  test("loses the earlier bundle's files and keeps all others", async () => {
    const folder = scratchFolder();
    await write(folder, ['buildings.csv', 'programme.csv', 'plots/old.svg']);
    writeFileSync(join(folder, 'plots/mine.svg'), '');

    await write(folder, ['buildings.csv']);

    expect(listing(folder)).toEqual(['buildings.csv', 'manifest.json', 'plots', 'plots/mine.svg']);
    expect(readFileSync(join(folder, 'buildings.csv'), 'utf8')).toBe('buildings.csv');
  });

  test('keeps the earlier bundle whole when a run fails', async () => {
    const folder = scratchFolder();
    await write(folder, ['buildings.csv']);
    const failing = writeBundleFolder(folder, async (bundle) => {
      await bundle.add('buildings.csv', textBytes('half'));
      throw new Error('stopped');
    });
    await expect(failing).rejects.toThrow('stopped');
    expect(listing(folder)).toEqual(['buildings.csv', 'manifest.json']);
    expect(readFileSync(join(folder, 'buildings.csv'), 'utf8')).toBe('buildings.csv');
  });

  test.each(['buildings.csv', 'changes.csv'])("is refused where it would overwrite a user's own %s", async (name) => {
    const own = scratchFile(name, 'mine');
    await expect(write(join(own, '..'), [name])).rejects.toThrow('would be overwritten');
    expect(readFileSync(own, 'utf8')).toBe('mine');
  });

  test('is refused where the register is one of its files', async () => {
    const folder = scratchFolder();
    await write(folder, ['buildings.csv']);
    await expect(write(folder, [], join(folder, 'buildings.csv'))).rejects.toThrow('part of the bundle');
  });
});

describe('sample', () => {
  test('prints a labelled register that depends on the seed alone', () => {
    const { stdout, stderr } = firerisk(['sample', '--buildings', '2500', '--seed', '3']);
    expect(stdout).toBe(sample(2500, 3));
    expect(stdout).not.toBe(sample(2500, 4));
    expect(stdout.match(/^SYN-\d+,Synthetic block/gm)).toHaveLength(2500);
    expect(stderr).toContain('synthetic');
  });

  test("has as many different sizes as Toronto's register, which has 1,381 in 3,597 rows", () => {
    const rows = sample(3597).trimEnd().split('\n').slice(1);
    expect(new Set(rows.map((line) => line.split(',').slice(5, 7).join())).size).toBeGreaterThan(1381);
  });
});
