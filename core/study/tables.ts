import { ROUTES } from '../parameters/vocabulary.ts';
import { csvHeader, csvLine } from '../tables/writing/csv-cells.ts';
import type { Study } from './study.ts';
import { BASES } from './vocabulary.ts';

type Cell = string | number | undefined;

const ROUTE_COLUMNS = ROUTES.map((route) => `f_${route}`);
/** They come last, so that a program which counts columns from the left finds the older ones where they were. */
const LATER_COLUMNS = ['finding', 'unconfirmed', 'point_under_neglect', 'ten_or_more_per_year', ...ROUTE_COLUMNS];

/** A nested value's column is named by its path: expected_erl. A null is a blank. */
function cellsOf(row: object, prefix = ''): [string, Cell][] {
  return Object.entries(row).flatMap(([key, value]): [string, Cell][] => {
    if (Array.isArray(value)) return [[prefix + key, value.join(' ')]];
    if (typeof value === 'object' && value !== null) return cellsOf(value, `${prefix}${key}_`);
    return [[prefix + key, typeof value === 'boolean' ? (value ? 'yes' : 'no') : (value ?? undefined)]];
  });
}

function csvOf(rows: object[]): string {
  const records = rows.map((row) => new Map(cellsOf(row)));
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))].sort(
    (first, second) => LATER_COLUMNS.indexOf(first) - LATER_COLUMNS.indexOf(second),
  );
  return csvHeader(columns) + records.map((record) => csvLine(columns.map((column) => record.get(column)))).join('');
}

function timeRows({ time }: Study): object[] {
  return Object.entries(time.curves).flatMap(([curve, points]) =>
    points.map(({ bands, ...point }) => ({
      curve,
      ...point,
      ...Object.fromEntries(bands.map(({ share, ...ends }) => [`band_${Math.round(100 * share)}`, ends])),
    })),
  );
}

/** The expected basis's rows also give each route's part of F(N). */
function fnRows({ uncertainty: { expected, design }, result }: Study): object[] {
  const routes = Object.entries(result.routes ?? {});
  const partsAt = (n: number): object =>
    Object.fromEntries(routes.map(([route, { fn }]) => [`f_${route}`, fn[n - 1] ?? 0]));
  return [
    ...expected.fn.map((point) => ({ basis: 'expected', ...point, ...partsAt(point.n) })),
    ...design.fn.map((point) => ({ basis: 'design', ...point })),
  ];
}

/** By file name. A table with no rows is left out, as is one that a stored study is too old to have. */
export function studyTables(study: Study): Record<string, string> {
  const byBasis = (part: 'cumulative' | 'convergence' | 'sensitivity'): object[] =>
    BASES.flatMap((basis) => study.uncertainty[basis][part].map((row) => ({ basis, ...row })));
  const tables: Record<string, object[]> = {
    criteria: study.criteria,
    routes: Object.entries(study.result.routes ?? {}).map(([route, { fn: _, ...totals }]) => ({ route, ...totals })),
    scenarios: study.scenarios,
    'large-fires': study.large_fires ?? [],
    'stair-landings': study.stair_landings ?? [],
    'organisation-levels': study.human_errors.levels,
    errors: study.human_errors.importance,
    'fatal-fire-events': study.human_errors.events,
    time: timeRows(study),
    percentiles: byBasis('cumulative'),
    convergence: byBasis('convergence'),
    fn: fnRows(study),
    sensitivity: byBasis('sensitivity'),
    counts: study.counts,
    'trial-designs': study.trial_designs,
    variations: study.variations,
    verification: study.verification?.scenarios ?? [],
    measures: study.measures,
    packages: study.packages,
    repairs: study.inspection?.repair_plan ?? [],
  };
  const filled = Object.entries(tables).filter(([, rows]) => rows.length > 0);
  return Object.fromEntries(filled.map(([name, rows]) => [`${name}.csv`, csvOf(rows)]));
}
