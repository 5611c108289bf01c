// Results keep six significant digits. A portfolio rounds some twenty numbers a row, so this finds the digits by
// arithmetic, and leaves to `significant` only the values for which that could differ.
import { ModelError } from './errors.ts';
import { significant } from './numbers.ts';

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LEAST_DIGITS = 1e5;
const NEAR_HALF = 0.5 - 1e-6;

/** How many decimal places give a value six digits, or -1 where arithmetic cannot be trusted to round it. */
export function decimalPlaces(value: number): number {
  const places = 5 - Math.floor(Math.log10(value));
  if (!(places >= 0 && places < POWERS_OF_TEN.length)) return -1;
  const scaled = value * POWERS_OF_TEN[places];
  const digits = Math.round(scaled);
  return scaled > LEAST_DIGITS && digits < 10 * LEAST_DIGITS && Math.abs(scaled - digits) < NEAR_HALF ? places : -1;
}

export function digitsAt(value: number, places: number): number {
  return Math.round(value * POWERS_OF_TEN[places]);
}

/** A number as results store it. Counts keep every digit. */
export function rounded(value: number): number {
  if (Number.isInteger(value)) return value;
  const places = decimalPlaces(value);
  if (places >= 0) return digitsAt(value, places) / POWERS_OF_TEN[places];
  if (!Number.isFinite(value)) throw new ModelError('the calculation gave a value that is not a finite number');
  return significant(value);
}

/** A copy with every number rounded, and without the fields that have no value. Its keys must be ours, not a user's. */
export function roundedCopy<Value>(value: Value): Value {
  if (typeof value === 'number') return rounded(value) as Value;
  if (Array.isArray(value)) return value.map(roundedCopy) as Value;
  if (value === null || typeof value !== 'object') return value;
  const copy: Partial<Value> = {};
  for (const key in value) if (value[key] !== undefined) copy[key] = roundedCopy(value[key]);
  return copy as Value;
}
