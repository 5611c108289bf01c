import type { SocietalLimits } from '../models/criteria/limits.ts';
import type { FnPoint } from '../portfolio/summary.ts';
import { powerOfTen } from './log-axis.ts';

export interface Extent {
  mostDeaths: number;
  floor: number;
  ceiling: number;
}

/** A tail further below a curve's start than this is off the plot. */
const DECADES_SHOWN = 6;

export const drawable = (value: number | undefined): value is number =>
  value !== undefined && value > 0 && value < Infinity;

/** Whole decades that hold the curves, their bands and the limits beside them. */
export function extentOf(curves: { points: FnPoint[] }[], limits: SocietalLimits | undefined): Extent {
  const starts = curves.flatMap(({ points }) => points.slice(0, 1));
  const cutOff = Math.min(...starts.map(({ f }) => f)) / powerOfTen(DECADES_SHOWN);
  const shown = curves.flatMap(({ points }) => points.filter(({ f }) => f >= cutOff));
  const lastN = shown.reduce((most, { n }) => Math.max(most, n), 1);
  const decade = powerOfTen(Math.floor(Math.log10(lastN)));
  // Some criteria start only at a larger fire than any on the curve.
  const limitStart = [1, 5, 10, 50, 100, 500, 1000].find((n) => limits?.upperAt(n) !== undefined) ?? 1;
  const mostDeaths = Math.max(10 * limitStart, decade * ([2, 5].find((step) => step * decade > lastN) ?? 10));

  const limitValues = [limitStart, mostDeaths].flatMap((n) => [limits?.upperAt(n), limits?.lowerAt(n)]);
  const heights = shown.flatMap(({ f, f_p05 = f, f_p95 }) => [f, Math.max(f_p05, cutOff), f_p95]);
  const values = [...heights, ...limitValues].filter(drawable);
  if (values.length === 0) return { mostDeaths, floor: 1e-6, ceiling: 1e-2 };
  // The margins keep a value that is a power of ten off the frame.
  const top = Math.ceil(Math.log10(values.reduce((most, value) => Math.max(most, value))) + 0.05);
  const bottom = Math.floor(Math.log10(values.reduce((least, value) => Math.min(least, value))) - 0.05);
  return { mostDeaths, floor: powerOfTen(Math.min(bottom, top - 3)), ceiling: powerOfTen(top) };
}
