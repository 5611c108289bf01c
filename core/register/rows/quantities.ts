import { z } from 'zod';
import { BUILDING_FIELDS, buildingInput, type FieldName } from '../../building/fields.ts';
import { type DecimalMark, isAmbiguous, numberReadings, plainForms } from '../../tables/cells/numbers.ts';
import type { Cell } from '../../tables/records.ts';
import { scaleOfUnit } from './units.ts';

const APPLIANCE = buildingInput.shape.appliances.unwrap().valueType.shape;

const LONGEST_QUANTITY = 200;
/** A footnote's mark, or the date on which the figure held. */
const FOOTNOTE = /(?<=\d)\s*[*#†]*\s*(?:\(?(?:as at|as of|截至)\D{0,12}\d[^<\n]{0,20})?$/i;

export interface Range {
  least: number;
  most: number;
  whole: boolean;
}

export function schemaOf(field: string): z.ZodType | undefined {
  if (field.startsWith('appliances.')) {
    return field.endsWith('.count') ? APPLIANCE.count : APPLIANCE.hours_per_year.unwrap();
  }
  return BUILDING_FIELDS[field as FieldName];
}

/** What a field allows, if it is a number. */
export function rangeOf(field: string): Range | undefined {
  const schema = schemaOf(field);
  if (!(schema instanceof z.ZodNumber)) return undefined;
  return { least: schema.minValue ?? 0, most: schema.maxValue ?? 0, whole: schema.format === 'safeint' };
}

export function isWithin(value: number, { least, most, whole }: Range): boolean {
  return value >= least && value <= most && (!whole || Number.isInteger(value));
}

/** For telling 1,200 from 1.2: storeys can be a fraction, but hardly one with three decimals. */
export function isPlausible(field: string, value: number, range: Range): boolean {
  return isWithin(value, { ...range, whole: range.whole || field === 'storeys' });
}

export function describeRange(field: string, { least, most, whole }: Range): string {
  const [low, high] = [least, most].map((value) => value.toLocaleString('en'));
  return `${field} must be ${whole ? 'a whole number ' : ''}from ${low} to ${high}`;
}

/** A cell's number as text, and the scale of the unit that follows it, if one does. */
export function splitUnit(field: string, cell: string): { text: string; scale?: number } {
  const text = plainForms(cell.slice(0, LONGEST_QUANTITY)).replace(FOOTNOTE, '');
  const start = text.search(/\p{L}\D*2?$/u);
  const scale = start > 0 ? scaleOfUnit(field, text.slice(start)) : undefined;
  return scale === undefined ? { text } : { text: text.slice(0, start).replace(/[ -]$/, ''), scale };
}

/** The number in a cell, in the field's unit, or why there is none. */
export function readQuantity(
  field: string,
  cell: Cell,
  range: Range,
  column: { decimal?: DecimalMark; scale: number },
): number | string {
  // Converted values keep ten digits, so that 1,000 square feet is 92.90304 and no longer.
  const scaled = (value: number, scale = column.scale): number =>
    scale === 1 ? value : Number((value * scale).toPrecision(10));
  if (typeof cell === 'number') return scaled(cell);
  if ((column.decimal === 'point' ? /^\d{1,15}(\.\d+)?$/ : /^\d{1,15}$/).test(cell)) return scaled(Number(cell));
  const { text, scale } = splitUnit(field, cell);
  const readings = numberReadings(text);
  const either = readings.point ?? readings.comma;
  if (either === undefined) return `${field} is not a number`;
  if (column.decimal) {
    const value = readings[column.decimal];
    return value === undefined ? `${field} does not fit the column's decimal ${column.decimal}` : scaled(value, scale);
  }
  if (!isAmbiguous(readings)) return scaled(either, scale);
  const [low, high] = [either, readings.comma ?? either]
    .map((value) => scaled(value, scale))
    .sort((one, other) => one - other);
  if (!isPlausible(field, low, range)) return high;
  return isPlausible(field, high, range)
    ? `${field} could be read two ways; give --decimal point or --decimal comma`
    : low;
}
