import { SERVICE_LIMITS } from '../../events/limits.ts';
import { firstTask } from '../../events/messages.ts';
import type { Job } from '../../events/records.ts';
import { writeObject } from '../aws/objects.ts';
import { enqueue } from '../aws/queues.ts';
import { timeOfId } from '../store/ids.ts';
import { jobs, type RecordKey, slots } from '../store/records.ts';
import { isActive, stallDeadline } from './state.ts';

/** A slot is taken a moment before its job is stored. After this long without one, its taker has died. */
const ABANDONED_SLOT_MS = 60_000;

export type NewJob = Omit<Job, 'format_version' | 'status' | 'attempt' | 'created_at'>;

async function holdsNothing(key: RecordKey): Promise<boolean> {
  const job = await jobs.get(key);
  return job ? !isActive(job) : Date.now() - timeOfId(key.id).getTime() > ABANDONED_SLOT_MS;
}

/** False where the agency has as many jobs in flight as it may. */
export async function takeSlot({ agency, id }: RecordKey): Promise<boolean> {
  const key = { agency, id: 'jobs' };
  const take = async (): Promise<boolean> =>
    undefined !==
    (await slots.change(key, {
      update: 'SET format_version = :version ADD #job_ids :ids',
      condition: 'attribute_not_exists(#job_ids) OR size(#job_ids) < :most OR contains(#job_ids, :id)',
      values: { version: 1, ids: new Set([id]), id, most: SERVICE_LIMITS.jobs_in_flight },
    }));
  if (await take()) return true;

  const held = [...((await slots.get(key))?.job_ids ?? [])];
  const idle = await Promise.all(held.map((heldId) => holdsNothing({ agency, id: heldId })));
  const ids = new Set(held.filter((_, index) => idle[index]));
  if (ids.size > 0) {
    await slots.change(key, { update: 'DELETE #job_ids :ids', condition: 'attribute_exists(agency)', values: { ids } });
  }
  return take();
}

export function sendFirstTask(job: Job, delayS?: number): Promise<void> {
  return enqueue([firstTask(job)], delayS);
}

/**
 * Safe to repeat with the same id. Undefined where the agency has no room for another job.
 * `objects` holds the job's own inputs by key, which are stored only if there is room.
 */
export async function startJob(draft: NewJob, objects: Record<string, string> = {}): Promise<Job | undefined> {
  let job = await jobs.get(draft);
  if (!job) {
    if (!(await takeSlot(draft))) return undefined;
    for (const [key, content] of Object.entries(objects)) await writeObject(key, content);
    const created_at = new Date().toISOString();
    job = await jobs.create({
      ...draft,
      format_version: 1,
      status: 'queued',
      attempt: 1,
      created_at,
      due_at: stallDeadline(),
    });
  }
  if (job.status === 'queued') await sendFirstTask(job);
  return job;
}
