// Turns merged totals into summary.json's figures.

import { sum } from '../../common/numbers.ts';
import { roundedCopy } from '../../common/rounding.ts';
import { ACTIONS, type DriverName, type MeasureName, ROUTES, VERDICTS } from '../../parameters/vocabulary.ts';
import type { RunOptions } from '../options.ts';
import type { Plan } from '../plan.ts';
import { engineFor } from '../run-engine.ts';
import type { BuildingRecord, Summary } from '../summary.ts';
import { portfolioBands } from './bands.ts';
import { MONEY_UNIT } from './exact-sums.ts';
import { countsOf, groupTotals } from './group-sums.ts';
import type { KeyedSums } from './keyed-sums.ts';
import { summaryNotes } from './notes.ts';
import { commonestCauses, FIELD_SLOT, MEASURE_SLOT, type Totals } from './totals.ts';

const POOLED_VALUES = '(other values)';

function groupValues(groups: KeyedSums): Summary['groups'][number]['values'] {
  const { kept, rest } = groups.settle();
  const values = kept.map(([value, sums]) => ({ value, ...groupTotals(sums) }));
  values.sort((first, second) => second.deaths_per_year - first.deaths_per_year);
  return rest ? [...values, { value: POOLED_VALUES, ...groupTotals(rest) }] : values;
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

function firstSteps(totals: Totals): Summary['first_steps'] {
  const { kept } = totals.firstSteps.settle();
  return ACTIONS.flatMap((action, slot) =>
    kept
      .map(([first_step, sums]) => ({ action, first_step, buildings: sums.value(slot) }))
      .filter(({ buildings }) => buildings > 0)
      .sort((first, second) => second.buildings - first.buildings),
  );
}

function routeTotals(totals: Totals): Summary['routes'] {
  const [events, makeup, main] = (['route_events', 'makeup', 'main_routes'] as const).map((name) =>
    totals.portfolio(name),
  );
  const routes = ROUTES.map((route, slot) => [
    route,
    {
      events_per_year: events.value(slot),
      deaths_per_year: makeup.value(slot),
      main_in_buildings: main.value(slot),
    },
  ]);
  return Object.fromEntries(routes);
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
  const { fn, deaths, fires } = portfolioBands(totals, engineFor(options));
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
    fires_per_year_p05: fires[0] * whole.fires_per_year,
    fires_per_year_p95: fires[1] * whole.fires_per_year,
    deaths_per_year: whole.deaths_per_year,
    deaths_per_year_p05: deaths[0],
    deaths_per_year_p95: deaths[1],
    erl: whole.erl,
    ten_or_more_per_year: whole.ten_or_more_per_year,
    actions: whole.actions,
    first_steps: firstSteps(totals),
    routes: routeTotals(totals),
    survey: { buildings: 0, deaths_averted_per_year: 0, questions: [] },
    verdicts: whole.verdicts,
    verdicts_p95: countsOf(VERDICTS, totals.portfolio('verdicts_p95')),
    design_verdicts: countsOf(VERDICTS, totals.portfolio('design_verdicts')),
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
