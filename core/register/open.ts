import { InputError } from '../common/errors.ts';
import type { Settings } from '../settings/settings.ts';
import { quote, squash } from '../tables/cells/values.ts';
import { naming, openTable } from '../tables/open-table.ts';
import { type HeaderScore, remembering, type Table } from '../tables/records.ts';
import type { ByteSource } from '../tables/source.ts';
import { Cautions } from './cautions.ts';
import { columnLabel, columnsNamed, mappedNames, requireColumn } from './columns/lookup.ts';
import { type Mapping, type MappingRequest, mapColumns, noSizeColumn } from './columns/mapping.ts';
import { type Profile, profileTable } from './columns/profile.ts';
import { Recogniser } from './columns/recognise.ts';
import { areaUnitOf, decimalShownIn, reviewStyle, styleOf } from './columns/styles.ts';
import type { IntakeOptions } from './options.ts';
import type { Register, RegisterLayout, RegisterRow } from './register.ts';
import { cellReader } from './rows/cells.ts';
import type { Source } from './rows/draft.ts';
import { RowFilter } from './rows/filter.ts';
import { type RowPlan, RowReader } from './rows/row-reader.ts';

/** A header names many fields, and above all a size. A column that an option names counts for more. */
function headerScore(recogniser: Recogniser, options: IntakeOptions): HeaderScore {
  const mapped = Object.values(options.map).flatMap((value) => [value, ...value.split('+')]);
  const asked = new Set([...mapped, ...Object.keys(options.where), ...options.group_by].map(squash));
  asked.delete('');
  return (names) => {
    const fields = new Set(names.flatMap((name) => recogniser.claimOf(name)?.field ?? []));
    const hasSize = fields.has('dwellings') || fields.has('floor_area_m2');
    return fields.size + Number(hasSize) + 3 * new Set(names.map(squash).filter((name) => asked.has(name))).size;
  };
}

function sourcesOf(mapping: Mapping, { options, profile, warnings }: MappingRequest): Source[] {
  const elsewhere = decimalShownIn([...mapping.values()].flat()) ?? profile.decimal;
  const parts = [...mapping].flatMap(([field, columns]) =>
    (field === 'wall' ? columns.map((column) => [column]) : [columns]).map((part) => [field, part] as const),
  );
  return parts.map(([field, columns]) => {
    const style = styleOf(columns[0], options, elsewhere);
    warnings.push(...reviewStyle(columns[0], style, options));
    const column = columns.map(({ name }) => name).join('+');
    return { field, column, places: columns.map(({ place }) => place), read: remembering(cellReader(field, style)) };
  });
}

/** A source with no column for each `--default`, which is read like a cell, in the field's own unit. */
function defaultSources(options: IntakeOptions, recogniser: Recogniser): Source[] {
  return Object.entries(options.defaults).map(([name, text]) => {
    const field = recogniser.fieldNamed(name, '--default');
    if (field === 'id' || field === 'residential') throw new InputError(`--default: ${field} cannot have a default`);
    const read = cellReader(field, { scale: 1, decimal: options.decimal });
    const { value, fault, notHome } = read(text.trim());
    if (value === undefined || notHome) {
      throw new InputError(`--default ${field}=${quote(text)}: ${fault ?? 'not a value that a home can have'}`);
    }
    return { field, column: '', places: [], read, fallback: value };
  });
}

function withDefaults(sources: Source[], defaults: Source[]): Source[] {
  const all = [...sources];
  for (const source of defaults) {
    const at = all.findIndex(({ field }) => field === source.field);
    if (at < 0) all.push(source);
    else all[at] = { ...all[at], fallback: source.fallback };
  }
  // First, so that a default never replaces what another column gave, as it could for coordinates.
  return all.sort((one, other) => Math.sign(one.places.length) - Math.sign(other.places.length));
}

/** A column, or else a field that one column holds. */
function groupPlace(name: string, header: string[], mapping: Mapping): number {
  const mapped = columnsNamed(header, name).length === 0 ? mapping.get(name) : undefined;
  return mapped?.length === 1 ? mapped[0].place : requireColumn(header, name, '--group-by');
}

/** Some programs leave out a row's last empty cells as a habit. Otherwise an uneven row has slipped. */
function unevenRowPolicy(table: Table, { rows, unevenRows }: Profile): RowPlan['unevenRows'] {
  if (table.separator === undefined) return 'accept';
  return unevenRows * 2 > rows ? 'flag' : 'reject';
}

async function* readRows(
  name: string,
  table: Table,
  plan: RowPlan,
  layout: RegisterLayout,
): AsyncIterable<RegisterRow[]> {
  const reader = new RowReader(plan);
  const cautions = new Cautions();
  try {
    for await (const records of table.records()) {
      const rows = records.map((record) => reader.read(record));
      for (const row of rows) cautions.note(row);
      if (rows.length > 0) yield rows;
    }
  } catch (error) {
    throw naming(name, error);
  }
  layout.warnings.push(...cautions.warnings(layout));
}

async function planRegister(source: ByteSource, options: IntakeOptions, settings: Settings): Promise<Register> {
  const recogniser = new Recogniser(settings);
  const defaults = defaultSources(options, recogniser);
  for (const name of Object.keys(options.map)) recogniser.fieldNamed(name, '--map');
  const table = await openTable(source, options, headerScore(recogniser, options));
  const { header } = table;
  const filter = new RowFilter(options.where);
  const isMapped = (place: number): boolean =>
    Object.values(options.map).some((value) =>
      mappedNames(header, value).some((name) => columnsNamed(header, name).includes(place)),
    );
  const profile = await profileTable(
    table,
    filter,
    (place) => recogniser.claimOf(header[place]) !== undefined || isMapped(place),
  );
  if (profile.rows === 0 && (header.length === 0 || header.some((name) => recogniser.claimOf(name)))) {
    throw new InputError('the file has no rows of data');
  }

  const warnings = [...table.warnings, ...filter.review(header, profile.keptRows)];
  const request = { header, profile, options, recogniser, filtered: filter.places, warnings };
  const mapping = mapColumns(request);
  const sources = withDefaults(sourcesOf(mapping, request), defaults);
  if (!sources.some(({ field }) => field === 'dwellings' || field === 'floor_area_m2')) throw noSizeColumn(request);
  const groupPlaces = options.group_by.map((name) => groupPlace(name, header, mapping));

  const used = new Set([...sources.flatMap(({ places }) => places), ...groupPlaces, ...filter.places]);
  const area = (mapping.get('floor_area_m2') ?? mapping.get('flat_area_m2'))?.[0];
  const layout: RegisterLayout = {
    format: table.format,
    encoding: table.encoding,
    mapping: Object.fromEntries(
      [...mapping].map(([field, columns]) => [field, columns.map(({ name }) => name).join('+')]),
    ),
    unused_columns: header.flatMap((name, place) => (used.has(place) || name === '' ? [] : columnLabel(header, place))),
    area_unit: area ? areaUnitOf(area, options) : 'm2',
    warnings,
  };
  const plan = {
    header,
    sources,
    groupPlaces,
    filter,
    unevenRows: unevenRowPolicy(table, profile),
    mostRows: profile.keptRows,
  };
  return { layout, rows: readRows(source.name, table, plan, layout) };
}

/**
 * Reads a register of buildings in any of the formats. The file is read through once here, so InputError for a file
 * that cannot be used comes before any row, and once more as `rows` is read.
 */
export async function openRegister(source: ByteSource, options: IntakeOptions, settings: Settings): Promise<Register> {
  try {
    return await planRegister(source, options, settings);
  } catch (error) {
    throw naming(source.name, error);
  }
}
