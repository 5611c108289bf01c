import { z } from 'zod';
import { assessment, assessmentChange, assessmentRequest, bundleLink, registerCheck } from './assessments.ts';
import { building, buildingQuery, historyEntry } from './buildings.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { schedule, scheduleChange, scheduleRequest } from './schedules.ts';
import { token } from './tokens.ts';
import { upload, uploadCompletion, uploadRequest } from './uploads.ts';
import * as views from './views.ts';

/** RFC 9457. */
export const problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'Problem' });

export const pageQuery = z.strictObject({
  limit: z.coerce.number().int().min(1).max(SERVICE_LIMITS.page_size).default(50),
  cursor: z.string().max(1000).optional().describe("The previous page's next_cursor"),
});

export const idempotencyKey = z.string().min(1).max(255);

function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next_cursor: z.ZodOptional<z.ZodString> }> {
  return z.object({ items: z.array(item), next_cursor: z.string().optional().describe('Absent on the last page') });
}

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  path: string;
  summary: string;
  body?: z.ZodType;
  paged?: true;
  /** Parameters beside those of paging. */
  query?: z.ZodObject;
  /** Takes an Idempotency-Key header. */
  idempotent?: true;
  status: 200 | 201 | 202 | 204;
  response: z.ZodType;
  mediaType?: 'image/svg+xml';
  /** When the answer is a 409. */
  conflict?: string;
}

const KEY_REUSED = 'The idempotency key was used with another request';
const NOT_SUCCEEDED = 'The assessment has not succeeded, or is not of a portfolio';

