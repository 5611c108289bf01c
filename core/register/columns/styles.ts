import { InputError } from '../../common/errors.ts';
import { parsePair } from '../../tables/cells/coordinates.ts';
import { betterMark, type DecimalMark, isAmbiguous, markByZeros, numberReadings } from '../../tables/cells/numbers.ts';
import { type AreaUnit, areaUnitIn, isInFeet, M2_PER_FT2, METRES_PER_FOOT } from '../../tables/cells/units.ts';
import { quote, squash } from '../../tables/cells/values.ts';
import { isDateSerial } from '../../tables/cells/years.ts';
import type { IntakeOptions } from '../options.ts';
import { isPlausible, rangeOf, splitUnit } from '../rows/quantities.ts';
import type { ColumnStyle } from '../rows/reading.ts';
import { isShare } from '../rows/shares.ts';
import { scaleOfUnit } from '../rows/units.ts';
import type { ColumnProfile } from './profile.ts';
import { shareStyle } from './shares.ts';

/** A column, as a possible source of a field. */
export interface FieldColumn {
  field: string;
  place: number;
  name: string;
  profile: ColumnProfile;
}

/** The option speaks of the floor area first, so another area keeps the unit that its own header gives. */
export function areaUnitOf({ field, name }: FieldColumn, options: IntakeOptions): AreaUnit {
  const named = areaUnitIn(name);
  return (field === 'floor_area_m2' ? (options.area_unit ?? named) : (named ?? options.area_unit)) ?? 'm2';
}

/** The scale of any unit of area that ends the header, such as 坪. */
function unitInHeader({ field, name }: FieldColumn): number | undefined {
  return scaleOfUnit(field, /[(（[]([^()（）[\]]+)[)）\]]$/.exec(name)?.[1] ?? /[坪평]$/.exec(name)?.[0] ?? '');
}

export function statesAreaUnit(column: FieldColumn): boolean {
  const inCells = column.profile.cells.some((cell) => splitUnit(column.field, String(cell)).scale !== undefined);
  return inCells || areaUnitIn(column.name) !== undefined || unitInHeader(column) !== undefined;
}

function scaleOf(column: FieldColumn, options: IntakeOptions): number {
  if (column.field.endsWith('_m2') && !areaUnitIn(column.name) && unitInHeader(column))
    return unitInHeader(column) ?? 1;
  if (column.field.endsWith('_m2')) return areaUnitOf(column, options) === 'ft2' ? M2_PER_FT2 : 1;
  if (column.field.endsWith('_min'))
    return /[^a-z](s|secs?|seconds)\W*$|Sec(ond)?s$/i.test(column.name) && !/mm/i.test(column.name) ? 1 / 60 : 1;
  return column.field.endsWith('_m') && isInFeet(column.name) ? METRES_PER_FOOT : 1;
}

/** The cells in which a mark has to be told apart. Shares, years and degrees have their own ways. */
function numberTexts({ field, profile }: FieldColumn): string[] {
  if (!rangeOf(field) || isShare(field) || ['year_built', 'latitude', 'longitude'].includes(field)) return [];
  return profile.cells.flatMap((cell) => (typeof cell === 'string' ? splitUnit(field, cell).text : []));
}

export function decimalShownIn(columns: FieldColumn[]): DecimalMark | undefined {
  return betterMark(columns.flatMap(numberTexts).map(numberReadings));
}

/** The column decides by its other numbers, then by what the field allows; failing that, the file's other columns. */
function decimalOf(column: FieldColumn, scale: number, elsewhere?: DecimalMark): DecimalMark | undefined {
  const range = rangeOf(column.field);
  const texts = numberTexts(column);
  if (!range || texts.length === 0) return undefined;
  const readings = texts.map(numberReadings);
  return (
    betterMark(readings) ??
    betterMark(readings, (value) => isPlausible(column.field, value * scale, range)) ??
    markByZeros(texts) ??
    (readings.some(isAmbiguous) ? elsewhere : undefined)
  );
}

/** By the header, then by a number too large for a latitude. Undefined where neither tells. */
function longitudeComesFirst({ name, profile }: FieldColumn): boolean | undefined {
  const order = /(lon|lng|xy)|lat/.exec(squash(name).replace(/location/, ''));
  if (order) return order[1] !== undefined;
  const pairs = profile.cells.flatMap((cell) => parsePair(String(cell)) ?? []);
  const lead = pairs.reduce(
    (sum, { first, second }) => sum + Number(Math.abs(first) > 90) - Number(Math.abs(second) > 90),
    0,
  );
  return lead === 0 ? undefined : lead > 0;
}

export function styleOf(column: FieldColumn, options: IntakeOptions, elsewhere?: DecimalMark): ColumnStyle {
  const { field, profile } = column;
  const scale = scaleOf(column, options);
  if (field === 'coordinates') return { scale, longitudeFirst: longitudeComesFirst(column) };
  if (field === 'year_built') {
    const years = profile.rowsWhere((cell) => /^(1\d|20)\d\d$/.test(String(cell)));
    return { scale, serialDates: profile.rowsWhere((cell) => isDateSerial(String(cell))) > years };
  }
  if (isShare(field)) return shareStyle(field, column.name, profile);
  return { scale, heading: column.name, decimal: options.decimal ?? decimalOf(column, scale, elsewhere) };
}

/** Warnings about what had to be assumed. Throws where most of a column's numbers can be read two ways. */
export function reviewStyle(column: FieldColumn, style: ColumnStyle, options: IntakeOptions): string[] {
  const { field, name, profile } = column;
  if (style.assumed) return [`${quote(name)} ${style.assumed}.`];
  const range = rangeOf(field);
  const texts = style.decimal ? [] : numberTexts(column);
  const open = texts.filter((text) => {
    const readings = numberReadings(text);
    return (
      range &&
      isAmbiguous(readings) &&
      Object.values(readings).every((value) => isPlausible(field, value * style.scale, range))
    );
  });
  if (open.length * 2 > profile.sample.size) {
    const { point, comma } = numberReadings(open[0]);
    throw new InputError(
      `${quote(open[0])} in ${quote(name)} is ${point} with a decimal point and ${comma} with a decimal comma, and nothing in the file settles it. Give --decimal point or --decimal comma`,
    );
  }
  const isBarePair = (cell: string | number): boolean => {
    const pair = parsePair(String(cell));
    return pair !== undefined && pair.longitudeFirst === undefined;
  };
  if (field === 'coordinates' && style.longitudeFirst === undefined && profile.cells.some(isBarePair)) {
    return [
      `${quote(name)} was read as latitude, then longitude. If it is the other way round, name the column lon_lat.`,
    ];
  }
  const named = areaUnitIn(name);
  if (field === 'floor_area_m2' && named && named !== areaUnitOf(column, options)) {
    return [`The header ${quote(name)} says ${named}, but it was read as ${options.area_unit}, as --area-unit says.`];
  }
  return [];
}
