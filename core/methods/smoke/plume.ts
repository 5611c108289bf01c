import { GRAVITY, power, SPECIFIC_HEAT, STANDARD_DENSITY_KELVIN } from './physics.ts';

// Heskestad's plume. With Q* = Q/(353 cp √g D^2.5), the length D Q*^0.4 does not depend on the diameter D.

/** 353 cp √g, kW/m^2.5. */
export const HEAT_RELEASE_SCALE = STANDARD_DENSITY_KELVIN * SPECIFIC_HEAT * Math.sqrt(GRAVITY);
const SHORTEST = 1e-4;

/** D Q*^0.4, m. */
export function plumeScale(heatRelease: number): number {
  return power(heatRelease / HEAT_RELEASE_SCALE, 0.4);
}

/** z0 = D (1.4 Q*^0.4 − 1.02). */
export function virtualOrigin(scale: number, diameter: number): number {
  return 1.4 * scale - 1.02 * diameter;
}

/** L = D (3.7 Q*^0.4 − 1.02). */
export function flameHeight(scale: number, diameter: number): number {
  return Math.max(SHORTEST, 3.7 * scale - 1.02 * diameter);
}

/** ṁe = 0.0712 Qc^(1/3) (z − z0)^(5/3) + 0.00192 Qc above the flame, and in proportion to z within it, kg/s. */
export function entrainment(heatRelease: number, convective: number, diameter: number, height: number): number {
  if (height <= 0 || heatRelease <= 0) return 0;
  const scale = plumeScale(heatRelease);
  const reach = Math.max(height, flameHeight(scale, diameter));
  const rise = Math.max(SHORTEST, reach - virtualOrigin(scale, diameter));
  return ((0.0712 * rise * Math.cbrt(convective * rise * rise) + 0.00192 * convective) * height) / reach;
}
