// Every choice about a register's columns, made before any row is judged.
import { InputError } from '../common/errors.ts';
import { quote } from '../tables/cells/values.ts';
import { unitColumn } from './columns/area-units.ts';
import { columnLabel, columnsNamed, mappedNames, requireColumn } from './columns/lookup.ts';
import { type Mapping, mapColumns, noSizeColumn, repeatedId } from './columns/mapping.ts';
import { fallbacksOf, mappingOf, sourceOf, sourcesOf } from './columns/sources.ts';
import { areaUnitOf, statesAreaUnit } from './columns/styles.ts';
import { reviewRepeats } from './kinds/repeats.ts';
import type { IntakeOptions } from './options.ts';
import type { ColumnSample, RegisterLayout } from './register.ts';
import { blankBuilding, type Source } from './rows/draft.ts';
import type { RowPlan } from './rows/row-reader.ts';
import { findTotals, type TotalRows } from './rows/totals.ts';
import type { Scan } from './scan.ts';

/** A longer file was made by a program, and is searched for unlabelled totals only if some rows have no id or name. */
const MOST_ROWS_BY_HAND = 100_000;

export interface RegisterPlan {
  layout: RegisterLayout;
  columns: ColumnSample[];
  rows: RowPlan;
  /** The columns of `--merge-by`, read as an id. */
  mergeKey?: Source;
  isAreaUnitStated: boolean;
  /** To be thrown unless a joined file gives a size. */
  lackOfSize?: InputError;
}

/** A column, or else a field that one column holds. */
function placeOf(name: string, header: string[], mapping: Mapping, option: string): number {
  const mapped = columnsNamed(header, name).length === 0 ? mapping.get(name) : undefined;
  return mapped?.length === 1 ? mapped[0].place : requireColumn(header, name, option);
}

/** An id that the merged rows share is the building's, so its repeats are no fault. */
function mergeKeyOf(header: string[], mapping: Mapping, options: IntakeOptions): Source | undefined {
  if (!options.merge_by) return undefined;
  const places = mappedNames(header, options.merge_by).map((name) => placeOf(name, header, mapping, '--merge-by'));
  const ids = mapping.get('id') ?? [];
  if (ids.every(({ place }) => places.includes(place)) || (ids.length === 1 && ids[0].profile.repeatedShare > 0.3))
    mapping.delete('id');
  const columns = places.map((place) => ({ field: 'id', place, name: columnLabel(header, place) }));
  return sourceOf('id', columns, { scale: 1 }, options);
}

async function totalsIn({ table, profile }: Scan, mapping: Mapping, sources: Source[]): Promise<TotalRows> {
  const [key] = mapping.get('id') ?? mapping.get('name') ?? [];
  const mayHave = profile.rows <= MOST_ROWS_BY_HAND || (key !== undefined && key.profile.filled < profile.keptRows);
  return mayHave ? findTotals(table, sources, profile.rows) : { certain: new Map(), doubtful: new Set() };
}

function sampleColumns({ table: { header }, profile }: Scan, sources: Source[]): ColumnSample[] {
  return header.map((_, place) => ({
    name: columnLabel(header, place),
    fields: [...new Set(sources.filter(({ places }) => places.includes(place)).map(({ field }) => field))],
    samples: profile.samplesAt(place),
  }));
}

function mergedSizes({ table }: Scan, sources: Source[]): string[] {
  return sources
    .filter(
      ({ field, places }) => /^(dwellings|floor_area_m2|occupants)$/.test(field) && table.mergedDown?.has(places[0]),
    )
    .map(
      ({ column }) =>
        `${quote(column)} has cells merged over several rows, and each row was given the whole value. If that is their total, share it out.`,
    );
}

export async function planRegister(scan: Scan, options: IntakeOptions): Promise<RegisterPlan> {
  const { table, recogniser, profile, filter, unevenRows } = scan;
  const { header } = table;
  if (profile.rows === 0 && (header.length === 0 || header.some((name) => recogniser.claimOf(name)))) {
    throw new InputError('the file has no rows of data');
  }
  const warnings = [...table.warnings, ...filter.review(header, profile.keptRows)];
  const request = { header, profile, options, recogniser, filtered: filter.places, warnings };
  const mapping = mapColumns(request);
  const mergeKey = mergeKeyOf(header, mapping, options);
  if (!mergeKey) warnings.push(...(await reviewRepeats(scan, mapping, repeatedId(request))));
  const sources = sourcesOf(mapping, request);
  warnings.push(...mergedSizes(scan, sources));
  const fallbacks = fallbacksOf(options, recogniser);
  const groupPlaces = options.group_by.map((name) => placeOf(name, header, mapping, '--group-by'));

  // A merged building's id is its key, whatever its rows were called.
  const shown = mergeKey ? [mergeKey, ...sources.filter(({ field }) => field !== 'id')] : sources;
  const columns = sampleColumns(scan, shown);
  const used = new Set([...[...sources, ...shown].flatMap(({ places }) => places), ...groupPlaces, ...filter.places]);
  const area = (mapping.get('floor_area_m2') ?? mapping.get('flat_area_m2'))?.[0];
  const layout: RegisterLayout = {
    format: table.format,
    encoding: table.encoding,
    mapping: mappingOf(shown),
    unused_columns: header.flatMap((name, place) => (used.has(place) || name === '' ? [] : columnLabel(header, place))),
    area_unit: area ? areaUnitOf(area, options) : 'm2',
    warnings,
  };
  const hasSize =
    mergeKey || [...sources, ...fallbacks].some(({ field }) => field === 'dwellings' || field === 'floor_area_m2');
  const rows: RowPlan = {
    header,
    sources,
    blank: blankBuilding([...sources, ...fallbacks]),
    fallbacks,
    groupPlaces,
    filter,
    unevenRows,
    mostRows: profile.keptRows,
    totals: await totalsIn(scan, mapping, sources),
    originOf: table.originOf?.bind(table),
  };
  const isAreaUnitStated =
    !mapping.has('floor_area_m2') ||
    options.area_unit !== undefined ||
    unitColumn(header, profile) >= 0 ||
    (area !== undefined && statesAreaUnit(area));
  return {
    layout,
    columns,
    rows,
    mergeKey,
    isAreaUnitStated,
    lackOfSize: hasSize ? undefined : noSizeColumn(request, columns),
  };
}