/** The API Gateway resources, the handlers' types, the client and the OpenAPI file all follow from this table. */
export const ROUTES = {
  getToken: {
    method: 'GET',
    path: '/v1/token',
    summary: "Read the calling token's agency, rights and expiry",
    status: 200,
    response: token,
  },
  createUpload: {
    method: 'POST',
    path: '/v1/uploads',
    summary: 'Open an upload, and get a link for each part',
    body: uploadRequest,
    status: 201,
    response: upload,
  },
  listUploads: {
    method: 'GET',
    path: '/v1/uploads',
    summary: 'List uploads, newest first, without their links',
    paged: true,
    status: 200,
    response: pageOf(upload),
  },
  deleteUpload: {
    method: 'DELETE',
    path: '/v1/uploads/{upload_id}',
    summary: 'Delete an upload. Its assessments stay',
    status: 204,
    response: z.undefined(),
    conflict: 'A schedule, or a job that has not ended, needs it',
  },
  getUpload: {
    method: 'GET',
    path: '/v1/uploads/{upload_id}',
    summary: 'Read an upload, with fresh links while it is open',
    status: 200,
    response: upload,
  },
  getUploadColumns: {
    method: 'GET',
    path: '/v1/uploads/{upload_id}/columns',
    summary: "List a completed upload's columns, with values from its first rows",
    query: views.columnsQuery,
    status: 200,
    response: views.uploadColumns,
  },
  completeUpload: {
    method: 'POST',
    path: '/v1/uploads/{upload_id}/complete',
    summary: 'Join the parts of an upload',
    body: uploadCompletion,
    status: 200,
    response: upload,
  },
  createAssessment: {
    method: 'POST',
    path: '/v1/assessments',
    summary: 'Start an assessment of inline buildings, an upload or a study, or a check of a register',
    body: assessmentRequest,
    idempotent: true,
    status: 202,
    response: assessment,
    conflict: KEY_REUSED,
  },
  listAssessments: {
    method: 'GET',
    path: '/v1/assessments',
    summary: 'List assessments, newest first',
    paged: true,
    status: 200,
    response: pageOf(assessment),
  },
  getAssessment: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}',
    summary: "Read an assessment's status, progress and totals",
    status: 200,
    response: assessment,
  },
  changeAssessment: {
    method: 'PATCH',
    path: '/v1/assessments/{assessment_id}',
    summary: 'Rename an assessment, or mark it as a trial',
    body: assessmentChange,
    status: 200,
    response: assessment,
  },
  deleteAssessment: {
    method: 'DELETE',
    path: '/v1/assessments/{assessment_id}',
    summary: 'Delete an assessment, and all that was stored for it',
    status: 204,
    response: z.undefined(),
    conflict: 'It has not ended, or a schedule needs it',
  },
  cancelAssessment: {
    method: 'POST',
    path: '/v1/assessments/{assessment_id}/cancel',
    summary: 'Cancel an assessment',
    status: 200,
    response: assessment,
    conflict: 'The assessment has already succeeded or failed',
  },
  retryAssessment: {
    method: 'POST',
    path: '/v1/assessments/{assessment_id}/retry',
    summary: 'Redo what is missing from a failed assessment',
    status: 202,
    response: assessment,
    conflict: 'The assessment has not failed, or is too old to retry',
  },
  getBundle: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/bundle',
    summary: 'Get a short-lived link to bundle.zip',
    status: 200,
    response: bundleLink,
    conflict: 'The assessment has not succeeded, or is a check',
  },
  getCheck: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/check',
    summary: "Read a check's result",
    status: 200,
    response: registerCheck,
    conflict: 'The assessment has not succeeded, or is not a check',
  },
  getOptions: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/options',
    summary: 'Read the options that an assessment was given, or its study',
    status: 200,
    response: views.chosenOptions,
  },
  getSummary: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/summary',
    summary: "Read the bundle's summary.json, with the changes and the F-N curve",
    status: 200,
    response: views.summary,
    conflict: NOT_SUCCEEDED,
  },
  getReport: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/report',
    summary: "Read the report's sections, with their plots, but for its ranking and map",
    status: 200,
    response: views.report,
    conflict: 'The assessment has not succeeded, or is a check',
  },
  getMap: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/map',
    summary: 'Place the matching buildings on a map, merged where they are many',
    query: views.mapQuery,
    status: 200,
    response: views.buildingMap,
    conflict: `${NOT_SUCCEEDED}, or is too large to filter`,
  },
  listBuildings: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/buildings',
    summary: "Page an assessment's buildings, filtered and ordered. By default the highest ERL is first",
    paged: true,
    query: buildingQuery,
    status: 200,
    response: pageOf(building).extend({ total: z.int().describe('The buildings that match, on all pages') }),
    conflict: `${NOT_SUCCEEDED}, or is too large to filter`,
  },
  getBuilding: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/buildings/{building_id}',
    summary: "Read one building's result",
    status: 200,
    response: building,
    conflict: NOT_SUCCEEDED,
  },
  getBuildingPlot: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/buildings/{building_id}/plot',
    summary: "Get one building's F-N plot",
    status: 200,
    response: z.string(),
    mediaType: 'image/svg+xml',
    conflict: NOT_SUCCEEDED,
  },
  getReasons: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/buildings/{building_id}/reasons',
    summary: 'Read why a building ranks where it does, and the fields that it was given',
    status: 200,
    response: views.reasons,
    conflict: NOT_SUCCEEDED,
  },
  getWhatIf: {
    method: 'GET',
    path: '/v1/assessments/{assessment_id}/buildings/{building_id}/what-if',
    summary: 'Assess a building again with some fields changed. Nothing is stored',
    query: views.whatIfQuery,
    status: 200,
    response: views.whatIf,
    conflict: `${NOT_SUCCEEDED}, or is from release 0.1.0`,
  },
  getBuildingHistory: {
    method: 'GET',
    path: '/v1/buildings/{building_id}/history',
    summary: "List a building's results in the assessments that succeeded and are not trials, newest first",
    paged: true,
    status: 200,
    response: pageOf(historyEntry),
  },
  createSchedule: {
    method: 'POST',
    path: '/v1/schedules',
    summary: 'Reassess an uploaded register at intervals',
    body: scheduleRequest,
    idempotent: true,
    status: 201,
    response: schedule,
    conflict: `${KEY_REUSED}, or the agency has as many schedules as it may`,
  },
  listSchedules: {
    method: 'GET',
    path: '/v1/schedules',
    summary: 'List schedules, newest first',
    paged: true,
    status: 200,
    response: pageOf(schedule),
  },
  getSchedule: {
    method: 'GET',
    path: '/v1/schedules/{schedule_id}',
    summary: 'Read a schedule, with its options and its last run',
    status: 200,
    response: schedule,
  },
  runSchedule: {
    method: 'POST',
    path: '/v1/schedules/{schedule_id}/run',
    summary: 'Run a schedule now, paused or not. Its next run stays as it was',
    idempotent: true,
    status: 202,
    response: assessment,
    conflict: KEY_REUSED,
  },
  changeSchedule: {
    method: 'PATCH',
    path: '/v1/schedules/{schedule_id}',
    summary: "Change a schedule's files or options, or pause it",
    body: scheduleChange,
    status: 200,
    response: schedule,
  },
  deleteSchedule: {
    method: 'DELETE',
    path: '/v1/schedules/{schedule_id}',
    summary: 'Delete a schedule. Its assessments stay',
    status: 204,
    response: z.undefined(),
  },
} as const satisfies Record<string, Route>;

export type Operation = keyof typeof ROUTES;
export type ResponseOf<Name extends Operation> = z.output<(typeof ROUTES)[Name]['response']>;
export type BodyOf<Name extends Operation> = (typeof ROUTES)[Name] extends { body: infer Body extends z.ZodType }
  ? z.output<Body>
  : undefined;
export type SentOf<Name extends Operation> = (typeof ROUTES)[Name] extends { body: infer Body extends z.ZodType }
  ? z.input<Body>
  : undefined;
export type PageQuery = z.output<typeof pageQuery>;
export type Problem = z.output<typeof problem>;
