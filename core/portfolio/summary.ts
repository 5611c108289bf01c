import { z } from 'zod';
import { buildingResult } from '../building/result.ts';
import { ACTIONS, DRIVER_NAMES, MEASURE_NAMES, ROUTES, VERDICTS } from '../parameters/vocabulary.ts';

import { learningSchema } from './learning/summary.ts';

const count = z.int().min(0);
const verdictCounts = z.record(z.enum(VERDICTS), count);

/** A building's result with its place in the register. */
export const buildingRecord = buildingResult.extend({
  row: count,
  id: z.string(),
  name: z.string().optional(),
  latitude: z.number().optional(),
  longitude: z.number().optional(),
  groups: z.record(z.string(), z.string()),
});

const fnPoint = z.object({ n: count, f: z.number(), f_p05: z.number().optional(), f_p95: z.number().optional() });

const totals = z.object({
  assessed: count,
  dwellings: z.number(),
  occupants: z.number(),
  fires_per_year: z.number(),
  deaths_per_year: z.number(),
  erl: z.number(),
  ten_or_more_per_year: z.number(),
  verdicts: verdictCounts,
  actions: z.record(z.enum(ACTIONS), count),
  fn: z.array(fnPoint),
});

const programme = z.object({
  budget: z.number(),
  currency: z.string(),
  horizon_years: z.number(),
  spend: z.number(),
  buildings: count,
  deaths_averted_per_year: z.number(),
  /** Rows that get each measure. */
  measures: z.array(z.object({ measure: z.enum(MEASURE_NAMES), buildings: count })),
  curve: z.array(z.object({ spend: z.number(), deaths_averted_per_year: z.number() })),
  /** The works that answering every building's questions is likely to add, at as good value as the programme's last. */
  after_surveys: z.object({ cost: z.number(), deaths_averted_per_year: z.number() }),
});

const changeCause = z.enum(['data', 'time', 'settings']);

const changes = z.object({
  new: count,
  gone: count,
  verdict_changed: count,
  risk_moved: count,
  unchanged: count,
  previous_deaths_per_year: z.number(),
  /** Changed rows by cause. A row can have several. */
  causes: z.record(changeCause, count),
  largest: z.array(
    z.object({
      id: z.string(),
      change: z.enum(['new', 'gone', 'verdict_changed', 'risk_moved']),
      causes: z.array(changeCause),
      previous_erl: z.number().optional(),
      erl: z.number().optional(),
      previous_verdict: z.enum(VERDICTS).optional(),
      verdict: z.enum(VERDICTS).optional(),
    }),
  ),
});

/** summary.json. Counts are of register rows. */
export const summarySchema = totals.extend({
  format_version: z.literal(1),
  rows: count,
  rejected: count,
  filtered: count,
  fires_per_year_p05: z.number(),
  fires_per_year_p95: z.number(),
  deaths_per_year_p05: z.number(),
  deaths_per_year_p95: z.number(),
  verdicts_p95: verdictCounts,
  design_verdicts: verdictCounts,
  /** Commonest first, within each action. */
  first_steps: z.array(z.object({ action: z.enum(ACTIONS), first_step: z.string(), buildings: count })),
  routes: z.record(
    z.enum(ROUTES),
    z.object({ events_per_year: z.number(), deaths_per_year: z.number(), main_in_buildings: count }),
  ),
  /** What survey.csv lists. */
  survey: z.object({
    buildings: count,
    deaths_averted_per_year: z.number(),
    questions: z.array(z.object({ field: z.string(), buildings: count })),
  }),
  /** By column, then by value with the most deaths first. */
  groups: z.array(z.object({ column: z.string(), values: z.array(totals.extend({ value: z.string() })) })),
  /** The intolerable first, then by ERL. */
  highest_risks: z.array(buildingRecord),
  /** Each measure alone, in every building with a known weakness that it helps; most deaths averted first. */
  measures: z.array(
    z.object({
      measure: z.enum(MEASURE_NAMES),
      buildings: count,
      best_in_buildings: count,
      deaths_averted_per_year: z.number(),
      cost: z.number().optional(),
    }),
  ),
  main_drivers: z.array(z.object({ driver: z.enum(DRIVER_NAMES), buildings: count })),
  data_quality: z.object({
    /** `swing_deaths_per_year`: the total with the field at its worst wherever it is missing, less at its best. */
    fields: z.array(
      z.object({
        field: z.string(),
        given: count,
        inferred: count,
        defaulted: count,
        swing_deaths_per_year: z.number(),
      }),
    ),
    flags: z.record(z.string(), count),
    rejection_causes: z.array(z.object({ cause: z.string(), rows: count })),
    filter_causes: z.array(z.object({ cause: z.string(), rows: count })),
  }),
  /** Plain sentences on how the register was read and what was assumed. */
  notes: z.array(z.string()),
  programme: programme.optional(),
  changes: changes.optional(),
  learning: learningSchema.optional(),
});

export type Summary = z.output<typeof summarySchema>;
export type BuildingRecord = z.output<typeof buildingRecord>;
export type FnPoint = z.output<typeof fnPoint>;

/** Buildings near each other, merged so that a map of any portfolio stays small. */
export interface MapCell {
  latitude: number;
  longitude: number;
  buildings: number;
  deaths_per_year: number;
  /** The most urgent among them. */
  action: BuildingRecord['action'];
}

/** What report.html shows beyond the summary. */
export interface ReportData {
  summary: Summary;
  registerName: string;
  /** Field to column. */
  mapping: Record<string, string>;
  /** In the order of highest_risks, at most REPORT_TABLE_ROWS, without their curves. */
  ranked: RankedBuilding[];
  /** The buildings that tie with the last of `ranked`, and are not in it. */
  tiedButCut: number;
  /** The survey's rows. A building that may be intolerable can have too low an ERL to be in `ranked`. */
  toSurvey?: RankedBuilding[];
  /** At most REPORT_MAP_CELLS; empty without coordinates. */
  map: MapCell[];
}

export type RankedBuilding = Omit<BuildingRecord, 'routes' | 'fn' | 'design_fn' | 'drivers' | 'measures'>;

export const REPORT_TABLE_ROWS = 5000;
export const REPORT_MAP_CELLS = 5000;
export const HIGHEST_RISKS = 20;
