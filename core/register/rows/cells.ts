import { z } from 'zod';
import { parseDegrees, parsePair } from '../../tables/cells/coordinates.ts';
import { plainForms } from '../../tables/cells/numbers.ts';
import { cleanText, isUnknown, parseYesNo } from '../../tables/cells/values.ts';
import { yearIn } from '../../tables/cells/years.ts';
import type { Cell } from '../../tables/records.ts';
import { choiceReader } from './choices.ts';
import { describeRange, isWithin, type Range, rangeOf, readQuantity, schemaOf, splitUnit } from './quantities.ts';
import { type CellReader, type ColumnStyle, faultUnlessUnknown, type Reading, UNKNOWN } from './reading.ts';
import { isShare, shareReader } from './shares.ts';
import { isHome, isHomeCode } from './uses.ts';
import { wallReader } from './walls.ts';

export const MOST_TEXT_CHARACTERS = 1000;

/** Registers write 0 in these for want of a figure. */
const ZERO_IS_UNKNOWN = new Set(['storeys', 'floor_area_m2', 'occupants', 'buildings', 'stairs', 'flat_area_m2']);
const YEAR_PLACEHOLDERS = new Set([-1, 0, 1, 999, 9998, 9999]);
const STOREY_RANGE = /^\d{1,3}(?:\.5)?(?:(?: ?(?:[-~〜/&;]|to|bis|and|à|a|tot) ?|, )\d{1,3}(?:\.5)?){1,30}$/i;
/** Ground floor and so many more, in English, French and Spanish. */
const ABOVE_GROUND = /^(?:G|R|RDC|PB|B) ?\+ ?(\d{1,3})$/i;

function yesNoReader(field: string): CellReader {
  return (cell) => {
    const value = parseYesNo(String(cell));
    if (value !== undefined) return field === 'residential' ? { notHome: !value } : { value };
    return isUnknown(String(cell)) ? UNKNOWN : { fault: `${field} must be yes or no` };
  };
}

function textReader(field: string, { heading = '' }: ColumnStyle): CellReader {
  // Other registers number their uses too, and differently.
  const hasCodes = /^occupancy.?code$/i.test(heading);
  return (cell) => {
    const text = cleanText(String(cell));
    if ((text.length < 5 || text[0] === '-') && /^(-*|#?n\/a|null)$/i.test(text)) return UNKNOWN;
    if (field === 'neighbourhood' && isUnknown(text)) return UNKNOWN;
    if (text.length > MOST_TEXT_CHARACTERS) {
      return { fault: `${field} is longer than ${MOST_TEXT_CHARACTERS} characters` };
    }
    const value = field === 'id' || !text.includes('  ') ? text : text.replace(/ {2,}/g, ' ');
    if (field !== 'use') return { value };
    if (hasCodes && value === '1000') return UNKNOWN;
    const home = (hasCodes ? isHomeCode(value) : undefined) ?? isHome(value);
    if (home !== undefined) return { value, notHome: !home };
    return isUnknown(value) ? UNKNOWN : { value, flag: 'use_not_recognised' };
  };
}

function storeysInWords(cell: Cell, range: Range): Reading | undefined {
  const { text } = splitUnit('storeys', String(cell));
  const above = ABOVE_GROUND.exec(text)?.[1];
  const numbers = above ? [Number(above) + 1] : STOREY_RANGE.test(text) ? text.split(/[^\d.]+/).map(Number) : [];
  const rises = numbers.every((storeys, index) => isWithin(storeys, range) && storeys >= (numbers[index - 1] ?? 0));
  if (numbers.length === 0 || !rises) return undefined;
  return { value: Math.ceil((numbers[0] + numbers[numbers.length - 1]) / 2), flag: above ? undefined : 'storey_range' };
}

/** 5:30 or 00:05:30. */
function minutesOnClock(cell: Cell): number | undefined {
  const [, hours = 0, minutes, seconds] = /^(?:(\d\d?):)?(\d\d?):([0-5]\d)$/.exec(String(cell)) ?? [];
  return minutes === undefined ? undefined : Number(hours) * 60 + Number(minutes) + Number(seconds) / 60;
}

function quantityReader(field: string, range: Range, style: ColumnStyle): CellReader {
  const outside = { fault: describeRange(field, range) };
  return (cell) => {
    const value =
      (field.endsWith('_min') ? minutesOnClock(cell) : undefined) ?? readQuantity(field, cell, range, style);
    if (typeof value === 'string') {
      return (field === 'storeys' ? storeysInWords(cell, range) : undefined) ?? faultUnlessUnknown(cell, value);
    }
    if (isWithin(value, range)) return { value };
    if (value === 0 && field === 'dwellings') return { notHome: true };
    return value === 0 && ZERO_IS_UNKNOWN.has(field) ? { flag: `${field}_zero` } : outside;
  };
}

function yearReader(range: Range, style: ColumnStyle): CellReader {
  return (cell) => {
    const found = yearIn(plainForms(String(cell)), style.serialDates ?? false);
    if (!found || YEAR_PLACEHOLDERS.has(found.year)) {
      return isUnknown(String(cell)) ? UNKNOWN : { flag: 'year_built_unread' };
    }
    if (!isWithin(found.year, range)) return { fault: describeRange('year_built', range) };
    return { value: found.year, flag: found.exact ? undefined : 'year_built_approximate' };
  };
}

function degreesReader(field: string, range: Range): CellReader {
  return (cell) => {
    const isPlain = typeof cell === 'number' || /^-?\d{1,3}\.\d+$/.test(cell);
    const value = isPlain ? Number(cell) : parseDegrees(plainForms(cell.slice(0, 100)));
    return value !== undefined && isWithin(value, range)
      ? { value }
      : faultUnlessUnknown(cell, describeRange(field, range));
  };
}

function pairReader(style: ColumnStyle): CellReader {
  return (cell) => {
    const pair = parsePair(plainForms(String(cell).replace(/\s+/g, ' ')));
    if (!pair)
      return / EMPTY$/.test(String(cell))
        ? UNKNOWN
        : faultUnlessUnknown(cell, 'coordinates must be two numbers or a geometry');
    const { first, second, longitudeFirst = style.longitudeFirst } = pair;
    const [latitude, longitude] = longitudeFirst ? [second, first] : [first, second];
    const possible = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    return possible
      ? { value: [latitude, longitude] }
      : { fault: 'coordinates must be degrees of latitude and longitude' };
  };
}

export function isTextField(field: string): boolean {
  return schemaOf(field) instanceof z.ZodString;
}

/** Reads a field's cells, which come trimmed and not blank. */
export function cellReader(field: string, style: ColumnStyle): CellReader {
  if (field === 'coordinates') return pairReader(style);
  if (field === 'wall') return wallReader(style);
  if (isShare(field)) return shareReader(field, style);
  const schema = schemaOf(field);
  if (schema instanceof z.ZodEnum) return choiceReader(field, schema.options.map(String), style);
  const range = rangeOf(field);
  if (!range) return isTextField(field) ? textReader(field, style) : yesNoReader(field);
  if (field === 'latitude' || field === 'longitude') return degreesReader(field, range);
  return field === 'year_built' ? yearReader(range, style) : quantityReader(field, range, style);
}
