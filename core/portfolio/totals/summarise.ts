// Turns merged totals into summary.json's figures.

import { sum } from '../../common/numbers.ts';
import { roundedCopy } from '../../common/rounding.ts';
import { BAND, percentiles } from '../../methods/uncertainty/percentiles.ts';
import { type DriverName, type MeasureName, VERDICTS } from '../../parameters/vocabulary.ts';
import type { RunOptions } from '../options.ts';
import type { Plan } from '../plan.ts';
import { engineFor } from '../run-engine.ts';
import type { BuildingRecord, FnPoint, Summary } from '../summary.ts';
import { type ExactSums, MONEY_UNIT } from './exact-sums.ts';
import type { KeyedSums } from './keyed-sums.ts';
import { summaryNotes } from './notes.ts';
import { commonestCauses, FIELD_SLOT, GROUP_SLOT, MEASURE_SLOT, type Totals } from './totals.ts';

type GroupTotals = Omit<Summary['groups'][number]['values'][number], 'value'>;

const POOLED_VALUES = '(other values)';

function verdictCounts(sums: ExactSums, firstSlot = 0): Summary['verdicts'] {
  const counts = VERDICTS.map((verdict, index) => [verdict, sums.value(firstSlot + index)]);
  return Object.fromEntries(counts);
}

function groupTotals(sums: ExactSums): GroupTotals {
  const occupants = sums.value(GROUP_SLOT.occupants);
  const deaths = sums.value(GROUP_SLOT.deaths);
  return {
    assessed: sums.value(GROUP_SLOT.assessed),
    dwellings: sums.value(GROUP_SLOT.dwellings),
    occupants,
    fires_per_year: sums.value(GROUP_SLOT.fires),
    deaths_per_year: deaths,
    erl: deaths / occupants,
    verdicts: verdictCounts(sums, GROUP_SLOT.verdicts),
    fn: sums
      .values(GROUP_SLOT.fn)
      .map((f, index) => ({ n: index + 1, f }))
      .filter(({ f }) => f > 0),
  };
}

function groupValues(groups: KeyedSums): Summary['groups'][number]['values'] {
  const { kept, rest } = groups.settle();
  const values = kept.map(([value, sums]) => ({ value, ...groupTotals(sums) }));
  values.sort((first, second) => second.deaths_per_year - first.deaths_per_year);
  return rest ? [...values, { value: POOLED_VALUES, ...groupTotals(rest) }] : values;
}

/**
 * Bands from sums sample by sample. Curves are not sampled row by row: in each sample, the curve's in-flat part and
 * its floor part are scaled by their own deaths' ratio to the point value.
 */
function bands(totals: Totals, { fn, deaths_per_year }: GroupTotals): { fn: FnPoint[]; deaths: number[] } {
  const floor = Float64Array.from(totals.portfolio('sampled_floor_deaths').values());
  const flat = floor.map((beyondFlat, sample) => totals.portfolio('sampled_deaths').value(sample) - beyondFlat);
  const floorDeaths = totals.portfolio('floor_deaths').value(0);
  const flatDeaths = deaths_per_year - floorDeaths;
  const weighted = (flatWeight: number, floorWeight: number): number[] =>
    percentiles(
      flat.map((deaths, sample) => flatWeight * deaths + floorWeight * floor[sample]),
      BAND,
    );
  const share = (part: number, whole: number): number => (whole > 0 ? Math.max(0, part) / whole : 0);
  return {
    deaths: weighted(1, 1),
    fn: fn.map(({ n, f }) => {
      const floorPart = totals.portfolio('floor_fn').value(n - 1);
      const [f_p05, f_p95] = weighted(share(f - floorPart, flatDeaths), share(floorPart, floorDeaths));
      return { n, f, f_p05, f_p95 };
    }),
  };
}

function measureTotals(totals: Totals, { settings }: RunOptions): Summary['measures'] {
  return totals.measures
    .settle()
    .kept.map(([name, sums]) => ({
      measure: name as MeasureName,
      buildings: sums.value(MEASURE_SLOT.buildings),
      best_in_buildings: sums.value(MEASURE_SLOT.best),
      deaths_averted_per_year: sums.value(MEASURE_SLOT.deathsAverted),
      cost: settings.costs?.measures[name as MeasureName] && sums.value(MEASURE_SLOT.cost) * MONEY_UNIT,
    }))
    .sort((first, second) => second.deaths_averted_per_year - first.deaths_averted_per_year);
}

function dataQuality(totals: Totals): Summary['data_quality'] {
  const fields = totals.fields.settle().kept.map(([field, sums]) => ({
    field,
    given: sums.value(FIELD_SLOT.given),
    inferred: sums.value(FIELD_SLOT.inferred),
    defaulted: sums.value(FIELD_SLOT.defaulted),
    swing_deaths_per_year: sums.value(FIELD_SLOT.swing),
  }));
  return {
    fields: fields.sort((first, second) => second.swing_deaths_per_year - first.swing_deaths_per_year),
    flags: Object.fromEntries(totals.flags.settle().kept.map(([flag, sums]) => [flag, sums.value(0)])),
    rejection_causes: commonestCauses(totals.rejections),
    filter_causes: commonestCauses(totals.filters),
  };
}

export function summarise(totals: Totals, highestRisks: BuildingRecord[], plan: Plan, options: RunOptions): Summary {
  const whole = groupTotals(totals.portfolio('all'));
  const { fn, deaths } = bands(totals, whole);
  // In each world every building's fires move by the same factor.
  const fires = percentiles(engineFor(options).worlds.ignitionFactor, BAND).map(
    (factor) => factor * whole.fires_per_year,
  );
  const quality = dataQuality(totals);
  const summary: Summary = roundedCopy({
    format_version: 1,
    rows: plan.rows,
    assessed: whole.assessed,
    rejected: sum(quality.rejection_causes.map(({ rows }) => rows)),
    filtered: sum(quality.filter_causes.map(({ rows }) => rows)),
    dwellings: whole.dwellings,
    occupants: whole.occupants,
    fires_per_year: whole.fires_per_year,
    fires_per_year_p05: fires[0],
    fires_per_year_p95: fires[1],
    deaths_per_year: whole.deaths_per_year,
    deaths_per_year_p05: deaths[0],
    deaths_per_year_p95: deaths[1],
    erl: whole.erl,
    verdicts: whole.verdicts,
    verdicts_p95: verdictCounts(totals.portfolio('verdicts_p95')),
    design_verdicts: verdictCounts(totals.portfolio('design_verdicts')),
    notes: [],
    measures: measureTotals(totals, options),
    main_drivers: totals.drivers
      .settle()
      .kept.map(([driver, sums]) => ({ driver: driver as DriverName, buildings: sums.value(0) }))
      .sort((first, second) => second.buildings - first.buildings),
    data_quality: quality,
    fn,
    groups: options.group_by.map((column, index) => ({ column, values: groupValues(totals.groups[index]) })),
    highest_risks: [],
  });
  // The records are rounded already, and their coordinates keep every digit.
  return { ...summary, notes: summaryNotes(summary, totals, plan, options), highest_risks: highestRisks };
}
