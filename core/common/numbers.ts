export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Stored results keep six digits: more would be false precision, and could differ between Node versions. */
export function significant(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

let grouped: Intl.NumberFormat | undefined;

/** For people: three digits, with an exponent only where a decimal would be long. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'undefined' : value > 0 ? 'infinite' : '-infinite';
  if (value !== 0 && Math.abs(value) < 1e-3) return value.toExponential(digits - 1);
  const shown = Math.abs(value) >= 10 ** digits ? Math.round(value) : significant(value, digits);
  grouped ??= new Intl.NumberFormat('en', { maximumFractionDigits: 20 });
  return grouped.format(shown);
}

const ZEROS = Array.from({ length: 1024 }, () => 0.5).fill(0);

/** Cut from a list that is stored as unboxed doubles, which is far quicker to make than a typed array. */
export function zeros(length: number): number[] {
  return length <= ZEROS.length ? ZEROS.slice(0, length) : new Array(length).fill(0);
}

/** Adds `factor` x each value to `total`, from its entry `first` on. */
export function addScaled(total: number[], first: number, values: readonly number[], factor: number): void {
  for (let index = 0; index < values.length; index++) total[first + index] += factor * values[index];
}

/** A copy stored as `zeros` are, so that loops over such lists meet one kind only. */
export function doubles(values: readonly number[]): number[] {
  const copy = zeros(values.length);
  for (let index = 0; index < values.length; index++) copy[index] = values[index];
  return copy;
}
