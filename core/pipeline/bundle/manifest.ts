import { createHash } from 'node:crypto';
import { textBytes } from '../../common/bytes.ts';
import { ENGINE_VERSION } from '../../common/version.ts';
import type { BundleWriter } from '../../portfolio/bundle-files.ts';
import { MANIFEST_NAME, type Manifest } from '../../portfolio/changes/earlier-manifest.ts';
import type { RunOptions } from '../../portfolio/options.ts';
import type { Plan } from '../../portfolio/plan.ts';
import type { JoinReport } from '../../register/register.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';

export interface Stamp {
  created_at: string;
  job_id?: string;
}

function joinedCsv(joins: JoinReport[]): string {
  const lines = joins.flatMap(({ name, listed }) =>
    listed.map(({ row, id, kind, field, was, value, cause }) =>
      csvLine([name, row, id, kind, field, was, value, cause]),
    ),
  );
  return csvHeader(['file', 'row', 'id', 'status', 'field', 'was', 'value', 'cause']) + lines.join('');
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
    const { mapping, joins, ...layout } = plan.layout;
    if (joins) await this.add('joined.csv', textBytes(joinedCsv(joins)));
    const read_as = { ...layout, joins: joins?.map(({ listed: _, ...counts }) => counts) };
    const manifest = {
      format_version: 1,
      engine_version: ENGINE_VERSION,
      ...stamp,
      input: plan.input,
      joined: plan.joined,
      incidents: plan.incidents,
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
