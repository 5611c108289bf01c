import { z } from 'zod';
import { agencyName, count, formatVersion, recordId } from './names.ts';
import type { Job } from './records.ts';

const pointer = z.object({ format_version: formatVersion, agency: agencyName, job_id: recordId, attempt: count });

/** A queue's message. It points to work, and may arrive twice, late or out of order. */
export const task = z.discriminatedUnion('step', [
  pointer.extend({ step: z.literal('split') }),
  pointer.extend({ step: z.literal('shard'), index: count, first_row: count, last_row: count }),
  pointer.extend({ step: z.literal('finish') }),
  pointer.extend({ step: z.literal('study') }),
]);

/** What the tick function needs of an EventBridge rule's event. */
export const tickEvent = z.object({ time: z.iso.datetime() });

export type Task = z.output<typeof task>;
export type Step = Task['step'];
export type TaskOf<Name extends Step> = Extract<Task, { step: Name }>;

export function taskFor<Name extends Step>(job: Job, step: Name): Omit<Task, 'step'> & { step: Name } {
  return { format_version: 1, agency: job.agency, job_id: job.id, attempt: job.attempt, step };
}

/** It also resumes a job: the splitter sends out only what is missing. */
export function firstTask(job: Job): Task {
  return job.kind === 'study' ? taskFor(job, 'study') : taskFor(job, 'split');
}
