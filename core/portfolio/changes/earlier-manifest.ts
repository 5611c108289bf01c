import { z } from 'zod';
import { InputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { gather } from '../../tables/bytes/streams.ts';
import type { BundleReader } from '../bundle-files.ts';

export const MANIFEST_NAME = 'manifest.json';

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
