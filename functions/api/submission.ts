// From a request for an assessment to its job.
import type { AssessmentRequest } from '../../events/assessments.ts';
import type { Job } from '../../events/records.ts';
import { type NewJob, startJob } from '../jobs/starting.ts';
import { keys } from '../store/keys.ts';
import { jobs } from '../store/records.ts';
import { idFor } from './idempotency.ts';
import { checkedOptions, checkStudy } from './options.ts';
import { badFields, Refusal, tooManyJobs } from './problems.ts';
import { type ApiRequest, ownRecord } from './request.ts';
import { attachedFiles, completedUpload } from './uploads.ts';

type Description = Omit<NewJob, 'agency' | 'id' | 'request_key'>;

async function previousBundleKey(agency: string, body: AssessmentRequest): Promise<string | undefined> {
  if (body.since_upload_id) return keys.upload(await completedUpload(agency, body.since_upload_id, 'since_upload_id'));
  if (!body.since_assessment_id) return undefined;
  const job = await ownRecord(jobs, { agency, id: body.since_assessment_id }, 'assessment (since_assessment_id)');
  if (job.kind !== 'portfolio' || job.status !== 'succeeded') {
    throw badFields({ field: 'since_assessment_id', message: "name a portfolio's assessment that has succeeded" });
  }
  return keys.bundle(job);
}

async function describe({ agency, body, sent }: ApiRequest<AssessmentRequest>): Promise<Description> {
  if (body.study) {
    checkStudy(body.study);
    return { kind: 'study', name: body.name ?? body.study.name ?? 'study' };
  }
  checkedOptions(sent.options);
  const upload = body.upload_id === undefined ? undefined : await completedUpload(agency, body.upload_id, 'upload_id');
  const register_name = upload?.name ?? 'buildings.jsonl';
  return {
    kind: body.check_only ? 'check' : 'portfolio',
    name: body.name ?? register_name,
    register_name,
    register_key: upload && keys.upload(upload),
    attached: await attachedFiles(agency, body),
    since_assessment_id: body.since_assessment_id,
    previous_bundle_key: await previousBundleKey(agency, body),
  };
}

export async function submit(request: ApiRequest<AssessmentRequest>): Promise<Job> {
  const { agency, token, body, sent } = request;
  // Checked first, so that a refused request does not use up its idempotency key.
  const description = await describe(request);
  const key = { agency, id: await idFor(request) };
  const chosen = JSON.stringify(sent.study ?? sent.options ?? {});
  const draft = {
    ...key,
    ...description,
    what_if: body.what_if,
    token_id: token.id,
    request_key: keys.request(key, chosen),
  };
  const objects = { [draft.request_key]: chosen };
  if (body.buildings) {
    // Inline buildings become a stored register, which the pipeline reads as it would any upload.
    const lines = body.buildings.map((building) => `${JSON.stringify(building)}\n`).join('');
    draft.register_key = keys.inlineRegister(key, lines);
    objects[draft.register_key] = lines;
  }
  const job = await startJob(draft, objects);
  if (!job) throw tooManyJobs();
  if (job.deleted_at) throw new Refusal(409, "This Idempotency-Key's assessment has been deleted");
  return job;
}
