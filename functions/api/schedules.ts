import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { ScheduleRecord } from '../../events/records.ts';
import { type Schedule, schedule } from '../../events/schedules.ts';
import { schedules, setting } from '../store/records.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { idFor } from './idempotency.ts';
import { acceptOptions } from './options.ts';
import { Refusal } from './problems.ts';
import { type Operations, ownRecord } from './request.ts';
import { completedUpload } from './uploads.ts';

function scheduleOf(record: ScheduleRecord): Schedule {
  return schedule.parse({ ...record, next_run_at: record.due_at });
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

export const scheduleOperations: Operations<'createSchedule' | 'listSchedules' | 'changeSchedule' | 'deleteSchedule'> =
  {
    async createSchedule(request) {
      const { agency, body } = request;
      const register = await registerFields(agency, body.upload_id, body.register_date);
      const request_key = await acceptOptions(agency, request.sent.options);
      const id = await idFor(request);
      const { items } = await schedules.page(agency, SERVICE_LIMITS.schedules);
      if (items.filter((other) => other.id !== id).length >= SERVICE_LIMITS.schedules) {
        throw new Refusal(409, `The agency has ${SERVICE_LIMITS.schedules} schedules, which is the limit`);
      }
      const starts_at = new Date(body.starts_at ?? Date.now()).toISOString();
      const timing = { every: body.every, starts_at, due_at: starts_at };
      return scheduleOf(await schedules.create({ format_version: 1, agency, id, request_key, ...register, ...timing }));
    },

    async listSchedules(request) {
      const { items, last } = await schedules.page(request.agency, request.page.limit, positionOf(request));
      return { items: items.map(scheduleOf), next_cursor: cursorAt(request, last) };
    },

    async changeSchedule({ agency, path, sent, body: { upload_id, register_date, options } }) {
      const record = await ownRecord(schedules, { agency, id: path.schedule_id }, 'schedule');
      const values = {
        ...(register_date && { register_date }),
        ...(upload_id && (await registerFields(agency, upload_id, register_date))),
        ...(options && { request_key: await acceptOptions(agency, sent.options) }),
      };
      const changed = await schedules.change(record, { ...setting(values), condition: 'attribute_exists(agency)' });
      if (!changed) throw new Refusal(404, 'There is no such schedule');
      return scheduleOf(changed);
    },

    async deleteSchedule({ agency, path }) {
      await schedules.delete(await ownRecord(schedules, { agency, id: path.schedule_id }, 'schedule'));
    },
  };
