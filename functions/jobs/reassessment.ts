import type { ScheduleRecord } from '../../events/records.ts';
import { logger } from '../aws/telemetry.ts';
import { newId } from '../store/ids.ts';
import { keys } from '../store/keys.ts';
import { jobs, type RecordKey, schedules } from '../store/records.ts';
import { runsAround, yearsSince } from './recurrence.ts';
import { startJob } from './starting.ts';

/** The schedule's latest run that succeeded. A run that did not passes on the one that it was to be compared with. */
async function lastSuccess({ agency, last_assessment_id }: ScheduleRecord): Promise<string | undefined> {
  const last = last_assessment_id === undefined ? undefined : await jobs.get({ agency, id: last_assessment_id });
  return last?.status === 'succeeded' ? last.id : last?.since_assessment_id;
}

/** Starts a due schedule's run. Several missed runs become one, the latest. */
export async function startDueRun(key: RecordKey, now: Date): Promise<void> {
  const schedule = await schedules.get(key);
  if (!schedule || new Date(schedule.due_at) > now) return;
  const { agency } = schedule;
  const { latest, next } = runsAround(schedule, now);
  const since = await lastSuccess(schedule);
  const job = await startJob({
    agency,
    // The id follows from the schedule and the run's time, so a repeated tick finds the job that it would make.
    id: newId(latest, schedule.id),
    kind: 'portfolio',
    name: schedule.name,
    schedule_id: schedule.id,
    request_key: schedule.request_key,
    register_key: keys.upload({ agency, id: schedule.upload_id }),
    ageing_years: yearsSince(schedule.register_date, latest),
    since_assessment_id: since,
    previous_bundle_key: since && keys.bundle({ agency, id: since }),
  });
  if (!job) {
    logger.warn('A schedule waits for the next tick: its agency has too many jobs in flight', { ...key });
    return;
  }
  await schedules.change(schedule, {
    update: 'SET due_at = :next, last_assessment_id = :job',
    condition: '#due_at = :due',
    values: { next: next.toISOString(), job: job.id, due: schedule.due_at },
  });
}
