import { InputError } from '../../core/common/errors.ts';
import { readPlan, splitRegister } from '../../core/pipeline/split.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job } from '../../events/records.ts';
import { objectSource, objectsUnder } from '../aws/objects.ts';
import { enqueue } from '../aws/queues.ts';
import { stepConsumer } from '../jobs/consumer.ts';
import { markRunning, recordPlan, taskFor } from '../jobs/state.ts';
import { keys } from '../store/keys.ts';
import { optionsOf } from '../store/requests.ts';

async function split(job: Job): ReturnType<typeof readPlan> {
  if (job.register_key === undefined) throw new Error('The job has no register');
  const source = await objectSource(job.register_key, job.name);
  let shards = 0;
  return splitRegister(source, await optionsOf(job), objectsUnder(keys.pipeline(job)), () => {
    if (++shards > SERVICE_LIMITS.shards) {
      throw new InputError(
        `${job.name} makes more than ${SERVICE_LIMITS.shards} shards: raise shard_size, or divide it`,
      );
    }
  });
}

export const handler = stepConsumer('split', async (queued) => {
  const started = await markRunning(queued);
  if (!started) return;
  const plan = await (started.shards === undefined ? split(started) : readPlan(objectsUnder(keys.pipeline(started))));
  const job = await recordPlan(started, plan.rows, plan.shards.length);
  if (!job) return;
  const missing = plan.shards
    .filter(({ index }) => !job.shards_done?.has(index))
    .map(({ index, first_row, last_row }) => ({ ...taskFor(job, 'shard'), index, first_row, last_row }));
  await enqueue(missing.length > 0 ? missing : [taskFor(job, 'finish')]);
});
