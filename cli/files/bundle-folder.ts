import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/common/errors.ts';
import { isBundleName, openBundleZip } from '../../core/pipeline/bundle/zip.ts';
import type { BundleReader, BundleWriter } from '../../core/portfolio/bundle-files.ts';
import { MANIFEST_NAME } from '../../core/portfolio/changes/earlier-manifest.ts';
import { atPath } from './disk.ts';
import { folderStore } from './folder-store.ts';
import { fileSource } from './register-file.ts';

/** In every bundle, so a clash with one of these is known before any work is done. */
const CERTAIN_NAMES = ['buildings.csv', 'rejected.csv', 'summary.json', 'report.html', 'fn.svg', MANIFEST_NAME];
const SIGNAL_EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

/** An earlier bundle, as a folder or a zip. */
export async function openBundle(path: string): Promise<BundleReader> {
  if (atPath('read', path, () => statSync(path)).isDirectory()) return (name) => fileSource(join(path, name)).read();
  try {
    return (await openBundleZip(fileSource(path))).read;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot read ${path} as a bundle's folder or zip: ${error.message}`);
  }
}

/** The files of the bundle that is in the folder now, by its own manifest. */
function earlierNames(folder: string): string[] {
  try {
    const { engine_version, files } = JSON.parse(readFileSync(join(folder, MANIFEST_NAME), 'utf8'));
    return engine_version === undefined ? [] : [...Object.keys(files).filter(isBundleName), MANIFEST_NAME];
  } catch {
    return [];
  }
}

function refuseToOverwrite(folder: string, names: string[], replaceable: string[]): void {
  const foreign = names.find((name) => !replaceable.includes(name) && existsSync(join(folder, name)));
  if (foreign === undefined) return;
  throw new InputError(
    `${join(folder, foreign)} is not from an earlier bundle, and would be overwritten. Move it, or choose another --out`,
  );
}

function refuseToOverwriteInput(folder: string, replaceable: string[], input: string): void {
  const { dev, ino } = statSync(input);
  for (const name of replaceable) {
    const file = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (file?.dev === dev && file.ino === ino) {
      throw new InputError(`${input} is part of the bundle that would be replaced. Choose another --out`);
    }
  }
}

/** Removes `folder` and its parents as far as `last`, while they are empty. */
function removeEmpty(folder: string, last: string): void {
  if (!existsSync(folder) || readdirSync(folder).length > 0) return;
  rmdirSync(folder);
  if (resolve(folder) !== resolve(last)) removeEmpty(dirname(resolve(folder)), last);
}

function replaceBundle(folder: string, staged: string, names: string[]): void {
  const earlier = earlierNames(folder);
  refuseToOverwrite(folder, names, earlier);
  atPath('write', folder, () => {
    for (const name of names) mkdirSync(dirname(join(folder, name)), { recursive: true });
    for (const stale of earlier.filter((name) => !names.includes(name))) rmSync(join(folder, stale), { force: true });
    for (const name of names) renameSync(join(staged, name), join(folder, name));
  });
}

/**
 * Writes a bundle into a folder. An earlier bundle there stays whole until the new one is complete, then goes
 * entirely; no other file is touched. `write` also gets a scratch folder on the same disk, which is removed afterwards.
 */
export async function writeBundleFolder<Result>(
  folder: string,
  write: (bundle: BundleWriter, scratch: string) => Promise<Result>,
  inputs: string | string[] = [],
): Promise<Result> {
  const earlier = earlierNames(folder);
  refuseToOverwrite(folder, CERTAIN_NAMES, earlier);
  for (const input of [inputs].flat()) refuseToOverwriteInput(folder, earlier, input);
  const created = atPath('write', folder, () => mkdirSync(folder, { recursive: true }));
  const work = atPath('write', folder, () => mkdtempSync(join(folder, '.firerisk-')));
  const tidy = (): void => {
    rmSync(work, { recursive: true, force: true, maxRetries: 5 });
    if (created !== undefined) removeEmpty(folder, created);
  };
  const interrupted = (signal: keyof typeof SIGNAL_EXIT_CODES): void => {
    tidy();
    process.exit(SIGNAL_EXIT_CODES[signal]);
  };
  for (const signal of Object.keys(SIGNAL_EXIT_CODES)) process.on(signal, interrupted);

  try {
    const staged = join(work, 'bundle');
    const names: string[] = [];
    const add: BundleWriter['add'] = (name, data) => {
      names.push(name);
      return folderStore(staged).write(name, data);
    };
    const result = await write({ add }, join(work, 'scratch'));
    replaceBundle(folder, staged, names);
    return result;
  } finally {
    for (const signal of Object.keys(SIGNAL_EXIT_CODES)) process.off(signal, interrupted);
    tidy();
  }
}
