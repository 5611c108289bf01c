import type { AssessmentRequest } from '../../events/assessments.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job } from '../../events/records.ts';
import { writeObject } from '../aws/objects.ts';
import { announce, endJob } from '../jobs/ending.ts';
import { type NewJob, sendFirstTask, startJob, takeSlot } from '../jobs/starting.ts';
import { assessmentOf, isActive, recordRetry } from '../jobs/state.ts';
import { keys } from '../store/keys.ts';
import { jobs } from '../store/records.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { idFor } from './idempotency.ts';
import { downloadLink, linkExpiry } from './links.ts';
import { acceptOptions, acceptStudy } from './options.ts';
import { badFields, Refusal } from './problems.ts';
import { type ApiRequest, type Operations, ownRecord } from './request.ts';
import { completedUpload } from './uploads.ts';

const DAY_MS = 86_400_000;

function tooManyJobs(): Refusal {
  return new Refusal(429, `The agency has ${SERVICE_LIMITS.jobs_in_flight} jobs in flight, which is the limit`);
}

function ownJob({ agency, path }: ApiRequest<unknown>): Promise<Job> {
  return ownRecord(jobs, { agency, id: path.assessment_id }, 'assessment');
}

export async function succeededJob(request: ApiRequest<unknown>): Promise<Job> {
  const job = await ownJob(request);
  if (job.status !== 'succeeded') throw new Refusal(409, `The assessment has no results: its status is ${job.status}`);
  return job;
}

async function previousBundleKey(agency: string, body: AssessmentRequest): Promise<string | undefined> {
  if (body.since_upload_id) return keys.upload(await completedUpload(agency, body.since_upload_id, 'since_upload_id'));
  if (!body.since_assessment_id) return undefined;
  const job = await ownRecord(jobs, { agency, id: body.since_assessment_id }, 'assessment (since_assessment_id)');
  if (job.kind !== 'portfolio' || job.status !== 'succeeded') {
    throw badFields({ field: 'since_assessment_id', message: "name a portfolio's assessment that has succeeded" });
  }
  return keys.bundle(job);
}

/** Inline buildings become a stored register, which the pipeline reads as it would any upload. */
async function registerOf(agency: string, body: AssessmentRequest): Promise<Pick<Job, 'name' | 'register_key'>> {
  if (body.upload_id) {
    const upload = await completedUpload(agency, body.upload_id, 'upload_id');
    return { name: upload.name, register_key: keys.upload(upload) };
  }
  const lines = (body.buildings ?? []).map((building) => `${JSON.stringify(building)}\n`).join('');
  const key = keys.inlineRegister(agency, lines);
  await writeObject(key, lines);
  return { name: 'buildings.jsonl', register_key: key };
}

async function inputsOf({ agency, body, sent }: ApiRequest<AssessmentRequest>): Promise<Omit<NewJob, 'agency' | 'id'>> {
  if (body.study) {
    return { kind: 'study', name: body.study.name ?? 'study', request_key: await acceptStudy(agency, sent.study) };
  }
  return {
    kind: 'portfolio',
    since_assessment_id: body.since_assessment_id,
    previous_bundle_key: await previousBundleKey(agency, body),
    request_key: await acceptOptions(agency, sent.options),
    ...(await registerOf(agency, body)),
  };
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

export const assessmentOperations: Operations<
  'createAssessment' | 'listAssessments' | 'getAssessment' | 'cancelAssessment' | 'retryAssessment' | 'getBundle'
> = {
  async createAssessment(request) {
    const { agency } = request;
    // Checked first, so that a refused request does not use up its idempotency key.
    const inputs = await inputsOf(request);
    const job = await startJob({ agency, id: await idFor(request), ...inputs });
    if (!job) throw tooManyJobs();
    return assessmentOf(job);
  },

  async listAssessments(request) {
    const { items, last } = await jobs.page(request.agency, request.page.limit, positionOf(request));
    return { items: items.map(assessmentOf), next_cursor: cursorAt(request, last) };
  },

  async getAssessment(request) {
    return assessmentOf(await ownJob(request));
  },

  async cancelAssessment(request) {
    const job = await endJob(await ownJob(request), { status: 'cancelled' });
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
    const job = await succeededJob(request);
    return { expires_at: linkExpiry(), url: await downloadLink(keys.bundle(job)) };
  },
};
