// An assessment that is being prepared. It lives in the address, so a reload loses nothing.
import type { Assessment } from '../../events/assessments.ts';
import type { SentOf } from '../../events/routes.ts';
import { amend, currentAddress, objectIn, type Query } from '../common/address.ts';
import { call } from '../service/client.ts';

export type Options = NonNullable<SentOf<'createAssessment'>['options']>;

export interface Draft {
  register?: string;
  joins: string[];
  log?: string;
  options: Options;
  /** The assessment that it repeats, or the schedule that it changes. Their settings are too long for an address. */
  from?: string;
  schedule?: string;
}

export function draftIn({ register, joins, log, options, from, schedule }: Query): Draft {
  return { register, joins: joins?.split(',') ?? [], log, options: objectIn(options), from, schedule };
}

export function currentDraft(): Draft {
  return draftIn(currentAddress().query);
}

export function changeOptions(changes: Options): void {
  amend({ options: JSON.stringify({ ...currentDraft().options, ...changes }) }, 'replace');
}

type Origin = Pick<Assessment, 'upload_id' | 'join_upload_ids' | 'incident_upload_ids'> & {
  options: Options;
  since?: string;
};

async function originOf({ from, schedule }: Draft, signal?: AbortSignal): Promise<Origin> {
  if (schedule) return call('getSchedule', { path: { schedule_id: schedule }, signal });
  if (!from) return { options: {} };
  const request = { path: { assessment_id: from }, signal };
  const [earlier, options] = await Promise.all([call('getAssessment', request), call('getOptions', request)]);
  return { ...earlier, options, since: earlier.status === 'succeeded' ? from : earlier.since_assessment_id };
}

/** The files and choices of the draft's origin, for its address. */
export async function inheritedBy(draft: Draft, signal: AbortSignal): Promise<Query> {
  const { upload_id, join_upload_ids, incident_upload_ids, options, since } = await originOf(draft, signal);
  return {
    register: upload_id,
    joins: join_upload_ids?.join(),
    log: incident_upload_ids?.[0],
    options: JSON.stringify({ ...options, settings: undefined, budget: undefined }),
    budget: options.budget?.toString(),
    since,
  };
}

/** What a check, an assessment and a schedule have in common. */
export async function requestFor(
  draft: Draft,
  signal?: AbortSignal,
): Promise<Pick<SentOf<'createSchedule'>, 'upload_id' | 'join_upload_ids' | 'incident_upload_ids' | 'options'>> {
  const { register = '', joins, log, options } = draft;
  const { settings } = (await originOf(draft, signal)).options;
  const applying = Object.entries(options).filter(([name]) => log || !name.startsWith('incident'));
  return {
    upload_id: register,
    join_upload_ids: joins,
    incident_upload_ids: log ? [log] : [],
    options: { ...Object.fromEntries(applying), settings },
  };
}
