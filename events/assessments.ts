import { z } from 'zod';
import { buildingInput } from '../core/building/fields.ts';
import { runOptions } from '../core/portfolio/options.ts';
import { summarySchema } from '../core/portfolio/summary.ts';
import { studyInput } from '../core/study/input.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { agencyName, count, formatVersion, instant, recordId, tokenId } from './names.ts';

const SOURCES = ['buildings', 'upload_id', 'study'] as const;
const EARLIER_RUNS = ['since_assessment_id', 'since_upload_id'] as const;
const PORTFOLIO_FIELDS = ['options', 'check_only', 'join_upload_ids', 'incident_upload_ids', ...EARLIER_RUNS] as const;

export const options = runOptions.meta({ id: 'RunOptions' });

/** Uploads that go with a register. */
export const attachments = z.object({
  join_upload_ids: z
    .array(recordId)
    .max(SERVICE_LIMITS.joins)
    .optional()
    .describe('Tables to lay over the register by id, in order'),
  incident_upload_ids: z.array(recordId).max(1).optional().describe('One log of past fires to learn from'),
});

export const attachedFile = z.object({ role: z.enum(['join', 'incidents']), upload_id: recordId, name: z.string() });

export type Attachments = z.output<typeof attachments>;
export type AttachedFile = z.output<typeof attachedFile>;

/** The field of a request that names the uploads in each role. */
export const ATTACHMENT_FIELDS: Record<AttachedFile['role'], keyof Attachments> = {
  join: 'join_upload_ids',
  incidents: 'incident_upload_ids',
};

export function attachmentIds(files: AttachedFile[] = []): Attachments {
  const ids: Attachments = {};
  for (const { role, upload_id } of files) {
    ids[ATTACHMENT_FIELDS[role]] = [...(ids[ATTACHMENT_FIELDS[role]] ?? []), upload_id];
  }
  return ids;
}

const labels = z.object({
  name: z.string().min(1).max(255).optional().describe("By default the file's, or the study's"),
  what_if: z.boolean().optional().describe("A trial, which stays out of buildings' histories"),
});

export const assessmentRequest = z
  .strictObject({
    format_version: formatVersion.optional(),
    buildings: z.array(buildingInput).min(1).max(SERVICE_LIMITS.inline_buildings).optional(),
    upload_id: recordId.optional().describe('A completed upload that holds a register'),
    study: studyInput.optional().describe('One building in depth, as in the file that `firerisk study` takes'),
    ...labels.shape,
    ...attachments.shape,
    options: options.optional(),
    check_only: z.boolean().optional().describe('Show how the register would be read, and assess nothing'),
    since_assessment_id: recordId.optional().describe('Add changes.csv, against this assessment'),
    since_upload_id: recordId.optional().describe('Add changes.csv, against this uploaded bundle.zip'),
  })
  .superRefine((request, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    const given = SOURCES.filter((field) => request[field] !== undefined);
    if (given.length !== 1) refuse(given[1] ?? 'buildings', `give exactly one of ${SOURCES.join(', ')}`);
    for (const field of PORTFOLIO_FIELDS) {
      if (request.study && request[field]) refuse(field, 'it is for portfolios, and a study holds its own settings');
    }
    for (const field of EARLIER_RUNS) {
      if (request.check_only && request[field]) refuse(field, 'a check compares nothing');
    }
    if (request.since_assessment_id && request.since_upload_id) {
      refuse('since_upload_id', 'give this or since_assessment_id, not both');
    }
  })
  .meta({ id: 'AssessmentRequest' });

const failure = z.object({
  fault: z.enum(['input', 'service']).describe('A retry can only mend a fault of the service'),
  message: z.string(),
  first_row: count.optional(),
  last_row: count.optional(),
});

export const totals = summarySchema
  .pick({
    rows: true,
    assessed: true,
    rejected: true,
    filtered: true,
    fires_per_year: true,
    deaths_per_year: true,
    verdicts: true,
    actions: true,
  })
  .partial({ actions: true });

export const assessment = z
  .object({
    id: recordId,
    kind: z.enum(['portfolio', 'study', 'check']),
    status: z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']),
    name: z.string(),
    what_if: z.boolean().default(false),
    created_at: instant,
    ended_at: instant.optional(),
    attempt: count.describe('1, and one more for each retry, or fresh start after an upgrade'),
    token_id: tokenId.optional().describe('The token that made it, or its schedule'),
    engine_build: z.string().optional().describe('The one build of the engine that gave its results'),
    upload_id: recordId.optional(),
    ...attachments.shape,
    progress: z.object({ rows: count, shards: count, shards_done: count }).optional(),
    totals: totals.optional(),
    notes: z.array(z.string()).optional(),
    failure: failure.optional(),
    schedule_id: recordId.optional(),
    since_assessment_id: recordId.optional(),
  })
  .meta({ id: 'Assessment' });

/** Published at least once for each attempt that ends. */
export const assessmentEnded = z.object({
  format_version: formatVersion,
  event_id: z.string().describe('The same in every copy of one event'),
  type: z.enum(['assessment.succeeded', 'assessment.failed', 'assessment.cancelled']),
  agency: agencyName,
  assessment,
});

export const assessmentChange = z
  .strictObject(labels.shape)
  .refine((change) => Object.keys(change).length > 0, 'give name or what_if')
  .meta({ id: 'AssessmentChange' });

export const registerCheck = z
  .looseObject({
    mapping: z.record(z.string(), z.string()),
    rows: count,
    accepted: count,
    rejected: count,
    filtered: count,
  })
  .meta({ id: 'RegisterCheck', description: 'All that `firerisk check --json` prints' });

export const bundleLink = z.object({ url: z.url(), expires_at: instant }).meta({ id: 'BundleLink' });

export type Assessment = z.output<typeof assessment>;
export type AssessmentEnded = z.output<typeof assessmentEnded>;
export type AssessmentRequest = z.output<typeof assessmentRequest>;
export type Failure = z.output<typeof failure>;
