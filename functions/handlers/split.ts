import { InputError } from '../../core/common/errors.ts';
import { readPlan, splitRegister } from '../../core/pipeline/split.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { taskFor } from '../../events/messages.ts';
import type { Job } from '../../events/records.ts';
import { objectsUnder, writeObject } from '../aws/objects.ts';
import { enqueue } from '../aws/queues.ts';
import { checkSources, requireUsableRow } from '../jobs/checking.ts';
import { stepConsumer } from '../jobs/consumer.ts';
import { endJob } from '../jobs/ending.ts';
import { earlierBundleOf, sourcesOf } from '../jobs/inputs.ts';
import { recordPlan } from '../jobs/state.ts';
import { keys } from '../store/keys.ts';
import { optionsOf } from '../store/requests.ts';

async function check(job: Job): Promise<void> {
  const result = await checkSources(await sourcesOf(job), await optionsOf(job));
  if (job.schedule_id) requireUsableRow(result);
  await writeObject(keys.check(job), JSON.stringify(result));
  await endJob(job, { status: 'succeeded' });
}

async function split(job: Job): ReturnType<typeof readPlan> {
  const { register, ...others } = await sourcesOf(job);
  let shards = 0;
  const countShard = (): void => {
    if (++shards > SERVICE_LIMITS.shards) {
      throw new InputError(
        `${register.name} makes more than ${SERVICE_LIMITS.shards} shards: raise shard_size, or divide it`,
      );
    }
  };
  const plan = await splitRegister(
    register,
    await optionsOf(job),
    objectsUnder(keys.pipeline(job)),
    countShard,
    others,
  );
  // A comparison that cannot be made is refused before any building is assessed.
  await earlierBundleOf({ ...job, rows: plan.rows });
  return plan;
}

export const handler = stepConsumer('split', async (started) => {
  if (started.kind === 'check') return check(started);
  const plan = await (started.shards === undefined ? split(started) : readPlan(objectsUnder(keys.pipeline(started))));
  const job = await recordPlan(started, plan);
  if (!job) return;
  const missing = plan.shards
    .filter(({ index }) => !job.shards_done?.has(index))
    .map(({ index, first_row, last_row }) => ({ ...taskFor(job, 'shard'), index, first_row, last_row }));
  await enqueue(missing.length > 0 ? missing : [taskFor(job, 'finish')]);
});
