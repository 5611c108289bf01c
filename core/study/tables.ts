import { csvHeader, csvLine } from '../tables/writing/csv-cells.ts';
import type { Study } from './study.ts';
import { BASES } from './vocabulary.ts';

type Cell = string | number | undefined;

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
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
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

/** By file name. A table with no rows is left out. */
export function studyTables(study: Study): Record<string, string> {
  const byBasis = (part: 'cumulative' | 'convergence' | 'fn' | 'sensitivity'): object[] =>
    BASES.flatMap((basis) => study.uncertainty[basis][part].map((row) => ({ basis, ...row })));
  const tables: Record<string, object[]> = {
    criteria: study.criteria,
    scenarios: study.scenarios,
    'organisation-levels': study.human_errors.levels,
    errors: study.human_errors.importance,
    'fatal-fire-events': study.human_errors.events,
    time: timeRows(study),
    percentiles: byBasis('cumulative'),
    convergence: byBasis('convergence'),
    fn: byBasis('fn'),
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
