import { InputError } from '../../core/common/errors.ts';
import { incidentOptions } from '../../core/portfolio/learning/options.ts';
import { runOptions } from '../../core/portfolio/options.ts';
import { shortened } from '../../core/tables/cells/values.ts';
import type { SentOf } from '../../events/routes.ts';
import type { Schedule } from '../../events/schedules.ts';
import { fileSource } from '../files/register-file.ts';
import type { RunFlags } from '../portfolio/run-options.ts';
import { print, printJson, printNotice, table } from '../terminal/print.ts';
import { chosenOptions } from './chosen-options.ts';
import type { ServiceClient } from './client.ts';
import { allPages, clientFor, type ServiceFlags } from './connection.ts';
import type { Uploads } from './transfer.ts';

interface ScheduleFlags extends RunFlags, ServiceFlags {
  every: Schedule['every'];
  starts?: string;
  registerDate?: string;
  unset?: string[];
}

const NOT_RUN_OPTIONS = ['url', 'json', 'registerDate', 'join', 'incidents'];
const LONGEST_OPTION_SHOWN = 200;

function tableOf(schedules: Schedule[]): string {
  const rows = schedules.map(({ id, name, register_date, every, paused, next_run_at, last_run, check }) => [
    id,
    name,
    register_date,
    every,
    paused ? 'paused' : next_run_at.slice(0, 16),
    last_run?.id ?? '',
    check?.failure ? 'its check failed' : (last_run?.status ?? ''),
  ]);
  return table(['Id', 'Register', 'As of', 'Every', 'Next run (UTC)', 'Last assessment', 'Status'], rows);
}

export function showSchedule(schedule: Schedule, { json }: ServiceFlags): void {
  const { options, join_upload_ids, incident_upload_ids, check, last_run } = schedule;
  const chosen = Object.entries({ ...options, join: join_upload_ids, incidents: incident_upload_ids }).filter(
    ([, value]) => value !== undefined,
  );
  const failure = check?.failure ?? last_run?.failure;
  if (json) printJson(schedule);
  else
    print(
      tableOf([schedule]),
      ...chosen.map(([name, value]) => `  ${name}: ${shortened(JSON.stringify(value), LONGEST_OPTION_SHOWN)}`),
      ...(failure ? ['', failure.message] : []),
    );
}

/** A large register is checked by a job, whose verdict is worth the wait. */
async function showChecked(client: ServiceClient, schedule: Schedule, flags: ServiceFlags): Promise<void> {
  if (!schedule.check || schedule.check.ended_at) return showSchedule(schedule, flags);
  const { requireSuccess, waitForEnd } = await import('./results.ts');
  const ended = await waitForEnd(client, schedule.check.id);
  showSchedule(await client.call('getSchedule', { path: { schedule_id: schedule.id } }), flags);
  requireSuccess(ended);
}

/** Runs `send` with the ids of the uploaded files. */
async function withFiles(
  client: ServiceClient,
  file: string | undefined,
  flags: ScheduleFlags,
  send: (uploads: Uploads) => Promise<Schedule>,
): Promise<void> {
  const { withUploads } = await import('./transfer.ts');
  const register = file === undefined ? undefined : fileSource(file);
  await showChecked(client, await withUploads(client, register, flags, send), flags);
}

export async function createSchedule(file: string, flags: ScheduleFlags): Promise<void> {
  const client = await clientFor(flags);
  const body = {
    every: flags.every,
    starts_at: flags.starts?.replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00:00Z'),
    register_date: flags.registerDate,
    options: chosenOptions(flags),
  };
  await withFiles(client, file, flags, ({ upload_id = '', ...attached }) =>
    client.call('createSchedule', { body: { ...body, upload_id, ...attached } }),
  );
}

async function patch(
  id: string,
  file: string | undefined,
  flags: ScheduleFlags,
  change: SentOf<'changeSchedule'>,
): Promise<void> {
  if (file === undefined && Object.keys(flags).every((name) => name === 'url' || name === 'json')) {
    throw new InputError('Give a register, options, or both');
  }
  const client = await clientFor(flags);
  const body = { register_date: flags.registerDate, ...change };
  await withFiles(client, file, flags, (uploads) =>
    client.call('changeSchedule', { path: { schedule_id: id }, body: { ...body, ...uploads } }),
  );
}

export async function replaceSchedule(id: string, file: string | undefined, flags: ScheduleFlags): Promise<void> {
  if (Object.keys(flags).every((name) => NOT_RUN_OPTIONS.includes(name))) return patch(id, file, flags, {});
  const options = chosenOptions(flags);
  const before = await (await clientFor(flags)).call('getSchedule', { path: { schedule_id: id } });
  await patch(id, file, flags, { options });
  const dropped = Object.keys(before.options).filter((name) => options[name] === undefined);
  if (dropped.length > 0) printNotice(`warning: this dropped ${dropped.join(', ')}. "schedule change" keeps the rest.`);
}

export async function changeSchedule(id: string, file: string | undefined, flags: ScheduleFlags): Promise<void> {
  const { unset = [] } = flags;
  const change_options = chosenOptions(flags);
  const dropped = unset.flatMap((option) => (option === 'incidents' ? incidentOptions.keyof().options : option));
  for (const [name, ...key] of dropped.filter((option) => option !== 'join').map((option) => option.split('.'))) {
    if (!Object.hasOwn(runOptions.shape, name) || (name === 'settings' && key.length > 0)) {
      throw new InputError(`--unset: give join, incidents, or one of ${Object.keys(runOptions.shape).join(', ')}`);
    }
    change_options[name] = key.length === 0 ? null : { ...(change_options[name] as object), [key.join('.')]: null };
  }
  await patch(id, file, flags, {
    change_options,
    ...(unset.includes('join') && { join_upload_ids: [] }),
    ...(unset.includes('incidents') && { incident_upload_ids: [] }),
  });
}

export async function listSchedules(flags: ServiceFlags): Promise<void> {
  const all = await allPages(await clientFor(flags), 'listSchedules');
  if (flags.json) printJson(all);
  else print(all.length > 0 ? tableOf(all) : 'No schedules.');
}
