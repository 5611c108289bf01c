// Results keep six significant digits. A portfolio rounds some twenty numbers a row, so this finds the digits by
// arithmetic, and leaves to `significant` only the values for which that could differ.
import { ModelError } from './errors.ts';
import { significant } from './numbers.ts';

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const bits = new DataView(new ArrayBuffer(8));
const EXPONENT_BIAS = 1023;
const LOG_OF_TWO = Math.log10(2);
const LEAST_DIGITS = 1e5;
const NEAR_HALF = 0.5 - 1e-6;

/** How many decimal places give a value six digits, or -1 where arithmetic cannot be trusted to round it. */
export function decimalPlaces(value: number): number {
  // The binary exponent gives the number of places, or one too many.
  bits.setFloat64(0, value);
  let places = 5 - Math.floor(((bits.getUint16(0) >> 4) - EXPONENT_BIAS) * LOG_OF_TWO);
  if (!(places > 0 && places < POWERS_OF_TEN.length)) return -1;
  if (value * POWERS_OF_TEN[places] >= 10 * LEAST_DIGITS) places--;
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
