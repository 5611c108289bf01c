import type { TimeParameters } from '../../parameters/time.ts';
import { MAX_YEARS, readBetween, simulateReliability } from './reliability.ts';

/**
 * The multiplier on each fire system's own failure probability, by years since maintenance: 1 in year 0, never less.
 * Past year 30 the model says nothing, and the curve stays at the worst value of those 30 years.
 */
export function createWearCurve(parameters: TimeParameters): (yearsSinceMaintenance: number) => number {
  const { wear } = simulateReliability(parameters, { years: MAX_YEARS });
  const pointsPerYear = (wear.length - 1) / MAX_YEARS;
  const worst = wear.reduce((largest, value) => Math.max(largest, value));
  return (years) => (years > MAX_YEARS ? worst : readBetween(wear, Math.max(0, years) * pointsPerYear));
}
