// A job's life. There are no transactions: each move is one conditional update, which is safe to repeat.
import type { Plan } from '../../core/portfolio/plan.ts';
import { criteriaSettings } from '../../core/settings/criteria.ts';
import { type Assessment, assessment, attachmentIds, type Failure } from '../../events/assessments.ts';
import type { Job } from '../../events/records.ts';
import { ENGINE_BUILD } from '../aws/environment.ts';
import { uploadIdIn } from '../store/keys.ts';
import { type Change, jobs, setting } from '../store/records.ts';

/** Longer than any queue's visibility timeout, so SQS has had its turn before the watchdog steps in. */
export const STALL_MINUTES = 120;

export type Ending =
  | ({ status: 'succeeded' } & Pick<Job, 'totals' | 'indexed' | 'notes'>)
  | { status: 'failed'; failure: Failure }
  | { status: 'cancelled' };

export function isActive(job: Job): boolean {
  return job.status === 'queued' || job.status === 'running';
}

export function stallDeadline(from = new Date()): string {
  return new Date(from.getTime() + STALL_MINUTES * 60_000).toISOString();
}

export function assessmentOf(job: Job): Assessment {
  const { rows, shards, shards_done } = job;
  const progress = shards === undefined ? undefined : { rows, shards, shards_done: shards_done?.size ?? 0 };
  return assessment.parse({
    ...job,
    ...attachmentIds(job.attached),
    upload_id: uploadIdIn(job.register_key),
    progress,
  });
}

/** Applies only while the same attempt is still queued or running. */
export function changeActive(job: Job, update: string, values: Change['values']): Promise<Job | undefined> {
  return jobs.change(job, {
    update,
    condition: '#attempt = :attempt AND #status IN (:queued, :running)',
    values: { ...values, attempt: job.attempt, queued: 'queued', running: 'running' },
  });
}

/** The first build to work on a job stamps it. A plan without a stamp is release 0.1.0's. */
export function markRunning(job: Job): Promise<Job | undefined> {
  return changeActive(
    job,
    'SET #status = :running, due_at = :due, engine_build = if_not_exists(engine_build, :build)',
    {
      due: stallDeadline(),
      build: job.shards === undefined ? ENGINE_BUILD : '0.1.0',
    },
  );
}

/** Drops all that another build did. The new attempt shuts out that build's steps, wherever they have got to. */
export function recordFreshStart(job: Job): Promise<Job | undefined> {
  return changeActive(
    job,
    'SET #status = :queued, #attempt = :next, generation = :next, due_at = :due REMOVE engine_build, #rows, shards, shards_done, restarts',
    { next: job.attempt + 1, due: stallDeadline() },
  );
}

export function recordPlan(job: Job, { rows, shards, layout }: Plan): Promise<Job | undefined> {
  const { update, values } = setting({
    rows,
    shards: shards.length,
    has_id_column: Object.hasOwn(layout.mapping, 'id'),
    default_criteria: criteriaSettings.parse({}),
  });
  return changeActive(job, update, values);
}

export function recordShard(job: Job, index: number): Promise<Job | undefined> {
  return changeActive(job, 'ADD shards_done :shard SET due_at = :due REMOVE restarts', {
    shard: new Set([index]),
    due: stallDeadline(),
  });
}

export function allShardsDone(job: Job): boolean {
  return (job.shards_done?.size ?? 0) === job.shards;
}

/** The first ending wins. The job falls due at once, so the watchdog announces it if its caller does not live to. */
export function recordEnding(job: Job, ending: Ending): Promise<Job | undefined> {
  const now = new Date().toISOString();
  const { update, values } = setting({ ...ending, ended_at: now, due_at: now });
  return changeActive(job, `${update} REMOVE last_error`, values);
}

/** The plan and the finished shards stay, so the new attempt does only what is missing. */
export function recordRetry(job: Job): Promise<Job | undefined> {
  return jobs.change(job, {
    update: 'SET #status = :queued, #attempt = :next, due_at = :due REMOVE failure, ended_at, restarts',
    condition: '#status = :failed AND #attempt = :attempt AND attribute_not_exists(deleted_at)',
    values: { queued: 'queued', failed: 'failed', attempt: job.attempt, next: job.attempt + 1, due: stallDeadline() },
  });
}

/** Undefined where the job has not ended. */
export function recordDeletion(job: Job): Promise<Job | undefined> {
  return jobs.change(job, {
    update: 'SET deleted_at = :now, due_at = :now',
    condition: 'attribute_exists(ended_at)',
    values: { now: new Date().toISOString() },
  });
}
