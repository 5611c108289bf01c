import { assessShard } from '../../core/pipeline/shard.ts';
import { openRecord } from '../../core/portfolio/short-record.ts';
import { buildingFnPlot } from '../../core/report/fn-plot.ts';
import { buildingSummary } from '../../events/buildings.ts';
import { taskFor } from '../../events/messages.ts';
import type { Job } from '../../events/records.ts';
import { objectsUnder, writeObject } from '../aws/objects.ts';
import { enqueue } from '../aws/queues.ts';
import { countMetric } from '../aws/telemetry.ts';
import { stepConsumer } from '../jobs/consumer.ts';
import { allShardsDone, recordShard } from '../jobs/state.ts';
import { writeBuildings } from '../store/buildings.ts';
import { writeGiven } from '../store/given.ts';
import { keys } from '../store/keys.ts';
import { writeShardRecords } from '../store/ranking.ts';
import { optionsOf } from '../store/requests.ts';

/** A put costs as much as eight buildings' items, so the API draws the other plots when asked. */
const PLOTS_A_SHARD = 10;

/** The shard counts as done only after all that it writes is in place. */
async function assess(job: Job, index: number): Promise<Job | undefined> {
  const options = await optionsOf(job);
  const store = objectsUnder(keys.pipeline(job));
  const { rows, records, assessed, rejected } = await assessShard(index, options, store);
  await writeGiven(job, index, rows, options.elapsed_years);
  const ranked = await writeShardRecords(job, index, records);
  for (const { record } of ranked.slice(0, PLOTS_A_SHARD)) {
    await writeObject(keys.plot(job, record.row), buildingFnPlot(openRecord(record), options.settings.criteria));
  }
  await writeBuildings(
    job,
    ranked.map(({ record, span }, rank) => ({
      id: record.id,
      item: {
        format_version: 1,
        ...buildingSummary.parse(record),
        ...span,
        job_id: job.id,
        generation: job.generation,
        has_plot: rank < PLOTS_A_SHARD,
      },
    })),
  );
  countMetric('BuildingsAssessed', assessed);
  countMetric('RowsRejected', rejected);
  return recordShard(job, index);
}

export const handler = stepConsumer('shard', async (before, { index }) => {
  const job = before.shards_done?.has(index) ? before : await assess(before, index);
  // A repeat checks too: the first delivery may have died just before this line.
  if (job && allShardsDone(job)) await enqueue([taskFor(job, 'finish')]);
});
