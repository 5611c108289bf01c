// What the service stores in DynamoDB. Objects in S3 carry their format version as metadata.
import { z } from 'zod';
import { assessment, attachedFile } from './assessments.ts';
import { buildingSummary } from './buildings.ts';
import { agencyName, count, formatVersion, instant, recordId } from './names.ts';
import { schedule } from './schedules.ts';
import { upload } from './uploads.ts';

const owned = { format_version: formatVersion, agency: agencyName };

export const jobRecord = z.object({
  ...owned,
  ...assessment.omit({ progress: true, upload_id: true, join_upload_ids: true, incident_upload_ids: true }).shape,
  what_if: z.boolean().optional(),
  /** The object that holds the run's options, or the study. */
  request_key: z.string(),
  register_key: z.string().optional(),
  /** The file's own name. Without it, `name` is that. */
  register_name: z.string().optional(),
  attached: z.array(attachedFile).optional(),
  previous_bundle_key: z.string().optional(),
  /** Added to the options' elapsed_years. */
  ageing_years: z.number().optional(),
  /** What the engine judged by where the options do not say. Absent from release 0.1.0's jobs. */
  default_criteria: z.record(z.string(), z.unknown()).optional(),
  /** The attempt at which the job last started afresh, after an upgrade. */
  generation: count.optional(),
  has_id_column: z.boolean().optional(),
  indexed: z.boolean().optional(),
  rows: count.optional(),
  shards: count.optional(),
  /** A set, so that a shard which finishes twice counts once. */
  shards_done: z.set(count).optional(),
  /** When the watchdog next looks. Present until the job has ended and its event is out. */
  due_at: instant.optional(),
  /** Times that the watchdog has restarted this attempt since it last made progress. */
  restarts: count.optional(),
  /** From then on the job is shown to no one, and is due until all that it stored has gone. */
  deleted_at: instant.optional(),
  /** Left by a step that threw, for the dead-letter consumer. */
  last_error: z.object({ task: z.string(), message: z.string() }).optional(),
});

export const uploadRecord = z.object({
  ...owned,
  ...upload.omit({ parts: true, links_expire_at: true }).shape,
  multipart_id: z.string(),
});

export const scheduleRecord = z.object({
  ...owned,
  ...schedule.omit({
    next_run_at: true,
    join_upload_ids: true,
    incident_upload_ids: true,
    options: true,
    last_run: true,
    check: true,
  }).shape,
  paused: z.boolean().default(false),
  attached: z.array(attachedFile).optional(),
  check_assessment_id: recordId.nullish(),
  request_key: z.string(),
  due_at: instant,
});

/** Ties an idempotency key to the request that first used it. */
export const claimRecord = z.object({ ...owned, request_sha256: z.string(), claimed_id: recordId });

/** The jobs that count against an agency's limit. Ended ones are cleared when room is needed. */
export const slotsRecord = z.object({ ...owned, job_ids: z.set(recordId).optional() });

/** One building in one job. It stays under 1 KB, one write unit, since it holds none of the user's text. */
export const buildingItem = z.object({
  format_version: formatVersion,
  ...buildingSummary.shape,
  job_id: recordId,
  generation: count.optional(),
  /** Where the whole result lies in the shard's records. */
  shard: count,
  start: count,
  end: count,
  has_plot: z.boolean(),
});

export type Job = z.output<typeof jobRecord>;
export type UploadRecord = z.output<typeof uploadRecord>;
export type ScheduleRecord = z.output<typeof scheduleRecord>;
export type BuildingItem = z.output<typeof buildingItem>;
