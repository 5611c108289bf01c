// Made-up results, shaped like a run's, so that the report can be tested apart from the model.
import { DRIVER_NAMES, MEASURE_NAMES } from '../../../core/parameters/vocabulary.ts';
import {
  type BuildingRecord,
  HIGHEST_RISKS,
  type MapCell,
  REPORT_TABLE_ROWS,
  type ReportData,
  type Summary,
} from '../../../core/portfolio/summary.ts';

export const SCRIPT_NAME = '<script>alert(1)</script>';
export const FORMULA_NAME = '=1+1';

export function building(index: number, overrides: Partial<BuildingRecord> = {}): BuildingRecord {
  const erl = 2.5e-4 / (1 + index) ** 0.8;
  const dwellings = 8 + ((index * 37) % 190);
  const deaths = erl * dwellings * 2;
  const verdict = erl > 1e-4 ? 'intolerable' : erl > 1e-6 ? 'alarp' : 'broadly_acceptable';
  const route = (share: number, fn: number[]) => ({
    events_per_year: deaths,
    deaths_per_year: share * deaths,
    fn: fn.map((part) => part * deaths),
  });
  return {
    row: index + 2,
    id: `B-${index + 1}`,
    name: [SCRIPT_NAME, FORMULA_NAME, 'Résidence Bellevue'][index] ?? `${index} Mill Lane`,
    latitude: 51.5 + 0.05 * Math.sin(index * 1.7) * Math.cos(index * 0.31),
    longitude: -0.1 + 0.12 * Math.cos(index * 2.3) * Math.sin(index * 0.57),
    groups: { ward: ['North', SCRIPT_NAME, 'South'][index % 3] },
    buildings: 1,
    storeys: 2 + ((index * 7) % 25),
    dwellings,
    floor_area_m2: dwellings * 85,
    occupants: dwellings * 2,
    stairs: 2,
    action: verdict === 'intolerable' ? 'act_now' : index % 5 === 0 ? 'survey' : 'improve',
    first_step: verdict !== 'intolerable' && index % 5 === 0 ? 'check_wall' : 'sprinklers',
    questions: ['wall'],
    questions_deaths_averted_per_year: deaths / 10,
    main_route: 'flat',
    ten_or_more_per_year: 0,
    routes: {
      flat: route(0.8, [0.8]),
      floor: route(0, []),
      stair: route(0.2, [0.1, 0.08, 0.015, 0.004, 0.001]),
      wall: route(0, []),
    },
    fires_per_year: dwellings / 900,
    deaths_per_year: deaths,
    erl,
    erl_p05: erl / 2.5,
    erl_p95: erl * 2,
    verdict,
    verdict_p95: verdict,
    design_erl: erl * 30,
    design_erl_without_hoe: erl * 24,
    design_verdict: 'intolerable',
    main_driver: DRIVER_NAMES[index % 3],
    best_measure: MEASURE_NAMES[index % 2],
    maintenance_year: 4,
    inferred: ['floor_area_m2', 'occupants'],
    defaulted: ['smoke_control'],
    flags: [],
    drivers: [
      { driver: 'no_sprinklers', share: 0.8 },
      { driver: 'human_error', share: 0.2 },
    ],
    measures: [{ measure: 'sprinklers', deaths_averted_per_year: 0.8 * deaths, cost: 250_000, j_value: 0.8 }],
    fn: [0.9, 0.08, 0.015, 0.004, 0.001].map((share) => share * deaths),
    design_fn: [10, 10, 2, 2, 2, 2, 2].map((share) => share * deaths),
    ...overrides,
  };
}

export function totals(deaths: number) {
  return {
    assessed: 60,
    dwellings: 6000,
    occupants: 12_000,
    fires_per_year: deaths * 100,
    deaths_per_year: deaths,
    erl: deaths / 12_000,
    ten_or_more_per_year: (0.9 * deaths) / 1e4,
    actions: { act_now: 3, survey: 11, improve: 46, routine: 0 },
    verdicts: { intolerable: 3, alarp: 57, broadly_acceptable: 0 },
    fn: Array.from({ length: 30 }, (_, index) => {
      const f = (0.9 * deaths) / (index + 1) ** 4;
      return { n: index + 1, f, f_p05: f / 2.5, f_p95: f * 2 };
    }),
  };
}

const byRoute = (deaths: number) => ({ events_per_year: deaths, deaths_per_year: deaths, main_in_buildings: 0 });

