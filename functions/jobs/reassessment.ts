import type { Job, ScheduleRecord } from '../../events/records.ts';
import { logger } from '../aws/telemetry.ts';
import { newId } from '../store/ids.ts';
import { keys } from '../store/keys.ts';
import { jobs, type RecordKey, schedules } from '../store/records.ts';
import { runsAround, yearsSince } from './recurrence.ts';
import { type NewJob, startJob } from './starting.ts';

/** The schedule's latest run that succeeded. A run that did not passes on the one that it was to be compared with. */
export async function lastSuccess({
  agency,
  last_assessment_id,
}: ScheduleRecord): Promise<Pick<Job, 'since_assessment_id' | 'previous_bundle_key'>> {
  const last = last_assessment_id === undefined ? undefined : await jobs.get({ agency, id: last_assessment_id });
  return last?.status === 'succeeded'
    ? { since_assessment_id: last.id, previous_bundle_key: keys.bundle(last) }
    : { since_assessment_id: last?.since_assessment_id, previous_bundle_key: last?.previous_bundle_key };
}

/** What every job of a schedule takes from it. */
export function jobOfSchedule(schedule: ScheduleRecord): Omit<NewJob, 'id' | 'kind'> {
  const { agency, id, name, token_id, request_key, upload_id, attached } = schedule;
  const register_key = keys.upload({ agency, id: upload_id });
  return { agency, name, schedule_id: id, token_id, request_key, register_key, attached };
}

/** Safe to repeat with the same id. Undefined where the agency has no room for another job. */
export async function startRun(schedule: ScheduleRecord, id: string, time: Date): Promise<Job | undefined> {
  return startJob({
    ...jobOfSchedule(schedule),
    ...(await lastSuccess(schedule)),
    id,
    kind: 'portfolio',
    ageing_years: yearsSince(schedule.register_date, time),
  });
}

/** Starts a due schedule's run, or skips it if the schedule is paused. Several missed runs become one, the latest. */
export async function startDueRun(key: RecordKey, now: Date): Promise<void> {
  const schedule = await schedules.get(key);
  if (!schedule || new Date(schedule.due_at) > now) return;
  const { latest, next } = runsAround(schedule, now);
  // The id follows from the schedule and the run's time, so a repeated tick finds the job that it would make.
  const job = schedule.paused ? undefined : await startRun(schedule, newId(latest, schedule.id), latest);
  if (!job && !schedule.paused) {
    logger.warn('A schedule waits for the next tick: its agency has too many jobs in flight', { ...key });
    return;
  }
  await schedules.change(schedule, {
    update: `SET due_at = :next${job ? ', last_assessment_id = :job' : ''}`,
    condition: '#due_at = :due',
    values: { next: next.toISOString(), due: schedule.due_at, ...(job && { job: job.id }) },
  });
}
