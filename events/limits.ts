import { INTAKE_LIMITS } from '../core/tables/limits.ts';

const MIB = 2 ** 20;

/** The service's own limits. Those on a register's content are the intake's. */
export const SERVICE_LIMITS = {
  /** Lambda takes 6 MB, in which the body is an escaped string. */
  body_bytes: 4 * MIB,
  body_nesting: 32,
  inline_buildings: 10_000,
  upload_bytes: INTAKE_LIMITS.fileBytes,
  upload_part_bytes: 8 * MIB,
  joins: 10,
  /** The longest that a step runs, which is Lambda's limit. The next three keep the split and the finish within it. */
  step_s: 900,
  shards: 3000,
  compared_rows: 3_000_000,
  compared_bytes: 2048 * MIB,
  /** The finish holds the whole index while it sorts it. */
  indexed_rows: 2_000_000,
  /** As many records as a request can read, for an assessment from before there were indexes. */
  improvised_index_buildings: 150_000,
  jobs_in_flight: 10,
  schedules: 100,
  page_size: 200,
  link_lifetime_s: 900,
  idempotency_key_days: 7,
  /** A retry reuses the job's scratch objects, so this must stay well under their lifetime. */
  retry_days: 14,
  scratch_days: 30,
} as const;
