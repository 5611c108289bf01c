import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job } from '../../events/records.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { readJson } from '../aws/objects.ts';
import { announce, endJob } from '../jobs/ending.ts';
import { eraseJob } from '../jobs/erasing.ts';
import { lastSuccess } from '../jobs/reassessment.ts';
import { sendFirstTask, takeSlot } from '../jobs/starting.ts';
import { assessmentOf, isActive, recordDeletion, recordRetry } from '../jobs/state.ts';
import { keys } from '../store/keys.ts';
import { jobs, schedules, setting } from '../store/records.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { downloadLink, linkExpiry } from './links.ts';
import { Refusal, tooManyJobs } from './problems.ts';
import { type ApiRequest, type Operations, ownRecord } from './request.ts';
import { submit } from './submission.ts';

const DAY_MS = 86_400_000;
/** What a request has not erased by then is left to the tick. */
const ERASING_MS = 8000;

const RESULTS_AT: Record<Job['kind'], string> = {
  portfolio: "A portfolio's results are its buildings and its bundle",
  study: "A study's results are in its bundle",
  check: "A check's result is at /check",
};

export function ownJob({ agency, path }: ApiRequest<unknown>): Promise<Job> {
  return ownRecord(jobs, { agency, id: path.assessment_id }, 'assessment');
}

export async function succeededJob(request: ApiRequest<unknown>, ...kinds: Job['kind'][]): Promise<Job> {
  const job = await ownJob(request);
  if (job.status !== 'succeeded') throw new Refusal(409, `The assessment has no results: its status is ${job.status}`);
  if (!kinds.includes(job.kind)) throw new Refusal(409, RESULTS_AT[job.kind]);
  return job;
}

async function reopen(job: Job): Promise<Job | undefined> {
  if (job.status !== 'failed') {
    throw new Refusal(409, `Only a failed assessment can be retried, and this one's status is ${job.status}`);
  }
  if (Date.now() - Date.parse(job.created_at) > SERVICE_LIMITS.retry_days * DAY_MS) {
    throw new Refusal(409, `The assessment is more than ${SERVICE_LIMITS.retry_days} days old: submit it again`);
  }
  await announce(job);
  if (!(await takeSlot(job))) throw tooManyJobs();
  return recordRetry(job);
}

async function refuseIfScheduled({ agency, id, schedule_id }: Job): Promise<void> {
  const schedule = schedule_id === undefined ? undefined : await schedules.get({ agency, id: schedule_id });
  if (schedule && [schedule.last_assessment_id, (await lastSuccess(schedule)).since_assessment_id].includes(id)) {
    throw new Refusal(409, `Schedule ${schedule.id} needs this assessment for its next run's changes`);
  }
}

export const assessmentOperations: Operations<
  | `${'create' | 'get' | 'change' | 'delete' | 'cancel' | 'retry'}Assessment`
  | 'listAssessments'
  | 'getBundle'
  | 'getCheck'
> = {
  async createAssessment(request) {
    return assessmentOf(await submit(request));
  },

  async listAssessments(request) {
    const { items, last } = await jobs.page(request.agency, request.page.limit, positionOf(request));
    const kept = items.filter(({ deleted_at }) => !deleted_at);
    return { items: kept.map(assessmentOf), next_cursor: cursorAt(request, last) };
  },

  async getAssessment(request) {
    return assessmentOf(await ownJob(request));
  },

  async changeAssessment(request) {
    const job = await ownJob(request);
    // Release 0.1.0 kept the file's name nowhere else.
    const values = { ...request.body, register_name: job.register_name ?? job.name };
    const changed = await jobs.change(job, { ...setting(values), condition: 'attribute_exists(agency)' });
    return assessmentOf(changed ?? (await ownJob(request)));
  },

  async deleteAssessment(request) {
    const job = await ownJob(request);
    await refuseIfScheduled(job);
    await announce(job);
    const deleted = await recordDeletion(job);
    if (!deleted) throw new Refusal(409, 'The assessment has not ended: cancel it first');
    await eraseJob(deleted, new Date(), Date.now() + ERASING_MS);
  },

  async cancelAssessment(request) {
    const job = await endJob(await ownJob(request), { status: 'cancelled' });
    if (isActive(job)) return assessmentOperations.cancelAssessment(request);
    if (job.status !== 'cancelled') throw new Refusal(409, `The assessment cannot be cancelled: it has ${job.status}`);
    return assessmentOf(job);
  },

  async retryAssessment(request) {
    let job = await ownJob(request);
    // A retry that is already under way answers a repeat of its request in the same way.
    if (job.attempt === 1 || !isActive(job)) job = (await reopen(job)) ?? (await ownJob(request));
    if (job.status === 'queued') await sendFirstTask(job);
    return assessmentOf(job);
  },

  async getBundle(request) {
    const job = await succeededJob(request, 'portfolio', 'study');
    return { expires_at: linkExpiry(), url: await downloadLink(keys.bundle(job)) };
  },

  async getCheck(request) {
    return (await readJson(keys.check(await succeededJob(request, 'check')))) as ResponseOf<'getCheck'>;
  },
};
