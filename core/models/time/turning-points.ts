import type { ReliabilityHistory } from './reliability.ts';

export interface TurningPoint {
  year: number;
  reliability: number;
  wear: number;
}

/**
 * The first trough of reliability and the peak that follows it. Each is undefined if the horizon ends first.
 * Under an overhaul interval that comes before the natural trough, they mark the first overhaul.
 */
export function turningPoints(history: ReliabilityHistory): { trough?: TurningPoint; recovery?: TurningPoint } {
  const { years, reliability, wear } = history;
  const last = years.length - 1;
  const pointAt = (step: number): TurningPoint | undefined =>
    step < last ? { year: years[step], reliability: reliability[step], wear: wear[step] } : undefined;
  let trough = 0;
  while (trough < last && (wear[trough] === 1 || reliability[trough + 1] <= reliability[trough])) trough++;
  let recovery = trough;
  while (recovery < last && reliability[recovery + 1] >= reliability[recovery]) recovery++;
  return { trough: pointAt(trough), recovery: pointAt(recovery) };
}