export function reportData(summary: Partial<Summary> = {}, ranked?: BuildingRecord[]): ReportData {
  const buildings = ranked ?? Array.from({ length: 60 }, (_, index) => building(index));
  const map = buildings.map(
    ({ latitude = 0, longitude = 0, deaths_per_year, action }): MapCell => ({
      latitude,
      longitude,
      buildings: 1,
      deaths_per_year,
      action,
    }),
  );
  return {
    registerName: 'town.csv',
    mapping: { id: 'Ref', storeys: 'Floors' },
    ranked: buildings,
    tiedButCut: 0,
    map,
    summary: {
      ...totals(0.25),
      format_version: 1,
      rows: 63,
      rejected: 2,
      filtered: 1,
      fires_per_year_p05: 15,
      fires_per_year_p95: 38,
      deaths_per_year_p05: 0.1,
      deaths_per_year_p95: 0.52,
      verdicts_p95: { intolerable: 7, alarp: 53, broadly_acceptable: 0 },
      design_verdicts: { intolerable: 58, alarp: 2, broadly_acceptable: 0 },
      groups: [
        {
          column: 'ward',
          values: ['North', SCRIPT_NAME, 'South'].map((value, index) => ({ ...totals(0.14 / (index + 1)), value })),
        },
      ],
      first_steps: [
        { action: 'act_now', first_step: 'sprinklers', buildings: 3 },
        { action: 'survey', first_step: 'check_wall', buildings: 11 },
      ],
      routes: { flat: byRoute(0.15), floor: byRoute(0.02), stair: byRoute(0.08), wall: byRoute(0) },
      survey: { buildings: 40, deaths_averted_per_year: 0.025, questions: [{ field: 'wall', buildings: 40 }] },
      highest_risks: buildings.slice(0, 3),
      measures: [
        { measure: 'sprinklers', buildings: 50, best_in_buildings: 45, deaths_averted_per_year: 0.2, cost: 1.2e7 },
        { measure: 'detection', buildings: 20, best_in_buildings: 15, deaths_averted_per_year: 0.05 },
      ],
      main_drivers: [{ driver: 'no_sprinklers', buildings: 50 }],
      data_quality: {
        fields: [
          { field: 'storeys', given: 60, inferred: 0, defaulted: 0, swing_deaths_per_year: 0 },
          { field: 'occupants', given: 0, inferred: 60, defaulted: 0, swing_deaths_per_year: 0.04 },
          { field: 'smoke_control', given: 15, inferred: 0, defaulted: 45, swing_deaths_per_year: 0.11 },
        ],
        flags: { area_outside_ignition_range: 4 },
        rejection_causes: [{ cause: 'storeys is not a number', rows: 2 }],
        filter_causes: [{ cause: 'not a home', rows: 1 }],
      },
      notes: ['A bare yes for sprinklers counts as a mix of full and partial.'],
      ...summary,
    },
  };
}

export const PROGRAMME: Summary['programme'] = {
  budget: 2e6,
  currency: '£',
  horizon_years: 30,
  spend: 1.9e6,
  buildings: 14,
  deaths_averted_per_year: 0.1,
  measures: [{ measure: 'sprinklers', buildings: 14 }],
  after_surveys: { cost: 5e5, deaths_averted_per_year: 0.04 },
  curve: [
    { spend: 5e5, deaths_averted_per_year: 0.05 },
    { spend: 1.9e6, deaths_averted_per_year: 0.1 },
    { spend: 6e6, deaths_averted_per_year: 0.16 },
  ],
};

export const CHANGES: Summary['changes'] = {
  new: 1,
  gone: 1,
  verdict_changed: 0,
  risk_moved: 1,
  unchanged: 58,
  previous_deaths_per_year: 0.2,
  causes: { data: 1, time: 1, settings: 0 },
  largest: [
    {
      id: 'B-7',
      change: 'risk_moved',
      causes: ['data', 'time'],
      previous_erl: 2e-5,
      erl: 5e-5,
      previous_verdict: 'alarp',
      verdict: 'alarp',
    },
    { id: SCRIPT_NAME, change: 'new', causes: [], erl: 2e-4, verdict: 'intolerable' },
    { id: 'B-99', change: 'gone', causes: [], previous_erl: 5e-7, previous_verdict: 'broadly_acceptable' },
  ],
};

/** As much as a report is ever given, with every text at the length and in the characters that cost most. */
export function largestReportData(text = '"漢'.repeat(500)): ReportData {
  const columns = [1, 2, 3, 4, 5].map((number) => `${number}${text}`);
  const ranked = Array.from({ length: REPORT_TABLE_ROWS }, (_, index) => {
    const groups = Object.fromEntries(columns.map((column) => [column, `${index % 300}${text}`]));
    return building(index, { id: index + text, name: index + text, groups });
  });
  const values = Array.from({ length: 300 }, (_, index) => ({ ...totals(1 / (index + 1)), value: index + text }));
  const long = {
    events_per_year: 1e-3,
    deaths_per_year: 1e-3,
    fn: Array.from({ length: 3000 }, (_, more) => 1e-3 / (more + 1) ** 1.5),
  };
  const summary = {
    assessed: 1_000_000,
    groups: columns.map((column) => ({ column, values })),
    highest_risks: ranked
      .slice(0, HIGHEST_RISKS)
      .map((top) => ({ ...top, fn: long.fn, routes: { ...top.routes, stair: long, wall: long } })),
    notes: Array.from({ length: 100 }, () => text),
    programme: PROGRAMME,
    changes: CHANGES,
  };
  return { ...reportData(summary, ranked), registerName: text };
}
