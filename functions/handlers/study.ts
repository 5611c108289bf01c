import { textBytes } from '../../core/common/bytes.ts';
import { validate } from '../../core/common/validate.ts';
import { ENGINE_VERSION } from '../../core/common/version.ts';
import { zipBundle } from '../../core/pipeline/bundle/zip.ts';
import { MANIFEST_NAME } from '../../core/portfolio/changes/earlier-manifest.ts';
import { studyFiles } from '../../core/report/study/files.ts';
import { type StudyInput, studyInput } from '../../core/study/input.ts';
import type { Job } from '../../events/records.ts';
import { writeObject } from '../aws/objects.ts';
import { stepConsumer } from '../jobs/consumer.ts';
import { endJob } from '../jobs/ending.ts';
import { sha256 } from '../store/ids.ts';
import { keys } from '../store/keys.ts';
import { readChosen } from '../store/requests.ts';

function manifestOf(job: Job, study: StudyInput, files: Record<string, string>): string {
  const digests = Object.entries(files).map(([name, text]) => [
    name,
    { bytes: Buffer.byteLength(text), sha256: sha256(text) },
  ]);
  const stamp = { format_version: 1, engine_version: ENGINE_VERSION, created_at: job.created_at, job_id: job.id };
  return `${JSON.stringify({ ...stamp, study, files: Object.fromEntries(digests) }, null, 2)}\n`;
}

export const handler = stepConsumer('study', async (job) => {
  const study = validate(studyInput, await readChosen(job), 'The stored study');
  const { files } = studyFiles(study);
  const bundled = Object.entries({ ...files, [MANIFEST_NAME]: manifestOf(job, study, files) });
  await writeObject(
    keys.bundle(job),
    zipBundle(async (bundle) => {
      for (const [name, text] of bundled) await bundle.add(name, textBytes(text));
    }),
  );
  await endJob(job, { status: 'succeeded' });
});
