import { countMetric } from '../aws/telemetry.ts';
import { describeTask, taskConsumer } from '../jobs/consumer.ts';
import { endJob } from '../jobs/ending.ts';
import { allShardsDone } from '../jobs/state.ts';

const NO_CAUSE = 'no cause was recorded, as when a function runs out of time or memory';

export const handler = taskConsumer(async (job, task) => {
  countMetric('DeadLetters');
  // Another copy of the message did the work. After the last shard, though, the finisher may not have been called.
  if (task.step === 'shard' && job.shards_done?.has(task.index) && !allShardsDone(job)) return;
  const what = describeTask(task);
  const cause = job.last_error?.task === what ? job.last_error.message : NO_CAUSE;
  const rows = task.step === 'shard' ? { first_row: task.first_row, last_row: task.last_row } : {};
  await endJob(job, {
    status: 'failed',
    failure: { fault: 'service', message: `${what} failed on every try: ${cause}`, ...rows },
  });
});
