// An assessment that is being prepared. It lives in the address, so a reload loses nothing.
import type { SentOf } from '../../events/routes.ts';
import { amend, asParameter, currentAddress, objectIn, type Query } from '../common/address.ts';
import { call } from '../service/client.ts';

export type Options = NonNullable<SentOf<'createAssessment'>['options']>;

export interface Draft {
  register?: string;
  joins: string[];
  log?: string;
  options: Options;
  /** The assessment whose settings it takes. They are too long for an address. */
  from?: string;
}

export function draftIn({ register, joins, log, options, from }: Query): Draft {
  return { register, joins: joins?.split(',') ?? [], log, options: objectIn(options), from };
}

export function currentDraft(): Draft {
  return draftIn(currentAddress().query);
}

export function changeOptions(changes: Options): void {
  amend({ options: asParameter({ ...currentDraft().options, ...changes }) }, 'replace');
}

/** The address of a draft that repeats an assessment, and compares itself with it. */
export async function repeatOf(id: string, signal: AbortSignal): Promise<Query> {
  const request = { path: { assessment_id: id }, signal };
  const [earlier, options] = await Promise.all([call('getAssessment', request), call('getOptions', request)]);
  return {
    register: earlier.upload_id,
    joins: earlier.join_upload_ids?.join(),
    log: earlier.incident_upload_ids?.[0],
    options: JSON.stringify({ ...options, settings: undefined }),
    since: earlier.status === 'succeeded' ? id : earlier.since_assessment_id,
  };
}

/** What a check, an assessment and a schedule have in common. */
export async function requestFor(
  { register = '', joins, log, options, from }: Draft,
  signal?: AbortSignal,
): Promise<Pick<SentOf<'createSchedule'>, 'upload_id' | 'join_upload_ids' | 'incident_upload_ids' | 'options'>> {
  const earlier: Options = from ? await call('getOptions', { path: { assessment_id: from }, signal }) : {};
  const applying = Object.entries(options).filter(([name]) => log || !name.startsWith('incident'));
  return {
    upload_id: register,
    join_upload_ids: joins.length > 0 ? joins : undefined,
    incident_upload_ids: log ? [log] : undefined,
    options: { ...Object.fromEntries(applying), settings: earlier.settings },
  };
}
