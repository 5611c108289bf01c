import { z } from 'zod';
import { ACTIONS, type ByRoute, DRIVER_NAMES, MEASURE_NAMES, ROUTES, VERDICTS } from '../parameters/vocabulary.ts';
import type { RouteCurves, RouteRisks } from './curves.ts';
import type { Makeup } from './sampling/makeup.ts';

const verdict = z.enum(VERDICTS);

const measureResult = z.object({
  measure: z.enum(MEASURE_NAMES),
  deaths_averted_per_year: z.number(),
  /** Discounted over the horizon, where the user gave costs. */
  cost: z.number().optional(),
  /** Cost over lives saved x willingness to pay: under 1 is worth doing. */
  j_value: z.number().optional(),
  /** The field to find out first. The gain and the cost are then weighed by the chance that the work is needed. */
  unconfirmed: z.string().optional(),
});

const routeResult = z.object({
  /** Fires that catch the flat's household or a neighbour, fill the stair, or run away up the wall. */
  events_per_year: z.number(),
  deaths_per_year: z.number(),
  fn: z.array(z.number()),
});

/** One register row's result. Amounts are for the whole row; the F-N curves are for one of its buildings. */
export const buildingResult = z.object({
  buildings: z.number(),
  storeys: z.number(),
  dwellings: z.number(),
  floor_area_m2: z.number(),
  occupants: z.number(),
  stairs: z.number(),
  action: z.enum(ACTIONS),
  /** A measure on a known weakness, or check_FIELD. Absent where all is known and no measure helps. */
  first_step: z.string().optional(),
  fires_per_year: z.number(),
  deaths_per_year: z.number(),
  erl: z.number(),
  erl_p05: z.number(),
  erl_p95: z.number(),
  /** For one building. */
  ten_or_more_per_year: z.number(),
  main_route: z.enum(ROUTES),
  verdict,
  verdict_p95: verdict,
  design_erl: z.number(),
  design_erl_without_hoe: z.number(),
  design_verdict: verdict,
  main_driver: z.enum(DRIVER_NAMES).optional(),
  /** Of the measures on a known weakness. */
  best_measure: z.enum(MEASURE_NAMES).optional(),
  best_measure_deaths_averted_per_year: z.number().optional(),
  best_measure_j_value: z.number().optional(),
  /** The fields most worth finding out, and the deaths that knowing them could avert. */
  questions: z.array(z.string()),
  questions_deaths_averted_per_year: z.number(),
  /** Years after an overhaul at which the next falls due. Absent where no system can wear. */
  maintenance_year: z.number().optional(),
  /** Negative when overdue. Only where years_since_maintenance is given. */
  maintenance_due_in_years: z.number().optional(),
  electrical_possibility: z.number().optional(),
  electrical_factor: z.number().optional(),
  electrical_unanswered: z.number().optional(),
  electrical_first_repair: z.string().optional(),
  lopa_frequency_per_year: z.number().optional(),
  lopa_action: z.string().optional(),
  appliance_fires_per_year: z.number().optional(),
  /** What a log of incidents multiplied the fires a year by, and why. */
  learned_factor: z.number().optional(),
  learned_reason: z.string().optional(),
  /** Fields worked out from others. */
  inferred: z.array(z.string()),
  /** Fields that took a default, or the share of buildings that have the system. */
  defaulted: z.array(z.string()),
  /** Cautions, such as area_outside_ignition_range. */
  flags: z.array(z.string()),
  /** The share of the deaths that would go with each weakness, largest first. Shares overlap. */
  drivers: z.array(z.object({ driver: z.enum(DRIVER_NAMES), share: z.number() })),
  /** Each measure that would help, alone: those on a known weakness first, and then the best. */
  measures: z.array(measureResult),
  routes: z.record(z.enum(ROUTES), routeResult),
  /** Entry i is the yearly frequency of i + 1 or more deaths. */
  fn: z.array(z.number()),
  design_fn: z.array(z.number()),
});

export type BuildingResult = z.output<typeof buildingResult>;
export type MeasureResult = z.output<typeof measureResult>;

/** A set of measures taken together, so that their overlap is counted once. */
export interface MeasurePackage {
  measures: MeasureResult['measure'][];
  cost: number;
  deaths_averted_per_year: number;
}

/** A result without its long curves. */
export type ResultColumns = Omit<BuildingResult, 'routes' | 'fn' | 'design_fn'>;

/** All that the curves follow from, in short form. */
export interface Outcome extends RouteRisks {
  deaths: ByRoute<number>;
  designCurves(): RouteCurves;
}

/** A result, with what a portfolio needs beside it to make its totals. Numbers are not rounded. */
export interface BuildingAssessment {
  columns: ResultColumns;
  outcome: Outcome;
  makeup: Makeup;
  /** By SWING_FIELDS: deaths a year at a missing field's worst plausible value, less those at its best. */
  swings: number[];
  /** Packages by rising cost, each averting less for its extra cost than the one before. Empty unless asked for. */
  packages: MeasurePackage[];
}
