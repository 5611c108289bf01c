// The files that a job reads. Any of them may have been deleted since the job was made.
import { InputError } from '../../core/common/errors.ts';
import { openBundleZip } from '../../core/pipeline/bundle/zip.ts';
import type { BundleReader } from '../../core/portfolio/bundle-files.ts';
import { readManifest } from '../../core/portfolio/changes/earlier-manifest.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job } from '../../events/records.ts';
import { objectSource } from '../aws/objects.ts';
import { keys } from '../store/keys.ts';

export type Inputs = Pick<Job, 'agency' | 'name' | 'register_name' | 'register_key' | 'attached'>;

export interface Sources {
  register: ByteSource;
  joins: ByteSource[];
  incidents?: ByteSource;
}

const GONE = 'The earlier bundle has been deleted, so this run lists no changes.';

export async function uploaded(key: string, name: string): Promise<ByteSource> {
  const source = await objectSource(key, name);
  if (!source) throw new InputError(`${name} has been deleted: upload it again`);
  return source;
}

export async function sourcesOf({
  agency,
  name,
  register_name = name,
  register_key,
  attached = [],
}: Inputs): Promise<Sources> {
  if (register_key === undefined) throw new Error('The job has no register');
  const inRole = (wanted: (typeof attached)[number]['role']): Promise<ByteSource[]> =>
    Promise.all(
      attached
        .filter(({ role }) => role === wanted)
        .map((file) => uploaded(keys.upload({ agency, id: file.upload_id }), file.name)),
    );
  const [incidents] = await inRole('incidents');
  return { register: await uploaded(register_key, register_name), joins: await inRole('join'), incidents };
}

/** The bundle to compare with, or a note on why there is none. A schedule outlives what would fail another job. */
export async function earlierBundleOf(job: Job): Promise<{ read?: BundleReader; notes: string[] }> {
  if (job.previous_bundle_key === undefined) return { notes: [] };
  const source = await objectSource(job.previous_bundle_key, 'the earlier bundle');
  if (!source) return { notes: [GONE] };
  try {
    const { read } = await openBundleZip(source);
    const { compared_rows, compared_bytes } = SERVICE_LIMITS;
    const earlierBytes = (await readManifest(read)).files['buildings.csv']?.bytes ?? 0;
    if ((job.rows ?? 0) <= compared_rows && earlierBytes <= compared_bytes) return { read, notes: [] };
    throw new InputError(
      `The service compares up to ${compared_rows.toLocaleString('en')} rows with up to ${compared_bytes / 2 ** 30} GiB of buildings.csv: use "firerisk assess --since"`,
    );
  } catch (error) {
    if (!(error instanceof InputError) || job.schedule_id === undefined) throw error;
    return { notes: [`This run lists no changes. ${error.message}.`] };
  }
}
