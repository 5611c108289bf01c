import { attachmentIds } from '../../events/assessments.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job, ScheduleRecord } from '../../events/records.ts';
import { type Schedule, schedule } from '../../events/schedules.ts';
import { writeObject } from '../aws/objects.ts';
import { jobOfSchedule, startRun } from '../jobs/reassessment.ts';
import { startJob } from '../jobs/starting.ts';
import { assessmentOf } from '../jobs/state.ts';
import { newId } from '../store/ids.ts';
import { keys } from '../store/keys.ts';
import { jobs, schedules, setting } from '../store/records.ts';
import { type Chosen, readChosen } from '../store/requests.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { idFor } from './idempotency.ts';
import { checkedOptions, withChanges } from './options.ts';
import { Refusal, tooManyJobs } from './problems.ts';
import { type ApiRequest, type Operations, ownRecord } from './request.ts';
import { checkedInRequest } from './schedule-check.ts';
import { attachedFiles, completedUpload } from './uploads.ts';

function ownSchedule({ agency, path }: ApiRequest<unknown>): Promise<ScheduleRecord> {
  return ownRecord(schedules, { agency, id: path.schedule_id }, 'schedule');
}

async function scheduleOf(record: ScheduleRecord): Promise<Schedule> {
  const jobWith = async (id?: string | null): Promise<Job | undefined> =>
    id ? jobs.get({ agency: record.agency, id }) : undefined;
  const [options, last_run, check] = await Promise.all([
    readChosen(record),
    jobWith(record.last_assessment_id),
    jobWith(record.check_assessment_id),
  ]);
  return schedule.parse({
    ...record,
    ...attachmentIds(record.attached),
    next_run_at: record.due_at,
    options,
    last_run,
    check,
  });
}

/** A register describes the day of its upload, unless its owner names another. */
async function registerFields(
  agency: string,
  uploadId: string,
  registerDate?: string,
): Promise<Pick<Schedule, 'name' | 'upload_id' | 'register_date'>> {
  const upload = await completedUpload(agency, uploadId, 'upload_id');
  return { name: upload.name, upload_id: upload.id, register_date: registerDate ?? upload.created_at.slice(0, 10) };
}

/** Stores a schedule's options. Inputs that the request could not check are handed to a job. */
async function storeOptions(
  draft: Omit<ScheduleRecord, 'request_key'>,
  chosen: Chosen,
  checked: boolean,
): Promise<Pick<ScheduleRecord, 'request_key' | 'check_assessment_id'>> {
  const content = JSON.stringify(chosen);
  const request_key = keys.request(draft, content);
  await writeObject(request_key, content);
  if (checked) return { request_key, check_assessment_id: null };
  const job = await startJob({ ...jobOfSchedule({ ...draft, request_key }), id: newId(), kind: 'check' });
  if (!job) throw tooManyJobs();
  return { request_key, check_assessment_id: job.id };
}

function check(
  draft: Pick<ScheduleRecord, 'agency' | 'name' | 'upload_id' | 'attached'>,
  chosen: Chosen,
): Promise<boolean> {
  const register_key = keys.upload({ agency: draft.agency, id: draft.upload_id });
  return checkedInRequest({ ...draft, register_key }, checkedOptions(chosen));
}

export const scheduleOperations: Operations<
  `${'create' | 'get' | 'change' | 'run' | 'delete'}Schedule` | 'listSchedules'
> = {
  async createSchedule(request) {
    const { agency, token, body, sent } = request;
    const chosen = sent.options ?? {};
    const register = await registerFields(agency, body.upload_id, body.register_date);
    const inputs = { agency, ...register, attached: await attachedFiles(agency, body) };
    const checked = await check(inputs, chosen);
    const id = await idFor(request);
    const all = await schedules.all(agency);
    const repeated = all.find((other) => other.id === id);
    if (repeated) return scheduleOf(repeated);
    if (all.length >= SERVICE_LIMITS.schedules) {
      throw new Refusal(409, `The agency has ${SERVICE_LIMITS.schedules} schedules, which is the limit`);
    }
    const starts_at = new Date(body.starts_at ?? Date.now()).toISOString();
    const timing = { every: body.every, starts_at, due_at: starts_at, paused: false };
    const draft = { format_version: 1 as const, id, token_id: token.id, ...inputs, ...timing };
    return scheduleOf(await schedules.create({ ...draft, ...(await storeOptions(draft, chosen, checked)) }));
  },

  async listSchedules(request) {
    const { items, last } = await schedules.page(request.agency, request.page.limit, positionOf(request));
    // Settings can hold megabytes of models.
    const brief = async (record: ScheduleRecord): Promise<Schedule> => {
      const whole = await scheduleOf(record);
      return { ...whole, options: { ...whole.options, settings: undefined } };
    };
    return { items: await Promise.all(items.map(brief)), next_cursor: cursorAt(request, last) };
  },

  async getSchedule(request) {
    return scheduleOf(await ownSchedule(request));
  },

  async changeSchedule(request) {
    const { agency, token, body, sent } = request;
    const { upload_id, register_date, options, change_options, paused, ...files } = body;
    const record = await ownSchedule(request);
    const values: Partial<ScheduleRecord> = {
      token_id: token.id,
      ...(paused !== undefined && { paused }),
      ...(register_date && { register_date }),
      ...(upload_id && (await registerFields(agency, upload_id, register_date))),
    };
    if (Object.keys(files).length > 0) {
      values.attached = await attachedFiles(agency, { ...attachmentIds(record.attached), ...files });
    }
    if (upload_id || options || change_options || values.attached) {
      const draft = { ...record, ...values };
      const chosen = sent.options ?? withChanges(await readChosen(record), change_options ?? {});
      Object.assign(values, await storeOptions(draft, chosen, await check(draft, chosen)));
    }
    const change = setting(values);
    const changed = await schedules.change(record, {
      update: change.update,
      condition: 'request_key = :options_before AND upload_id = :upload_before',
      values: { ...change.values, options_before: record.request_key, upload_before: record.upload_id },
    });
    // Another change came first, so this one is made again on top of it.
    return changed ? scheduleOf(changed) : scheduleOperations.changeSchedule(request);
  },

  async runSchedule(request) {
    const record = await ownSchedule(request);
    const id = await idFor(request);
    const repeated = await jobs.get({ agency: record.agency, id });
    const job = await startRun({ ...record, token_id: request.token.id }, id, new Date());
    if (!job) throw tooManyJobs();
    if (!repeated) {
      await schedules.change(record, { ...setting({ last_assessment_id: id }), condition: 'attribute_exists(agency)' });
    }
    return assessmentOf(job);
  },

  async deleteSchedule(request) {
    await schedules.delete(await ownSchedule(request));
  },
};
