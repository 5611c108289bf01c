import { InputError } from '../../common/errors.ts';
import { quote, squash } from '../../tables/cells/values.ts';
import { isUnmergedWarning } from '../../tables/header.ts';
import { columnLabel, columnsNamed, describeColumns, mappedNames } from '../columns/lookup.ts';
import { mapColumns } from '../columns/mapping.ts';
import type { Recogniser } from '../columns/recognise.ts';
import { sourcesOf } from '../columns/sources.ts';
import { statesAreaUnit } from '../columns/styles.ts';
import type { IntakeOptions } from '../options.ts';
import type { Source } from '../rows/draft.ts';
import type { Scan } from '../scan.ts';

/** The columns of survey.csv that are no answers. */
const SURVEY_COLUMNS = ['reason', 'deathsavertedperyear', 'questions'];

export interface JoinColumns {
  sources: Source[];
  unused: string[];
  warnings: string[];
  isSurvey: boolean;
}

/** Whether the file has every column that a `--map` value names. A column's number means the register's. */
export function hasColumns(header: string[], value: string): boolean {
  const names = mappedNames(header, value);
  return names.length > 0 && names.every((name) => !/^#\d+$/.test(name) && columnsNamed(header, name).length > 0);
}

/** The options that speak of every file. The others describe the register alone. */
export function joinOptions({ map, unknown, crs }: IntakeOptions): IntakeOptions {
  return { map, unknown, crs, where: {}, defaults: {}, group_by: [] };
}

/** The register's own id column if the file has it too, or else the best name for an id. */
function idColumn(header: string[], wanted: (string | undefined)[], recogniser: Recogniser): string {
  const byName = (by: string): string | undefined =>
    header.find((name) => recogniser.claimOf(name)?.field === 'id' && recogniser.claimOf(name)?.by === by);
  const found = [...wanted, ...['own name', 'usual name', 'fallback name'].map(byName)].find(
    (value) => value !== undefined && hasColumns(header, value),
  );
  if (found !== undefined) return found;
  const names = [...new Set([...wanted, 'id'])].flatMap((name) => (name ? quote(name) : []));
  throw new InputError(
    `no column gives the buildings' ids. Head one ${names.join(' or ')}. ${describeColumns(header)}`,
  );
}

export function joinColumns(scan: Scan, all: IntakeOptions, registerId: string | undefined): JoinColumns {
  const { table, recogniser, profile } = scan;
  const { header } = table;
  const isSurvey = header.filter((name) => SURVEY_COLUMNS.includes(squash(name))).length > 1;
  const mapped = Object.entries(isSurvey ? {} : all.map).map(([name, value]) => [
    recogniser.fieldNamed(name, '--map'),
    value,
  ]);
  const map = Object.fromEntries(mapped.filter(([, value]) => hasColumns(header, value)));
  map.id = idColumn(header, isSurvey ? ['id'] : [registerId, map.id], recogniser);
  const warnings = table.warnings.filter((warning) => !isUnmergedWarning(warning));
  const options = { ...joinOptions(all), map };
  // The register's decimal mark and unit serve only where this file does not show its own.
  const request = {
    header,
    profile: { ...profile, decimal: profile.decimal ?? all.decimal },
    options,
    recogniser,
    filtered: [],
    warnings,
  };
  const mapping = mapColumns(request);
  const area = mapping.get('floor_area_m2')?.[0];
  if (area && !statesAreaUnit(area)) options.area_unit = all.area_unit;
  if (mapping.get('name')?.[0].place === mapping.get('address')?.[0].place) mapping.delete('name');
  const sources = sourcesOf(mapping, request);

  const isAnswer = (field = 'id'): boolean => field !== 'id' && field !== 'name';
  const canAnswer =
    sources.some(({ field }) => isAnswer(field)) || header.some((name) => isAnswer(recogniser.claimOf(name)?.field));
  if (!canAnswer && !isSurvey && !mapping.has('name')) {
    throw new InputError(
      `no column but the id is a field. Name one with --map field=COLUMN. ${describeColumns(header)}`,
    );
  }
  const used = new Set(sources.flatMap(({ places }) => places));
  const isQuiet = (name: string, place: number): boolean =>
    name === '' || profile.columns[place]?.filled === 0 || (isSurvey && SURVEY_COLUMNS.includes(squash(name)));
  const unused = header.flatMap((name, place) =>
    used.has(place) || isQuiet(name, place) ? [] : columnLabel(header, place),
  );
  return { sources, unused, warnings, isSurvey };
}
