import { InputError } from '../common/errors.ts';
import { formatNumber } from '../common/numbers.ts';
import { isOutsideFittedRange } from '../models/ignition/frequency.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Building } from './building.ts';

const LEAST_AREA_PER_DWELLING_M2 = 8;

const UNUSUAL_AREA_PER_DWELLING_M2 = 500;

/** In larger rooms the smoke model runs cooler than CFAST, which is the unsafe side. */
const LARGEST_CHECKED_FLAT_M2 = 340;

export const MOST_OCCUPANTS_PER_DWELLING = 20;

export function checkSizes({ buildings, dwellings, floorAreaM2, occupants }: Building): void {
  if (dwellings < buildings) {
    throw new InputError(`fewer dwellings than buildings: ${dwellings} in ${buildings}`);
  }
  if (occupants > dwellings * MOST_OCCUPANTS_PER_DWELLING) {
    throw new InputError(
      `over ${MOST_OCCUPANTS_PER_DWELLING} occupants a dwelling: ${formatNumber(occupants)} in ${dwellings}`,
    );
  }
  if (floorAreaM2 < dwellings * LEAST_AREA_PER_DWELLING_M2) {
    throw new InputError(
      `under ${LEAST_AREA_PER_DWELLING_M2} m2 a dwelling: ${formatNumber(floorAreaM2)} m2 for ${dwellings}`,
    );
  }
}

export function cautions(building: Building, parameters: ParameterValues): string[] {
  const flags: string[] = [];
  if (isOutsideFittedRange(building.floorAreaM2 / building.buildings)) flags.push('area_outside_ignition_range');
  if (building.floorAreaM2 > building.dwellings * UNUSUAL_AREA_PER_DWELLING_M2) flags.push('very_large_dwellings');
  if (building.flatsPerFloor > parameters.most_flats_on_corridor) flags.push('floor_divided');
  if ((building.given.flat_area_m2 ?? 0) > LARGEST_CHECKED_FLAT_M2) flags.push('flat_outside_smoke_range');
  if (building.given.sprinklers === 'yes') flags.push('sprinklers_coverage_unknown');
  return flags;
}
