import { z } from 'zod';
import { buildingInput } from '../core/building/fields.ts';
import { runOptions } from '../core/portfolio/options.ts';
import { buildingRecord, summarySchema } from '../core/portfolio/summary.ts';
import { studyInput } from '../core/study/input.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { agencyName, count, formatVersion, instant, recordId } from './names.ts';

const SOURCES = ['buildings', 'upload_id', 'study'] as const;
const PORTFOLIO_FIELDS = ['options', 'since_assessment_id', 'since_upload_id'] as const;

export const options = runOptions.meta({ id: 'RunOptions' });

export const assessmentRequest = z
  .strictObject({
    format_version: formatVersion.optional(),
    buildings: z.array(buildingInput).min(1).max(SERVICE_LIMITS.inline_buildings).optional(),
    upload_id: recordId.optional().describe('A completed upload that holds a register'),
    study: studyInput.optional().describe('One building in depth, as in the file that `firerisk study` takes'),
    options: options.optional(),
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

export const totals = summarySchema.pick({
  rows: true,
  assessed: true,
  rejected: true,
  filtered: true,
  fires_per_year: true,
  deaths_per_year: true,
  verdicts: true,
});

export const assessment = z
  .object({
    id: recordId,
    kind: z.enum(['portfolio', 'study']),
    status: z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']),
    name: z.string(),
    created_at: instant,
    ended_at: instant.optional(),
    attempt: count.describe('1, and one more for each retry'),
    progress: z.object({ rows: count, shards: count, shards_done: count }).optional(),
    totals: totals.optional(),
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

export const building = buildingRecord.meta({ id: 'Building' });

export const buildingSummary = buildingRecord.pick({
  row: true,
  fires_per_year: true,
  deaths_per_year: true,
  erl: true,
  erl_p05: true,
  erl_p95: true,
  verdict: true,
  design_erl: true,
  design_verdict: true,
  main_driver: true,
  best_measure: true,
});

export const historyEntry = buildingSummary
  .extend({ assessment_id: recordId, created_at: instant })
  .meta({ id: 'HistoryEntry' });

export const bundleLink = z.object({ url: z.url(), expires_at: instant }).meta({ id: 'BundleLink' });

export type Assessment = z.output<typeof assessment>;
export type AssessmentEnded = z.output<typeof assessmentEnded>;
export type AssessmentRequest = z.output<typeof assessmentRequest>;
export type Failure = z.output<typeof failure>;
