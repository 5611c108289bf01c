import { createHash } from 'node:crypto';
import { z } from 'zod';
import project from '../../package.json' with { type: 'json' };
import { InputError } from '../common/errors.ts';
import { validate } from '../common/validate.ts';
import { gather } from '../intake/bytes.ts';
import { textBytes } from './bytes.ts';
import type { RunOptions } from './options.ts';
import type { Plan } from './split.ts';
import type { BundleReader, BundleWriter } from './store.ts';

export const MANIFEST_NAME = 'manifest.json';
export const ENGINE_VERSION = project.version;

const fileDigest = z.object({ bytes: z.int(), sha256: z.string() });

/** What a later run reads from a manifest. Settings stay loose: an older engine's may differ from today's. */
const manifestSchema = z.object({
  format_version: z.literal(1, { error: 'this version of firerisk reads format 1 only' }),
  engine_version: z.string(),
  created_at: z.iso.datetime({ offset: true }),
  input: fileDigest.extend({ name: z.string() }),
  seed: z.int(),
  elapsed_years: z.number().min(0),
  options: z.looseObject({ defaults: z.record(z.string(), z.string()) }),
  settings: z.record(z.string(), z.unknown()),
  files: z.record(z.string(), fileDigest),
});

export type Manifest = z.output<typeof manifestSchema>;

export interface Stamp {
  created_at: string;
  job_id?: string;
}

/** Passes files on to a bundle, and notes each one's size and checksum for the manifest. */
export class RecordedBundle implements BundleWriter {
  readonly #bundle: BundleWriter;
  readonly #files: Manifest['files'] = {};

  constructor(bundle: BundleWriter) {
    this.#bundle = bundle;
  }

  async add(name: string, data: AsyncIterable<Uint8Array>): Promise<void> {
    const hash = createHash('sha256');
    let bytes = 0;
    async function* recorded(): AsyncIterable<Uint8Array> {
      for await (const chunk of data) {
        hash.update(chunk);
        bytes += chunk.length;
        yield chunk;
      }
    }
    await this.#bundle.add(name, recorded());
    this.#files[name] = { bytes, sha256: hash.digest('hex') };
  }

  async close(plan: Plan, { settings, seed, elapsed_years, ...options }: RunOptions, stamp: Stamp): Promise<void> {
    const { mapping, ...read_as } = plan.layout;
    const manifest = {
      format_version: 1,
      engine_version: ENGINE_VERSION,
      ...stamp,
      input: plan.input,
      mapping,
      read_as,
      seed,
      elapsed_years,
      options,
      settings,
      files: this.#files,
    };
    await this.#bundle.add(MANIFEST_NAME, jsonBytes(manifest));
  }
}

export function jsonBytes(value: unknown): AsyncIterable<Uint8Array> {
  return textBytes(`${JSON.stringify(value, null, 2)}\n`);
}

export async function readManifest(bundle: BundleReader): Promise<Manifest> {
  const place = `The earlier bundle's ${MANIFEST_NAME}`;
  const text = new TextDecoder().decode(await gather(bundle(MANIFEST_NAME)));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new InputError(`${place} is not JSON`);
  }
  return validate(manifestSchema, value, place);
}

const DAY_MS = 86_400_000;
const DAYS_IN_YEAR = 365.25;

/**
 * Years by which to age a register, given an earlier bundle. The same file has aged by the earlier run's years and the
 * days since; a file that differs is taken as drawn up now.
 */
export function elapsedYearsSince(earlier: Manifest, inputSha256: string, now: string): number {
  if (earlier.input.sha256 !== inputSha256) return 0;
  const days = Math.max(0, Math.round((Date.parse(now) - Date.parse(earlier.created_at)) / DAY_MS));
  return earlier.elapsed_years + days / DAYS_IN_YEAR;
}
