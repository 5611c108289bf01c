import { openBundleZip, zipBundle } from '../../core/pipeline/bundle/zip.ts';
import { finishPortfolio } from '../../core/pipeline/finish.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import { totals } from '../../events/assessments.ts';
import { objectSource, objectsUnder, writeObject } from '../aws/objects.ts';
import { stepConsumer } from '../jobs/consumer.ts';
import { endJob } from '../jobs/ending.ts';
import { keys } from '../store/keys.ts';
import { writeRanking } from '../store/ranking.ts';
import { optionsOf } from '../store/requests.ts';

export const handler = stepConsumer('finish', async (job) => {
  const options = await optionsOf(job);
  const previous =
    job.previous_bundle_key === undefined
      ? undefined
      : await openBundleZip(await objectSource(job.previous_bundle_key, 'the earlier bundle'));
  // The stamp holds the job's time and not the clock's, so two finishers write the same bytes.
  const stamp = { created_at: job.created_at, job_id: job.id };
  let summary: Summary | undefined;
  await writeObject(
    keys.bundle(job),
    zipBundle(async (bundle) => {
      summary = await finishPortfolio(options, objectsUnder(keys.pipeline(job)), bundle, stamp, previous?.read);
    }),
  );
  const headline = totals.parse(summary);
  await writeRanking(job, headline.assessed);
  await endJob(job, { status: 'succeeded', totals: headline });
});
