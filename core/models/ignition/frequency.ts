import { InputError } from '../../common/errors.ts';
import { type BarroisCoefficients, FITTED_AREA_RANGE_M2, IGNITION_CURVES } from '../../parameters/ignition-curves.ts';
import type { IgnitionSettings } from '../../settings/ignition.ts';

export function coefficientsOf({ model, category, coefficients }: IgnitionSettings): BarroisCoefficients {
  const published = IGNITION_CURVES[model].get(category);
  if (!published) throw new InputError(`ignition: the ${model} model has no category "${category}"`);
  if (!coefficients) return published;
  const { c1 = published.c1, r = published.r, c2 = published.c2, s = published.s, c3 = published.c3 } = coefficients;
  return { c1, r, c2, s, c3 };
}

/** Fires a year in one building: the generalised Barrois model (Tan, Moinuddin and Joseph 2023, equation 2). */
export function ignitionFrequency(floorAreaM2: number, ignition: IgnitionSettings): number {
  if (!(floorAreaM2 > 0 && Number.isFinite(floorAreaM2))) {
    throw new InputError(`The floor area must be a number above zero, not ${floorAreaM2}`);
  }
  const { c1, r, c2, s, c3 } = coefficientsOf(ignition);
  return ignition.scale * floorAreaM2 * (c1 * floorAreaM2 ** r + c2 * floorAreaM2 ** s + c3);
}

export function isOutsideFittedRange(floorAreaM2: number): boolean {
  return floorAreaM2 < FITTED_AREA_RANGE_M2[0] || floorAreaM2 > FITTED_AREA_RANGE_M2[1];
}
