import { countMetric, logger } from '../aws/telemetry.ts';
import { jobs, type RecordKey } from '../store/records.ts';
import { announce, endJob } from './ending.ts';
import { eraseJob } from './erasing.ts';
import { sendFirstTask } from './starting.ts';
import { changeActive, isActive, STALL_MINUTES, stallDeadline } from './state.ts';

const MAX_RESTARTS = 2;

/** Sees that no job stays running for ever, that no ending goes unannounced, and that a deleted job goes. */
export async function checkOverdueJob(key: RecordKey, now: Date, eraseUntilMs: number): Promise<void> {
  const job = await jobs.get(key);
  if (job?.due_at === undefined || new Date(job.due_at) > now) return;
  if (job.deleted_at) return eraseJob(job, now, eraseUntilMs);
  if (!isActive(job)) return announce(job);

  const restarts = job.restarts ?? 0;
  logger.warn('A job is stuck', { agency: job.agency, job_id: job.id, restarts });
  countMetric('JobsStuck');
  if (restarts < MAX_RESTARTS) {
    await changeActive(job, 'SET restarts = :restarts, due_at = :due', {
      restarts: restarts + 1,
      due: stallDeadline(now),
    });
    await sendFirstTask(job);
  } else {
    const message = `No progress in ${((restarts + 1) * STALL_MINUTES) / 60} hours, despite ${restarts} restarts`;
    await endJob(job, { status: 'failed', failure: { fault: 'service', message } });
  }
}
