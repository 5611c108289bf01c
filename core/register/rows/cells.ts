import { z } from 'zod';
import { parseDegrees, parsePair } from '../../tables/cells/coordinates.ts';
import { type DecimalMark, plainForms } from '../../tables/cells/numbers.ts';
import { cleanText, isUnknown, parseYesNo, squash, words } from '../../tables/cells/values.ts';
import { yearIn } from '../../tables/cells/years.ts';
import type { Cell } from '../../tables/records.ts';
import { describeRange, isWithin, type Range, rangeOf, readQuantity, schemaOf, splitUnit } from './quantities.ts';
import { isHome } from './uses.ts';

export const MOST_TEXT_CHARACTERS = 1000;

/** What a whole column has settled about how its cells are written. */
export interface ColumnStyle {
  decimal?: DecimalMark;
  /** From the column's unit to the field's. */
  scale: number;
  serialDates?: boolean;
  longitudeFirst?: boolean;
}

/** What one cell says. With nothing in it, the value is unknown. */
export interface Reading {
  value?: string | number | boolean | [latitude: number, longitude: number];
  flag?: string;
  /** Why the value is impossible. */
  fault?: string;
  notHome?: boolean;
}

export type CellReader = (cell: Cell) => Reading;

const UNKNOWN: Reading = {};
/** Registers write 0 in these for want of a figure. */
const ZERO_IS_UNKNOWN = new Set(['floor_area_m2', 'occupants', 'buildings', 'stairs', 'flat_area_m2']);
const YEAR_PLACEHOLDERS = new Set([-1, 0, 1, 999, 9998, 9999]);
const STOREY_RANGE = /^\d{1,3}(?:\.5)?(?:(?: ?(?:[-~〜/&;]|to|bis|and|à|a|tot) ?|, )\d{1,3}(?:\.5)?){1,30}$/i;
/** Ground floor and so many more, in English, French and Spanish. */
const ABOVE_GROUND = /^(?:G|R|RDC|PB|B) ?\+ ?(\d{1,3})$/i;

/** Other words for each choice, besides its own and those for yes and no. */
const CHOICES: Record<string, Record<string, string>> = {
  sprinklers: {
    full: 'fully fully_sprinklered full_coverage complete throughout total complet vollständig voll completo volledig 全部 전체',
    partial: `part partly partially partially_sprinklered partial_coverage corridors corridors_only common_areas
      common_areas_only partiel teilweise parcial gedeeltelijk 一部 部分 일부`,
    none: 'no_sprinklers unsprinklered not_sprinklered',
    yes: 'sprinklered',
  },
  evacuation: { full: 'simultaneous simultaneous_evacuation full_evacuation evacuate', stay_put: 'defend_in_place' },
  organisation: { high: 'good', middle: 'medium average', low: 'poor' },
};

function choiceReader(field: string, options: string[]): CellReader {
  const choices = new Map(
    options.flatMap((option) => words(`${option} ${CHOICES[field]?.[option] ?? ''}`).map((word) => [word, option])),
  );
  return (cell) => {
    const text = String(cell);
    const answer = field === 'sprinklers' ? parseYesNo(text) : undefined;
    const value = answer === undefined ? choices.get(squash(text)) : answer ? 'yes' : 'none';
    if (value !== undefined) return { value };
    return isUnknown(text) ? UNKNOWN : { fault: `${field} must be one of ${options.join(', ')}` };
  };
}

function yesNoReader(field: string): CellReader {
  return (cell) => {
    const value = parseYesNo(String(cell));
    if (value !== undefined) return field === 'residential' ? { notHome: !value } : { value };
    return isUnknown(String(cell)) ? UNKNOWN : { fault: `${field} must be yes or no` };
  };
}

function textReader(field: string): CellReader {
  return (cell) => {
    const text = cleanText(String(cell));
    if (/^(-*|#?n\/a|null)$/i.test(text)) return UNKNOWN;
    if (text.length > MOST_TEXT_CHARACTERS) {
      return { fault: `${field} is longer than ${MOST_TEXT_CHARACTERS} characters` };
    }
    const value = field === 'id' ? text : text.replace(/ {2,}/g, ' ');
    if (field !== 'use') return { value };
    const home = isHome(value);
    if (home !== undefined) return { value, notHome: !home };
    return isUnknown(value) ? UNKNOWN : { value, flag: 'use_not_recognised' };
  };
}

/** Python writes a missing number as None, which for a fire system would be an answer. */
function faultUnlessUnknown(cell: Cell, fault: string): Reading {
  return isUnknown(String(cell)) || cell === 'None' ? UNKNOWN : { fault };
}

function storeysInWords(cell: Cell, range: Range): Reading | undefined {
  const { text } = splitUnit('storeys', String(cell));
  const above = ABOVE_GROUND.exec(text)?.[1];
  const numbers = above ? [Number(above) + 1] : STOREY_RANGE.test(text) ? text.split(/[^\d.]+/).map(Number) : [];
  const rises = numbers.every((storeys, index) => isWithin(storeys, range) && storeys >= (numbers[index - 1] ?? 0));
  if (numbers.length === 0 || !rises) return undefined;
  return { value: Math.ceil((numbers[0] + numbers[numbers.length - 1]) / 2), flag: above ? undefined : 'storey_range' };
}

function quantityReader(field: string, range: Range, style: ColumnStyle): CellReader {
  const outside = { fault: describeRange(field, range) };
  return (cell) => {
    const value = readQuantity(field, cell, range, style);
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
  const schema = schemaOf(field);
  if (schema instanceof z.ZodEnum) return choiceReader(field, schema.options.map(String));
  const range = rangeOf(field);
  if (!range) return isTextField(field) ? textReader(field) : yesNoReader(field);
  if (field === 'latitude' || field === 'longitude') return degreesReader(field, range);
  return field === 'year_built' ? yearReader(range, style) : quantityReader(field, range, style);
}
