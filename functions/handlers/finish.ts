import { zipBundle } from '../../core/pipeline/bundle/zip.ts';
import { finishPortfolio } from '../../core/pipeline/finish.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import { totals } from '../../events/assessments.ts';
import { objectsUnder, writeObject } from '../aws/objects.ts';
import { stepConsumer } from '../jobs/consumer.ts';
import { endJob } from '../jobs/ending.ts';
import { earlierBundleOf } from '../jobs/inputs.ts';
import { keys } from '../store/keys.ts';
import { writeRanking } from '../store/ranking.ts';
import { optionsOf } from '../store/requests.ts';

export const handler = stepConsumer('finish', async (job) => {
  const options = await optionsOf(job);
  const { read, notes } = await earlierBundleOf(job);
  // The stamp holds the job's time and not the clock's, so two finishers write the same bytes.
  const stamp = { created_at: job.created_at, job_id: job.id };
  let summary: Summary | undefined;
  await writeObject(
    keys.bundle(job),
    zipBundle(async (bundle) => {
      summary = await finishPortfolio(options, objectsUnder(keys.pipeline(job)), bundle, stamp, read, notes);
    }),
  );
  const headline = totals.parse(summary);
  const { indexed } = await writeRanking(job, headline.assessed);
  await endJob(job, { status: 'succeeded', totals: headline, indexed, notes });
});
